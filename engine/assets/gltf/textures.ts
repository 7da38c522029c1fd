import { BunsenError } from "../../base/errors.ts";
import { decodeImage } from "../image-codec.ts";
import { readImageSize } from "../image-header.ts";
import { limits } from "../limits.ts";
import type { LoadContext } from "../model.ts";
import {
  createSampling,
  placeholderTexture,
  type RgbaImage,
  type TextureData,
  type TextureSampling,
} from "../texture.ts";
import { readUri } from "./resources.ts";
import { GL, type Gltf } from "./schema.ts";

const WRAPS = { [GL.REPEAT]: "repeat", [GL.CLAMP_TO_EDGE]: "clamp", [GL.MIRRORED_REPEAT]: "mirror" } as const;

/** Decodes the images of one file as they are asked for, each once. */
export class TextureReader {
  readonly #images = new Map<number, Promise<RgbaImage>>();
  readonly #placeholder = placeholderTexture();
  #pixels = 0;

  constructor(
    private readonly gltf: Gltf,
    private readonly views: Uint8Array[],
    private readonly context: LoadContext,
  ) {}

  /** A texture that cannot be had gives a warning and a placeholder: the model is still worth seeing. */
  async read(index: number): Promise<TextureData> {
    const { source, sampler, extensions } = this.gltf.textures[index];
    const imageIndex = extensions.EXT_texture_webp.source ?? source;
    try {
      if (imageIndex === undefined) throw new BunsenError(`textures[${index}] has no PNG, JPEG or WebP image.`);
      const image = await this.#images.getOrInsertComputed(imageIndex, () => this.#decode(imageIndex));
      return { image, sampling: sampler === undefined ? createSampling() : samplingOf(this.gltf.samplers[sampler]) };
    } catch (error) {
      if (!(error instanceof BunsenError) || this.#pixels > limits.modelPixels) throw error;
      this.context.warn(`${error.message} A placeholder is shown instead.`);
      return this.#placeholder;
    }
  }

  async #decode(index: number): Promise<RgbaImage> {
    const { uri, bufferView } = this.gltf.images[index];
    const owner = `images[${index}]`;
    const embedded = bufferView === undefined ? undefined : this.views[bufferView];
    const { bytes, path } = uri && !embedded ? readUri(uri, this.context.path, owner) : { bytes: embedded };
    if (!bytes) throw new BunsenError(`${owner} has neither a uri nor a bufferView.`);
    const [width, height] = readImageSize(bytes, path ?? owner);
    this.#pixels += width * height;
    // Every image of a model is asked for in one go, so this wait lets all be counted before any is decoded.
    await Promise.resolve();
    if (this.#pixels > limits.modelPixels) {
      throw new BunsenError(`its images have ${this.#pixels} pixels, and the limit is ${limits.modelPixels}.`);
    }
    return path ? this.context.decodeImageFile(path, bytes) : decodeImage(bytes, owner);
  }
}

function samplingOf({ magFilter, minFilter, wrapS, wrapT }: Gltf["samplers"][number]): TextureSampling {
  return createSampling({
    // There is one filter for both directions, and magnification is where the choice shows.
    filter: (magFilter ?? minFilter) === GL.NEAREST ? "nearest" : "linear",
    mipmaps: minFilter !== GL.NEAREST && minFilter !== GL.LINEAR,
    wrapU: WRAPS[wrapS],
    wrapV: WRAPS[wrapT],
  });
}
