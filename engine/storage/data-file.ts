import { existsSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { BunsenError, fileErrorCause, messageOf } from "../base/errors.ts";
import type { Log } from "../base/log.ts";
import { decodeText, readBytes } from "../base/read-file.ts";
import { isDeviceName } from "../base/user-folders.ts";
import { writeAtomically } from "../base/write-file.ts";

export type JsonObject = Record<string, unknown>;

/** A kind of JSON file, which says at its top what it is. */
export interface Format {
  readonly format: string;
  readonly version: number;
  readonly maxBytes: number;
}

/** A temporary file of this age belongs to no write that is still under way. */
const ABANDONED_MILLISECONDS = 60_000;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether a name is that of a plain file on every system. */
export function isFileName(name: unknown): boolean {
  const plain = /^(?! )[\p{L}\p{M}\p{N}_ -]{1,50}(?<! )$/u;
  return typeof name === "string" && plain.test(name) && !isDeviceName(name);
}

export function checkFileName(what: string, name: string): void {
  if (isFileName(name)) return;
  throw new BunsenError(
    `${Bun.inspect(name)} cannot name ${what}. Use 1 to 50 letters, digits, "-", "_" and inner spaces, and no Windows device name such as "con".`,
  );
}

export function damaged(path: string, cause: string): BunsenError {
  return new BunsenError(`${path} is damaged: ${cause}.`);
}

/** Throws if the file cannot be read, is damaged, or is of a newer version. */
export function readDataFile(path: string, { format, version, maxBytes }: Format): JsonObject {
  const text = decodeText(readBytes(path, maxBytes));
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch (error) {
    throw damaged(path, text.trim() ? messageOf(error) : "it is empty");
  }
  if (!isObject(file) || file.format !== format) throw damaged(path, `its "format" is not "${format}"`);
  const found = file.version as number;
  if (!Number.isInteger(found) || found < 1) throw damaged(path, 'its "version" is not a whole number from 1');
  if (found > version)
    throw new BunsenError(
      `${path} is from a newer game: it has version ${found}, and this one reads up to ${version}.`,
    );
  return file;
}

/** Replaces a file in one step. What would be too large to read back is refused. */
export function writeDataFile(path: string, text: string, { maxBytes }: Format): void {
  const size = Buffer.byteLength(text);
  if (size > maxBytes)
    throw new BunsenError(`Cannot write ${path}: it has ${size} bytes, and the limit is ${maxBytes}.`);
  writeAtomically(path, text);
  const folder = dirname(path);
  for (const name of readdirSync(folder).filter((each) => /^\.[\da-f-]{36}\.tmp$/.test(each))) {
    const written = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - written > ABANDONED_MILLISECONDS) rmSync(join(folder, name), { force: true });
  }
}

/** Moves a file out of harm's way, to a name that is not taken, if `read` finds fault with it. */
export function keepIfUnsound(path: string, read: () => unknown, log: Log): void {
  if (!existsSync(path)) return;
  try {
    read();
  } catch (problem) {
    let number = 1;
    while (existsSync(`${path}.kept-${number}`)) number++;
    try {
      renameSync(path, `${path}.kept-${number}`);
    } catch (error) {
      throw new BunsenError(`${messageOf(problem)} It cannot be moved aside: ${fileErrorCause(error)}.`);
    }
    log.warn(`${messageOf(problem)} It is kept as ${path}.kept-${number}.`);
  }
}
