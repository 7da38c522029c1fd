import type { Assets } from "../assets/assets.ts";
import type { TextureHandle } from "../assets/handles.ts";
import type { RgbaImage } from "../assets/texture.ts";
import type { Gpu, SampledTexture, Texture } from "../gpu/index.ts";

const WHITE: RgbaImage = { width: 1, height: 1, pixels: new Uint8Array([255, 255, 255, 255]) };

/** The GPU's copies of images, one for each however many textures sample it. */
export class Textures implements Disposable {
  readonly #uploaded = new Map<RgbaImage, Texture>();

  constructor(
    private readonly gpu: Gpu,
    private readonly assets: Assets,
    private readonly anisotropy: number,
  ) {}

  /** A colour texture, or plain white for none. */
  color(handle: TextureHandle | undefined): SampledTexture {
    if (!handle) return { texture: this.#upload(WHITE, "white"), sampler: this.gpu.sampler() };
    const { image, sampling } = this.assets.texture(handle);
    const { filter, mipmaps, wrapU, wrapV } = sampling;
    const anisotropy = filter === "linear" && mipmaps ? this.anisotropy : 1;
    return {
      texture: this.#upload(image, `texture ${handle}`),
      sampler: this.gpu.sampler({ filter, mipmaps, anisotropy, wrap: [wrapU, wrapV] }),
    };
  }

  [Symbol.dispose](): void {
    for (const texture of this.#uploaded.values()) texture[Symbol.dispose]();
  }

  #upload(image: RgbaImage, name: string): Texture {
    const { width, height, pixels } = image;
    return this.#uploaded.getOrInsertComputed(image, () =>
      this.gpu.createTexture({ name, width, height, data: pixels, mipmaps: true }),
    );
  }
}
