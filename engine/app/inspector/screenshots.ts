import { existsSync } from "node:fs";
import { join } from "node:path";
import { encodePng } from "../../assets/image-codec.ts";
import { describeError } from "../../base/errors.ts";
import type { Log } from "../../base/log.ts";
import type { RgbaImage } from "../../base/rgba-image.ts";
import { writeAtomically } from "../../base/write-file.ts";

/** Writes a picture under the first free name in the game's `screenshots/`, and logs where, or why not. */
export async function saveScreenshot(picture: RgbaImage, root: string, log: Log): Promise<void> {
  const pathOf = (number: number): string => join(root, "screenshots", `${String(number).padStart(4, "0")}.png`);
  try {
    const png = await encodePng(picture);
    let number = 1;
    while (existsSync(pathOf(number))) number++;
    writeAtomically(pathOf(number), png);
    log.info(`Screenshot: ${pathOf(number)}`);
  } catch (error) {
    log.error(describeError(error));
  }
}
