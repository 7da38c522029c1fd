import { existsSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { BunsenError } from "../../base/errors.ts";
import { NO_FILE } from "../../base/file-watcher.ts";
import { orProblem } from "../image-source.ts";
import type { LoadContext } from "../model.ts";
import { findFile } from "../references.ts";
import { readSource } from "../source-files.ts";
import { type MtlMaterial, readMtl } from "./mtl.ts";

/** The materials that a model's libraries define. */
export interface Libraries {
  materials: Map<string, MtlMaterial>;
  /** False once there has been a warning that a library cannot be read. */
  complete: boolean;
}

/** Reads the files that the `mtllib` statements name. As the format has it, the first to define a name wins. */
export function readLibraries(statements: Iterable<string>, { path, warn, miss, files }: LoadContext): Libraries {
  const libraries: Libraries = { materials: new Map(), complete: true };
  const seen = new Set<string>();
  const exists = (name: string) => {
    const found = orProblem(() => ({ path: findFile([name], path) }));
    return "path" in found && existsSync(found.path);
  };
  const open = (name: string) => {
    try {
      const file = findFile([name], path);
      return seen.has(file) ? undefined : { file, bytes: readSource(file, files) };
    } catch (error) {
      if (!(error instanceof BunsenError)) throw error;
      miss(error.message, "Materials that are missing are shown in magenta.");
      libraries.complete = false;
    }
  };
  const read = (name: string) => {
    const { file, bytes } = open(name) ?? {};
    if (!file || !bytes) return;
    seen.add(file);
    for (const [name, material] of readMtl(bytes, file, warn)) libraries.materials.getOrInsert(name, material);
  };
  for (const statement of statements) for (const name of splitNames(statement, exists)) read(name);
  // When a model and its library are renamed together, the name inside goes stale.
  const namesake = `${parse(path).name}.mtl`;
  if (seen.size === 0 && exists(namesake)) read(namesake);
  if (seen.size === 0) files?.getOrInsert(join(dirname(path), namesake), NO_FILE);
  return libraries;
}

/** Spaces separate names, but exporters also leave them inside names. */
function splitNames(statement: string, exists: (name: string) => boolean): string[] {
  if (statement === "") return [];
  if (exists(statement)) return [statement];
  const words = statement.match(/"[^"]+"|\S+/g) ?? [];
  if (statement.includes('"')) return words.map((name) => name.replaceAll('"', ""));
  return words.every(exists) ? words : statement.split(/(?<=\.mtl)\s+/i);
}
