import { existsSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { fingerprint, NO_FILE } from "../../base/file-watcher.ts";
import { decodeText, readBytes } from "../../base/read-file.ts";
import { isGameCode } from "./game-code.ts";

const MAX_MODULE_BYTES = 2 ** 28;
const SCRIPT = /\.[cm]?[jt]sx?$/;
/** What an import that leads nowhere may come to mean, once the file is made. */
const ENDINGS = ["", ".ts", ".tsx", ".js", "/index.ts"];

/** One of the game's files, as it was when read. */
export interface Module {
  readonly fingerprint: string;
  /** Empty unless it is a script. */
  readonly source: string;
  /** The game's files that it imports. */
  readonly imports: readonly string[];
}

export type ModuleGraph = ReadonlyMap<string, Module>;

/** The game's files that `entry` leads to, those that are missing too. Packages and the engine are left out. */
export function scanModules(entry: string): ModuleGraph {
  const graph = new Map([[entry, readModule(entry)]]);
  for (const { imports } of graph.values()) for (const path of imports) graph.getOrInsertComputed(path, readModule);
  return graph;
}

/** The files whose contents differ between two graphs, or that only the second has. */
export function changedModules(before: ReadonlyMap<string, Pick<Module, "fingerprint">>, after: ModuleGraph): string[] {
  return [...after.keys()].filter((path) => before.get(path)?.fingerprint !== after.get(path)?.fingerprint);
}

/** These files, and all that import them, however indirectly. */
export function withImporters(graph: ModuleGraph, paths: readonly string[]): Set<string> {
  const found = new Set(paths);
  for (const path of found) for (const [other, { imports }] of graph) if (imports.includes(path)) found.add(other);
  return found;
}

function readModule(path: string): Module {
  let bytes: Uint8Array;
  try {
    bytes = readBytes(path, MAX_MODULE_BYTES);
  } catch {
    return { fingerprint: NO_FILE, source: "", imports: [] };
  }
  const source = SCRIPT.test(path) ? decodeText(bytes) : "";
  const imports = specifiersIn(path, source).flatMap((specifier) => locate(specifier, dirname(path)));
  return { fingerprint: fingerprint(bytes), source, imports: imports.filter(isGameCode) };
}

function specifiersIn(path: string, source: string): string[] {
  try {
    const loader = extname(path).endsWith("x") ? "tsx" : "ts";
    return new Bun.Transpiler({ loader }).scanImports(source.replace(/^#!/, "//")).map(({ path }) => path);
  } catch {
    // Loading it will report the syntax error, with its line.
    return [];
  }
}

function locate(specifier: string, folder: string): string[] {
  let path = tryToResolve(specifier, folder);
  if (path && isGameCode(path) && !existsSync(path)) {
    // Bun remembers what a folder held, and reads it again only when it fails to find something there.
    tryToResolve(`./${crypto.randomUUID()}`, dirname(path));
    path = tryToResolve(specifier, folder);
  }
  if (path) return [path];
  return specifier.startsWith(".") ? ENDINGS.map((ending) => resolve(folder, specifier + ending)) : [];
}

function tryToResolve(specifier: string, folder: string): string | undefined {
  try {
    return Bun.resolveSync(specifier, folder);
  } catch {
    return undefined;
  }
}
