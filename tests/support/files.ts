import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

export const projectRoot = resolve(import.meta.dir, "../..");

/** A new folder holding `files` (relative path → contents). The next test run removes it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(process.env.BUNSEN_TEST_FOLDER, "case-"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** The folder of public test files, or undefined. Use with `test.skipIf(!corpus)`. */
export const corpus = existsSync(process.env.BUNSEN_CORPUS ?? "") ? resolve(process.env.BUNSEN_CORPUS) : undefined;
if (!corpus) console.warn("BUNSEN_CORPUS names no folder: the tests on public model and image files are skipped.");
