import { lstatSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BunsenError, fileErrorCause } from "../../base/errors.ts";

const refusal = (folder: string, cause: string): BunsenError =>
  new BunsenError(`Cannot make a project in ${folder}: ${cause}.`);

/** Throws unless the folder is empty or does not exist yet, and a game could run there. */
export function requireVacant(folder: string): void {
  // Bun takes what follows for the query of a URL.
  if (folder.includes("?")) throw refusal(folder, 'Bun cannot run code from a path with "?" in it');
  let obstacle: string | undefined;
  try {
    if (!lstatSync(folder, { throwIfNoEntry: false })) return;
    if (!statSync(folder).isDirectory()) obstacle = "it is a file";
    else {
      const [first] = readdirSync(folder).sort();
      if (first) obstacle = `it is not empty (it holds ${first}). Name a new folder, or an empty one`;
    }
  } catch (error) {
    obstacle = fileErrorCause(error);
  }
  if (obstacle) throw refusal(folder, obstacle);
}

/** Writes all of the files or none. It works in place, since the folder may be the one that the user's shell is in. */
export function writeProject(folder: string, files: ReadonlyMap<string, Uint8Array | string>): void {
  const made: string[] = [];
  const makeFolder = (path: string): void => {
    if (lstatSync(path, { throwIfNoEntry: false })) return;
    makeFolder(dirname(path));
    mkdirSync(path);
    made.push(path);
  };
  try {
    for (const [name, contents] of files) {
      const path = join(folder, name);
      makeFolder(dirname(path));
      // Made empty first, so that a file that is cut short is known to be ours to remove.
      writeFileSync(path, "", { flag: "wx" });
      made.push(path);
      writeFileSync(path, contents);
    }
  } catch (error) {
    for (const path of made.reverse()) rmSync(path, { recursive: true, force: true });
    throw refusal(folder, fileErrorCause(error));
  }
}
