// Checks that a subject really draws.
import { writeFileSync } from "node:fs";

export interface Picture {
  width: number;
  height: number;
  /** RGBA. */
  pixels: Uint8Array;
}

const LEAST_COVERED = 0.02;
const LEAST_CHANGED = 0.001;

/** Throws unless `after` shows something and differs from `before`. Gives the share that is not its commonest colour. */
export function checkPictures(before: Picture, after: Picture): number {
  const [earlier, later] = [before, after].map(({ pixels }) => new Uint32Array(new Uint8Array(pixels).buffer));
  const counts = new Map<number, number>();
  let commonest = 0;
  let changed = 0;
  for (let index = 0; index < later.length; index++) {
    const count = (counts.get(later[index]) ?? 0) + 1;
    counts.set(later[index], count);
    commonest = Math.max(commonest, count);
    if (later[index] !== earlier[index]) changed++;
  }
  const covered = 1 - commonest / later.length;
  if (covered < LEAST_COVERED) throw new Error("The picture is blank.");
  if (changed / later.length < LEAST_CHANGED) throw new Error("The picture does not change between frames.");
  return covered;
}

export async function savePicture(file: string, { width, height, pixels }: Picture): Promise<void> {
  const { Transformer } = await import("@napi-rs/image");
  writeFileSync(file, await Transformer.fromRgbaPixels(pixels, width, height).png());
}
