import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BunsenError, fileErrorCause } from "./errors.ts";

/**
 * Writes beside the file and renames, so that a kill or a full disk leaves the old contents whole.
 * Without `flush` it does not wait for the disk, and a power cut may tear the file.
 */
export function writeAtomically(path: string, data: Uint8Array | string, { flush = true } = {}): void {
  let temporary: string | undefined;
  try {
    const exists = existsSync(path);
    // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
    if (exists && !statSync(path).isFile()) {
      writeFileSync(path, data);
      return;
    }
    const target = exists ? realpathSync(path) : path;
    mkdirSync(dirname(target), { recursive: true });
    temporary = join(dirname(target), `.${crypto.randomUUID()}.tmp`);
    writeFileSync(temporary, data, { flush });
    renameSync(temporary, target);
  } catch (error) {
    if (temporary && existsSync(temporary)) rmSync(temporary);
    throw new BunsenError(`Cannot write ${path}: ${fileErrorCause(error)}.`, { cause: error });
  }
}
