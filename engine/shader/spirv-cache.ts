import { join } from "node:path";
import { fileErrorCause } from "../base/errors.ts";
import type { Log } from "../base/log.ts";
import { readBytes } from "../base/read-file.ts";
import { writeAtomically } from "../base/write-file.ts";

/** An entry is this tag, a SHA-256 of its key and code, and the code. */
const FORMAT = Buffer.from("BNSPV001");
const HEADER_BYTES = FORMAT.length + 32;
const MAX_ENTRY_BYTES = 64 * 2 ** 20;

/** Compiled shaders on disk, one file each. A fault in it costs only time, and damaged code never gets out. */
export class SpirvCache {
  readonly #folder: string;
  readonly #log: Log;
  #warned = false;

  constructor(folder: string, log: Log) {
    this.#folder = folder;
    this.#log = log;
  }

  read(key: string): Uint32Array | undefined {
    try {
      const entry = readBytes(this.#path(key), MAX_ENTRY_BYTES);
      const code = new Uint8Array(entry.subarray(HEADER_BYTES));
      return header(key, code).equals(entry.subarray(0, HEADER_BYTES)) ? new Uint32Array(code.buffer) : undefined;
    } catch {
      return undefined;
    }
  }

  /** It does not hold up a frame to flush the disk: the checksum catches a torn entry. */
  write(key: string, code: Uint32Array): void {
    const bytes = new Uint8Array(code.buffer, code.byteOffset, code.byteLength);
    try {
      writeAtomically(this.#path(key), Buffer.concat([header(key, bytes), bytes]), { flush: false });
    } catch (error) {
      const cause = fileErrorCause((error as Error).cause);
      if (!this.#warned) this.#log.warn(`Cannot cache shaders in ${this.#folder}: ${cause}.`);
      this.#warned = true;
    }
  }

  #path(key: string): string {
    return join(this.#folder, `${key}.bin`);
  }
}

function header(key: string, code: Uint8Array): Buffer {
  return Buffer.concat([FORMAT, new Bun.CryptoHasher("sha256").update(key).update(code).digest()]);
}
