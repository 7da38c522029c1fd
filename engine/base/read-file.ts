import { readFileSync, statSync } from "node:fs";
import { BunsenError, fileErrorCause } from "./errors.ts";

/** Reads a whole regular file. Pipes and devices are refused, since reading one may never end. */
export function readBytes(path: string, maxBytes: number): Uint8Array {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
    if (stats.size > maxBytes) throw new Error(`it has ${stats.size} bytes, and the limit is ${maxBytes}`);
    return readFileSync(path);
  } catch (error) {
    throw new BunsenError(`Cannot read ${path}: ${fileErrorCause(error)}.`, { cause: error });
  }
}

/**
 * Decodes text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. Line ends become "\n".
 * Bytes that are not UTF-8 are read as Windows-1252, which every format we read allows only in comments and names.
 */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero half of its first character, which is ASCII in source files.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return decodeAs("utf-16le", bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return decodeAs("utf-16be", bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeAs("windows-1252", bytes);
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding as Bun.Encoding).decode(bytes);
}
