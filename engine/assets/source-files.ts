import { fingerprint, fingerprintFile, NO_FILE } from "../base/file-watcher.ts";
import { readBytes } from "../base/read-file.ts";
import { limits } from "./limits.ts";

/** The files that an asset was made from, each with the fingerprint of the very bytes that were read. */
export type SourceFiles = Map<string, string>;

/** Reads a file, and notes it in `files` even if it is missing. */
export function readSource(path: string, files?: SourceFiles, maxBytes: number = limits.fileBytes): Uint8Array {
  try {
    const bytes = readBytes(path, maxBytes);
    // Of two reads the first counts, so that a change between them is noticed.
    files?.getOrInsert(path, fingerprint(bytes));
    return bytes;
  } catch (error) {
    // One that is only too large has a fingerprint all the same.
    files?.getOrInsert(path, Bun.file(path).size > maxBytes ? fingerprintFile(path) : NO_FILE);
    throw error;
  }
}
