import { BunsenError } from "../../base/errors.ts";
import type { RgbaImage } from "../../base/rgba-image.ts";
import { findImage, type ImageSource, readImage } from "../image-source.ts";
import { limits } from "../limits.ts";
import type { LoadContext } from "../model.ts";
import type { MtlMap } from "./mtl.ts";

const [RED, GREEN, BLUE, ALPHA] = [0, 1, 2, 3];

/** A colour image with the coverage in its alpha. `cutOut` says that little lies between clear and solid. */
export interface MaskedImage {
  image: ImageSource;
  cutOut: boolean;
}

/** MTL has one image for each quantity, where we pack several in one. This looks at them and combines them, once each. */
export class Images {
  readonly #normalMaps = new Map<string, Promise<boolean>>();
  readonly #masked = new Map<string, Promise<MaskedImage | undefined>>();
  readonly #packed = new Map<string, Promise<RgbaImage | undefined>>();
  #pixels = 0;

  constructor(private readonly context: LoadContext) {}

  /** Exporters put both normal maps and height maps under `bump`. Only the first kind is blue on the whole. */
  isNormalMap(map: MtlMap): Promise<boolean> {
    return this.#normalMaps.getOrInsertComputed(keyOf(map), async () => {
      const image = await this.#read(map);
      if (!image) return false;
      const [red, green, blue] = [RED, GREEN, BLUE].map((channel) => average(image, channel, (value) => value));
      if (blue > Math.max(red, green) + 40 && Math.abs(red - 128) < 40 && Math.abs(green - 128) < 40) return true;
      this.context.warn(`${map.file} is ignored: it is a height map, and only normal maps are supported.`);
      return false;
    });
  }

  /** The coverage is the mask's alpha, or its brightness if it has none and is not the colour image itself. */
  masked(color: MtlMap | undefined, mask: MtlMap): Promise<MaskedImage | undefined> {
    return this.#masked.getOrInsertComputed(keyOf(color, mask), async () => {
      const coverage = await this.#read(mask);
      if (!coverage) return undefined;
      const hasAlpha = average(coverage, ALPHA, (value) => 255 - value) > 0;
      const channel = hasAlpha ? ALPHA : GREEN;
      const cutOut = average(coverage, channel, (value) => Number(value > 25 && value < 230)) < 0.1;
      if (keyOf(color) === keyOf(mask)) return hasAlpha ? { image: sourceOf(mask), cutOut } : undefined;
      const base = color && (await this.#read(color));
      if (color && !base) return undefined;
      const image = this.#white(base, coverage);
      if (base) for (const part of [RED, GREEN, BLUE]) copyChannel(base, part, image, part);
      copyChannel(coverage, channel, image, ALPHA);
      return { image, cutOut };
    });
  }

  /** Roughness in green and metalness in blue, which also leaves an image that is packed already as it is. */
  metallicRoughness(metallic: MtlMap | undefined, roughness: MtlMap | undefined): Promise<RgbaImage | undefined> {
    return this.#packed.getOrInsertComputed(keyOf(metallic, roughness), async () => {
      const [blue, green] = await Promise.all([metallic, roughness].map((map) => map && this.#read(map)));
      if ((metallic && !blue) || (roughness && !green)) return undefined;
      const image = this.#white(blue, green);
      if (blue) copyChannel(blue, BLUE, image, BLUE);
      if (green) copyChannel(green, GREEN, image, GREEN);
      return image;
    });
  }

  async #read(map: MtlMap): Promise<RgbaImage | undefined> {
    try {
      return await readImage(sourceOf(map), this.context.files);
    } catch (error) {
      if (!(error instanceof BunsenError)) throw error;
      this.context.miss(error.message, "The map is left out.");
      return undefined;
    }
  }

  /** A white image of the size of the largest source. */
  #white(...sources: (RgbaImage | undefined)[]): RgbaImage {
    const [{ width, height }] = sources.filter((source) => !!source).sort((a, b) => b.pixels.length - a.pixels.length);
    this.#pixels += width * height;
    if (this.#pixels > limits.modelPixels) {
      throw new BunsenError(`its images have ${this.#pixels} pixels or more, and the limit is ${limits.modelPixels}.`);
    }
    return { width, height, pixels: new Uint8Array(width * height * 4).fill(255) };
  }
}

/** The file that a map names. */
export function sourceOf({ file, library }: MtlMap): ImageSource {
  return findImage(file, library);
}

function keyOf(...maps: (MtlMap | undefined)[]): string {
  return JSON.stringify(maps.map((map) => map && sourceOf(map)));
}

function average({ pixels }: RgbaImage, channel: number, measure: (value: number) => number): number {
  let sum = 0;
  for (let at = channel; at < pixels.length; at += 4) sum += measure(pixels[at]);
  return sum / (pixels.length / 4);
}

/** Where the sizes differ, it takes the nearest pixel. */
function copyChannel(source: RgbaImage, from: number, target: RgbaImage, to: number): void {
  for (let y = 0, at = to; y < target.height; y++) {
    const row = Math.floor(((y + 0.5) * source.height) / target.height) * source.width;
    for (let x = 0; x < target.width; x++, at += 4) {
      target.pixels[at] = source.pixels[4 * (row + Math.floor(((x + 0.5) * source.width) / target.width)) + from];
    }
  }
}
