import type { Assets } from "../assets/assets.ts";
import type { TextureHandle } from "../assets/handles.ts";
import type { TextureData } from "../assets/texture.ts";
import type { Gpu, SampledTexture, Texture } from "../gpu/index.ts";

/** How an image's bytes are read. That depends on what it is used for, so one image may be needed as both. */
export type Encoding = "color" | "data";

const FORMATS = { color: "rgba8srgb", data: "rgba8unorm" } as const;

interface Copies {
  readonly users: Set<TextureHandle>;
  readonly textures: Map<Encoding | undefined, Texture>;
}

/** The GPU's copies of images, shared by all textures that sample them. */
export class Textures implements Disposable {
  readonly white: Texture;
  /** What cameras and passes draw into, which any pass that draws meshes may therefore read. */
  renderTargets: Texture[] = [];
  readonly #copies = new Map<TextureData["image"], Copies>();

  constructor(
    private readonly gpu: Gpu,
    private readonly assets: Assets,
    private readonly anisotropy: number,
  ) {
    this.white = gpu.createTexture({ name: "white", width: 1, height: 1, data: new Uint8Array(4).fill(255) });
  }

  /** A texture that has been removed is white. */
  sampled(handle: TextureHandle, encoding: Encoding): SampledTexture | Texture {
    if (!this.assets.has("texture", handle)) return this.white;
    const { filter, mipmaps, wrapU, wrapV } = this.assets.texture(handle).sampling;
    const anisotropy = filter === "linear" && mipmaps ? this.anisotropy : 1;
    return {
      texture: this.get(handle, encoding),
      sampler: this.gpu.sampler({ filter, mipmaps, anisotropy, wrap: [wrapU, wrapV] }),
    };
  }

  /** Uploads it the first time. A render target is linear whatever the encoding. */
  get(handle: TextureHandle, encoding: Encoding): Texture {
    const { image } = this.assets.texture(handle);
    const { width, height, pixels } = image;
    const { users, textures } = this.#copies.getOrInsertComputed(image, () => ({
      users: new Set(),
      textures: new Map(),
    }));
    users.add(handle);
    return textures.getOrInsertComputed(pixels && encoding, () => {
      const name = `texture ${handle}`;
      if (pixels)
        return this.gpu.createTexture({ name, width, height, format: FORMATS[encoding], data: pixels, mipmaps: true });
      const target = this.gpu.createTexture({
        name,
        width,
        height,
        format: "rgba16float",
        usage: ["sampled", "target", "storage"],
      });
      this.renderTargets.push(target);
      return target;
    });
  }

  /** Gives back the memory of textures that have been removed or reloaded. */
  sweep(): void {
    for (const [image, { users, textures }] of this.#copies) {
      for (const handle of users)
        if (!this.assets.has("texture", handle) || this.assets.texture(handle).image !== image) users.delete(handle);
      if (users.size > 0) continue;
      for (const texture of textures.values()) texture[Symbol.dispose]();
      this.renderTargets = this.renderTargets.filter((target) => target !== textures.get(undefined));
      this.#copies.delete(image);
    }
  }

  [Symbol.dispose](): void {
    this.white[Symbol.dispose]();
    for (const { textures } of this.#copies.values())
      for (const texture of textures.values()) texture[Symbol.dispose]();
  }
}
