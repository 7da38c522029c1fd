import { findPixels } from "../support/pixels.ts";

/** Whether a picture has the warm light of the beacon, and the blue dusk around it out to all four corners. */
export function showsArena(picture) {
  const { width, height, pixels } = picture;
  const isDusk = (r, _, b) => b > r + 15;
  const corners = [0, width - 1, width * (height - 1), width * height - 1];
  return (
    findPixels(picture, (r, _, b) => r > 170 && r > b + 60).share > 0.03 &&
    findPixels(picture, isDusk).share > 0.2 &&
    corners.every((index) => pixels[index * 4 + 2] > 15)
  );
}

/** The flame, the shots and the lettering. */
export const findFire = (picture) => findPixels(picture, (r, g, b) => r > 220 && g > 170 && b < 210);
export const findSwarm = (picture) => findPixels(picture, (r, g, b) => r < 110 && g > 190 && b > 220);
/** The top of the picture is left out, as the HUD has the same green. */
export function findHeroPips({ width, height, pixels }) {
  const top = Math.round(height / 5);
  const rest = { width, height: height - top, pixels: pixels.subarray(top * width * 4) };
  return findPixels(rest, (r, g, b) => g > 190 && g > r + 30 && g > b + 80);
}
