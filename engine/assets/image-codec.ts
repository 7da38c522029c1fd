import { BunsenError, messageOf } from "../base/errors.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import { readImageSize } from "./image-header.ts";
import { checkImage } from "./texture.ts";

/** Decodes PNG, JPEG or WebP, off the main thread. Colour profiles and EXIF rotation are ignored, as glTF asks. */
export async function decodeImage(bytes: Uint8Array, name: string): Promise<RgbaImage> {
  const [width, height] = readImageSize(bytes, name);
  const { Transformer, JsColorType } = await import("@napi-rs/image");
  const layouts: Record<number, [channels: number, bytesPerSample: number]> = {
    [JsColorType.L8]: [1, 1],
    [JsColorType.La8]: [2, 1],
    [JsColorType.Rgb8]: [3, 1],
    [JsColorType.Rgba8]: [4, 1],
    [JsColorType.L16]: [1, 2],
    [JsColorType.La16]: [2, 2],
    [JsColorType.Rgb16]: [3, 2],
    [JsColorType.Rgba16]: [4, 2],
  };
  try {
    const decoder = new Transformer(bytes);
    const [channels, bytesPerSample] = layouts[(await decoder.metadata()).colorType];
    const raw = await decoder.rawPixels();
    if (raw.length !== width * height * channels * bytesPerSample) throw new Error("its headers disagree on its size");
    return { width, height, pixels: expandToRgba(bytesPerSample === 2 ? narrow(raw) : raw, channels) };
  } catch (error) {
    throw new BunsenError(`Cannot decode ${name}: ${messageOf(error).replace(/\.$/, "")}.`, { cause: error });
  }
}

/** Encodes an 8-bit RGBA PNG, off the main thread. */
export async function encodePng(image: RgbaImage): Promise<Uint8Array> {
  checkImage(image);
  const { Transformer } = await import("@napi-rs/image");
  return Transformer.fromRgbaPixels(image.pixels, image.width, image.height).png();
}

/** From 16-bit samples in the machine's byte order to the nearest 8-bit ones. */
function narrow(raw: Uint8Array): Uint8Array {
  const samples = new Uint8Array(raw.length / 2);
  for (let at = 0; at < samples.length; at++) samples[at] = Math.round((raw[2 * at] + raw[2 * at + 1] * 256) / 257);
  return samples;
}

/** The channels are grey, grey and alpha, RGB, or RGBA. */
function expandToRgba(samples: Uint8Array, channels: number): Uint8Array {
  // A copy, since the decoder's own memory cannot move to another thread.
  if (channels === 4) return new Uint8Array(samples);
  const pixels = new Uint8Array((samples.length / channels) * 4);
  const step = channels === 3 ? 1 : 0;
  for (let from = 0, to = 0; to < pixels.length; from += channels, to += 4) {
    pixels[to] = samples[from];
    pixels[to + 1] = samples[from + step];
    pixels[to + 2] = samples[from + 2 * step];
    pixels[to + 3] = channels === 2 ? samples[from + 1] : 255;
  }
  return pixels;
}
