import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** The folder of the `bunsen` package: a checkout, or an installed copy. */
export const PACKAGE_FOLDER: string = resolve(import.meta.dir, "../..");

interface Manifest {
  readonly version: string;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

export function readManifest(): Manifest {
  return JSON.parse(readFileSync(join(PACKAGE_FOLDER, "package.json"), "utf8"));
}

/** Runs one of the package's programs in this process, as if it had been started with these words. */
export async function runScript(script: string, words: string[]): Promise<void> {
  const path = join(PACKAGE_FOLDER, script);
  process.argv.splice(1, Infinity, path, ...words);
  await import(path);
}
