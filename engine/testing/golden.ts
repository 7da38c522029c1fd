import { existsSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import pixelmatch from "pixelmatch";
import { decodeImage, encodePng } from "../assets/image-codec.ts";
import { BunsenError, fileErrorCause } from "../base/errors.ts";
import { consoleLog } from "../base/log.ts";
import { checkOptions } from "../base/options.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import { writeAtomically } from "../base/write-file.ts";

/** How far a picture may be from its golden image. */
export interface Tolerance {
  /** How far a pixel's colour may be off, as the eye sees it, where 1 is black to white. Default: 0.05. */
  color?: number;
  /** The share of all pixels that may be further off than that, from 0 to 1. Default: 0.01. */
  share?: number;
  /** How many of those may be in any square of 8 by 8. Drivers differ in scattered pixels, and bugs in patches. Default: 16. */
  patch?: number;
}

interface Mismatch {
  reason: string;
  difference?: RgbaImage;
}

const PATCH_SIDE = 8;
const UPDATE = "BUNSEN_UPDATE_GOLDENS";

/**
 * Compares a picture with a PNG file. When they differ, it writes `NAME.actual.png` and `NAME.diff.png` beside that
 * file, and throws. A missing file is written, unless `CI` is set. `BUNSEN_UPDATE_GOLDENS=1` replaces one that differs.
 */
export async function expectGolden(picture: RgbaImage, file: string | URL, tolerance: Tolerance = {}): Promise<void> {
  if (!picture?.pixels) throw new TypeError("expectGolden takes a picture first: await game.screenshot().");
  const path = file instanceof URL ? fileURLToPath(file) : resolve(file);
  if (!/\.png$/i.test(path)) throw new TypeError(`A golden image is a .png file, which ${path} is not.`);
  checkOptions("A tolerance", tolerance, ["color", "share", "patch"]);
  const { color = 0.05, share = 0.01, patch = 16 } = tolerance;
  for (const [name, value] of Object.entries({ color, share }))
    if (!(value >= 0 && value <= 1)) throw new RangeError(`A tolerance's ${name} is from 0 to 1, not ${value}.`);
  if (!(patch >= 0)) throw new RangeError(`A tolerance's patch is a number of pixels, not ${patch}.`);

  const [actualPath, differencePath] = ["actual", "diff"].map((kind) => path.replace(/\.png$/i, `.${kind}.png`));
  const exists = existsSync(path);
  if (exists) for (const stale of [actualPath, differencePath]) rmSync(stale, { force: true });
  const mismatch = exists
    ? await compare(picture, path, { color, share, patch })
    : { reason: `There is no golden image ${path}, and none is made while CI is set.` };
  if (!mismatch) return;

  if (isSet(UPDATE) || (!exists && !isSet("CI"))) {
    writeAtomically(path, await encodePng(picture));
    rmSync(actualPath, { force: true });
    return consoleLog.warn(`Wrote the golden image ${path}. Look at it before you commit it.`);
  }
  const lines = [mismatch.reason, `  actual:     ${actualPath}`];
  writeAtomically(actualPath, await encodePng(picture));
  if (mismatch.difference) {
    writeAtomically(differencePath, await encodePng(mismatch.difference));
    lines.push(`  difference: ${differencePath}`);
  }
  throw new BunsenError([...lines, `If the actual picture is right, run the test with ${UPDATE}=1.`].join("\n"));
}

async function compare(
  picture: RgbaImage,
  path: string,
  { color, share, patch }: Required<Tolerance>,
): Promise<Mismatch | undefined> {
  let golden: RgbaImage;
  try {
    golden = await decodeImage(readFileSync(path), path);
  } catch (error) {
    const cause = error instanceof BunsenError ? error.message : `Cannot read ${path}: ${fileErrorCause(error)}.`;
    return { reason: `The golden image is broken. ${cause}` };
  }
  const { width, height } = picture;
  if (golden.width !== width || golden.height !== height)
    return { reason: `The picture is ${width}x${height}, but ${path} is ${golden.width}x${golden.height}.` };

  const difference = { width, height, pixels: new Uint8Array(width * height * 4) };
  // What pixelmatch takes for anti-aliasing counts too: in a small picture, that is most of any text or thin line.
  const options = { threshold: color, includeAA: true };
  const count = pixelmatch(golden.pixels, picture.pixels, difference.pixels, width, height, options);
  const allowed = Math.floor(share * width * height);
  const summary = `${count} of ${width * height} pixels differ from ${path}`;
  if (count > allowed) return { reason: `${summary}, and at most ${allowed} may.`, difference };
  if (count <= patch) return undefined;
  const densest = pixelmatch(golden.pixels, picture.pixels, null, width, height, {
    ...options,
    windowSize: PATCH_SIDE,
  });
  if (densest <= patch) return undefined;
  return { reason: `${summary}. ${densest} are in one patch, where at most ${patch} may be.`, difference };
}

function isSet(variable: string): boolean {
  return !["", "0", "false"].includes(process.env[variable]?.toLowerCase() ?? "");
}
