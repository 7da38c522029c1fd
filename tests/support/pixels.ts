import { expect } from "bun:test";
import { readFileSync } from "node:fs";
import { decodeImage } from "../../engine/assets/image-codec.ts";

export const readPng = (path) => decodeImage(readFileSync(path), path);

expect.extend({
  toBeAbout: (received, expected, slack) => ({
    pass: Math.abs(received - expected) <= slack,
    message: () => `${received} is not within ${slack} of ${expected}`,
  }),
});

/** Matches a channel's value, give or take the rounding that GPUs are allowed. */
export const within = (value, slack = 1) => expect.toBeAbout(value, slack);

export function pixelAt({ width, pixels }, x, y) {
  const start = (Math.floor(y) * width + Math.floor(x)) * 4;
  return [...pixels.subarray(start, start + 3)];
}

/** The share of pixels, from 0 to 1, for which `matches(r, g, b)` holds, and their mean position. */
export function findPixels({ width, height, pixels }, matches) {
  const found = { count: 0, x: 0, y: 0 };
  for (let index = 0; index < width * height; index++) {
    if (!matches(pixels[index * 4], pixels[index * 4 + 1], pixels[index * 4 + 2])) continue;
    found.count++;
    found.x += (index % width) + 0.5;
    found.y += Math.floor(index / width) + 0.5;
  }
  return { share: found.count / (width * height), x: found.x / found.count, y: found.y / found.count };
}

/** Linear light as an 8-bit sRGB value, by the formula of IEC 61966-2-1. */
export function encodeSrgb(linear) {
  return Math.round(255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055));
}
