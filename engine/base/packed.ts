import { realpathSync } from "node:fs";
import { dirname } from "node:path";

/** In a packed game, the folder of the executable itself, and not that of a link to it. */
export const PACKED_FOLDER: string | undefined = Bun.isStandaloneExecutable
  ? dirname(realpathSync(process.execPath))
  : undefined;
