import { existsSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { encodePng } from "../../assets/image-codec.ts";
import { describeError } from "../../base/errors.ts";
import type { Log } from "../../base/log.ts";
import type { RgbaImage } from "../../base/rgba-image.ts";
import { writeAtomically } from "../../base/write-file.ts";

/** Writes a picture under the first free name in the game's `screenshots/`, and logs where, or why not. */
export async function saveScreenshot(picture: RgbaImage, root: string, log: Log): Promise<void> {
  // An installed package, such as the one that holds the sample game, is not the user's to write in.
  const folder = root.split(sep).includes("node_modules") ? resolve("screenshots") : join(root, "screenshots");
  const pathOf = (number: number): string => join(folder, `${String(number).padStart(4, "0")}.png`);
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
