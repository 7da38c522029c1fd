import { join } from "node:path";
import { readBytes } from "../base/read-file.ts";
import type { Format } from "./data-file.ts";

/** Names the files of a game's data folder. For a recording, it keeps those that are read, as the run found them. */
export class DataFolder {
  constructor(
    readonly path: string,
    private readonly found?: Map<string, Uint8Array | undefined>,
  ) {}

  toRead(name: string, { maxBytes }: Format): string {
    const path = join(this.path, name);
    this.found?.getOrInsertComputed(name, () => {
      try {
        return readBytes(path, maxBytes);
      } catch {
        // To the game, a file that cannot be read is as good as none.
        return undefined;
      }
    });
    return path;
  }

  toReplace(name: string): string {
    this.found?.getOrInsert(name, undefined);
    return join(this.path, name);
  }
}
