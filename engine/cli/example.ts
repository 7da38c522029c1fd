import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { UsageError } from "../base/errors.ts";
import { consoleLog } from "../base/log.ts";
import { PACKAGE_FOLDER, runScript } from "./package.ts";

/** Runs an example with the rest of the command line, or lists them all. */
export async function example([name, ...words]: string[]): Promise<void> {
  const names = readdirSync(join(PACKAGE_FOLDER, "examples"))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => basename(file, ".ts"))
    .sort();
  if (name === undefined) return consoleLog.info(names.join("\n"));
  if (name === "--help")
    return consoleLog.info(`Usage: example NAME [FLAGS]\n\nNAME is one of:\n  ${names.join("\n  ")}`);
  if (!names.includes(name))
    throw new UsageError(`There is no example called "${name}". There are: ${names.join(", ")}.`);
  await runScript(`examples/${name}.ts`, words);
}
