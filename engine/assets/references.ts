import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { BunsenError } from "../base/errors.ts";

/** How many steps at the end of a path are searched for. */
const MAX_STEPS = 16;

/**
 * The path of a file that the file at `from` names, given the ways its name can be read. What was made on Windows or
 * macOS is found too: backslashes, the wrong case, and an absolute path on the artist's machine whose tail leads to a
 * file from here. If there is no such file, this is the path as written, for the error.
 */
export function findFile(spellings: readonly string[], from: string): string {
  const names = spellings.map((name) => name.replaceAll("\\", "/").replace(/^file:\/\/(\/(?=[a-z]:)|(?=\/))/i, ""));
  // A scheme has two letters or more; one is a drive. Two slashes start the name of a host.
  if (/^([a-z][a-z\d+.-]+:)?\/\//i.test(names[0])) {
    throw new BunsenError(
      `${spellings.at(-1)} is on a network, and assets are never fetched. Put it beside the model.`,
    );
  }
  const paths = [...names, ...names.flatMap(tailsOf)].map((name) => resolve(dirname(from), name));
  return paths.find((path) => existsSync(path)) ?? paths.values().map(ignoringCase).find(Boolean) ?? paths[0];
}

/** For "C:/art/maps/a.png": "art/maps/a.png", "maps/a.png" and "a.png". A relative path has none. */
function tailsOf(name: string): string[] {
  if (!/^([a-z]:)?\//i.test(name)) return [];
  const steps = name.split("/").slice(1).slice(-MAX_STEPS);
  return steps.map((_, start) => steps.slice(start).join("/"));
}

/** The existing path that differs only in case, or in how its accents are encoded. */
function ignoringCase(path: string): string | undefined {
  const fold = (name: string) => name.normalize().toLowerCase();
  const missing: string[] = [];
  let found = path;
  for (; !existsSync(found) && dirname(found) !== found; found = dirname(found)) {
    if (missing.unshift(fold(basename(found))) > MAX_STEPS) return undefined;
  }
  try {
    for (const step of missing) {
      const [match] = readdirSync(found)
        .filter((name) => fold(name) === step)
        .sort();
      if (!match) return undefined;
      found = join(found, match);
    }
    return found;
  } catch {
    return undefined;
  }
}
