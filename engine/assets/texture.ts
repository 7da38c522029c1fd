import { BunsenError } from "../base/errors.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import { limits } from "./limits.ts";

/** An image that lives only on the GPU, where a camera or a pass draws into it. */
export interface RenderTarget {
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** Never present, which tells it from an `RgbaImage`. */
  pixels?: undefined;
}

/** An image of light, which may be brighter than 1. */
export interface HdrImage {
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** Linear RGBA, top row first, all finite. */
  pixels: Float16Array;
}

/** What a texture shows outside 0 to 1. */
export type Wrap = "repeat" | "clamp" | "mirror";

/** How a texture is read. The default is linear, with mipmaps, repeating. */
export interface TextureSampling {
  /** "nearest" keeps the edges of pixel art sharp. */
  filter: "linear" | "nearest";
  /** Whether smaller copies are read from far away. */
  mipmaps: boolean;
  /** Beyond the left and right edges. */
  wrapU: Wrap;
  /** Beyond the top and bottom edges. */
  wrapV: Wrap;
}

/** Textures that were loaded from one image share the `image` object, so it needs uploading only once. */
export interface TextureData {
  /** Its pixels, or the size of a render target. */
  image: RgbaImage | RenderTarget;
  /** How it is read. */
  sampling: TextureSampling;
}

/** Checks the choices that were made and fills in the rest. */
export function createSampling(choices: Partial<TextureSampling> = {}): TextureSampling {
  const choose = <Key extends keyof TextureSampling>(key: Key, ...allowed: TextureSampling[Key][]) => {
    const value = (choices[key] ?? allowed[0]) as TextureSampling[Key];
    if (allowed.includes(value)) return value;
    throw new BunsenError(`A texture's ${key} is ${Bun.inspect(value)}, and must be one of ${allowed.join(", ")}.`);
  };
  return {
    filter: choose("filter", "linear", "nearest"),
    mipmaps: choose("mipmaps", true, false),
    wrapU: choose("wrapU", "repeat", "clamp", "mirror"),
    wrapV: choose("wrapV", "repeat", "clamp", "mirror"),
  };
}

/** Throws unless the size is whole, positive and within the limits. `name` is what the error calls the image. */
export function checkImageSize(width: number, height: number, name: string): void {
  const fits = (side: number) => Number.isInteger(side) && side >= 1 && side <= limits.imageSide;
  if (fits(width) && fits(height) && width * height <= limits.imagePixels) return;
  throw new BunsenError(
    `${name} is ${width}×${height}. An image has 1 to ${limits.imageSide} pixels a side, and at most ${limits.imagePixels} in all.`,
  );
}

/** Throws unless the pixels agree with the size. */
export function checkImage({ width, height, pixels }: RgbaImage): void {
  checkImageSize(width, height, "The image");
  if (pixels?.BYTES_PER_ELEMENT === 1 && pixels.length === width * height * 4) return;
  throw new BunsenError(`A ${width}×${height} image needs its pixels in a Uint8Array of ${width * height * 4} bytes.`);
}

/** A magenta and black checker, which nobody mistakes for the texture that failed to load. */
export function placeholderTexture(): TextureData & { image: RgbaImage } {
  const side = 8;
  const pixels = new Uint8Array(side * side * 4);
  for (let at = 0; at < side * side; at++) {
    const level = (at + Math.floor(at / side)) % 2 === 0 ? 255 : 0;
    pixels.set([level, 0, level, 255], at * 4);
  }
  // Mipmaps would blur it to a plausible purple.
  const sampling = createSampling({ filter: "nearest", mipmaps: false });
  return { image: { width: side, height: side, pixels }, sampling };
}
