import { copyFileSync, existsSync, mkdirSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { BunsenError } from "../../base/errors.ts";

const LITTER = [".git", ".DS_Store", "Thumbs.db"];

/** The files below a folder, which need not exist, as relative paths with `/`. Links are followed. */
export function filesUnder(folder: string, above: readonly string[] = []): string[] {
  if (!existsSync(folder)) return [];
  const real = realpathSync(folder);
  if (above.some((each) => isWithin(each, real))) {
    throw new BunsenError(`Cannot pack ${folder}: it is a link to a folder that holds it.`);
  }
  return readdirSync(folder)
    .filter((name) => !LITTER.includes(name))
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      const entry = statSync(path, { throwIfNoEntry: false });
      if (entry?.isDirectory()) return filesUnder(path, [...above, real]).map((file) => `${name}/${file}`);
      // Editors lock a file with a hidden link to nothing.
      if (!entry && !name.startsWith(".")) throw new BunsenError(`Cannot pack ${path}: it is a link to nothing.`);
      return entry?.isFile() ? [name] : [];
    });
}

export function copyFiles(files: readonly string[], from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  for (const file of files) {
    mkdirSync(dirname(join(to, file)), { recursive: true });
    copyFileSync(join(from, file), join(to, file));
  }
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** An absolute path with its links resolved, as far as it exists. */
export function withoutLinks(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(withoutLinks(dirname(path)), basename(path));
}
