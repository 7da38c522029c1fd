import { BunsenError } from "../../base/errors.ts";
import { checkOptions } from "../../base/options.ts";
import * as vk from "../../vulkan/index.ts";
import { USES } from "../commands/access.ts";
import type { Tracked } from "../commands/barriers.ts";
import type { Core } from "../core.ts";
import { isFilterable, type TextureFormat, vulkanFormat } from "./formats.ts";
import { Identity } from "./identity.ts";
import { assertImageSupported } from "./image-support.ts";
import { recordMipmaps } from "./mipmaps.ts";
import { GpuResource } from "./resource.ts";
import type { Sampler, SamplerDescription } from "./samplers.ts";
import { TEXTURE_OPTIONS, type TextureDescription, type TextureUsage } from "./texture-description.ts";
import { locateRegion, measureLevel, type RegionCopy, type TextureRegion } from "./texture-region.ts";
import { bytesOf, download, stage } from "./transfers.ts";

/** Some levels and layers of a texture, to bind or draw into. It ends with the texture. */
export interface TextureView {
  /** The texture that it is a part of. */
  readonly texture: Texture;
  /** The raw image view. */
  readonly handle: vk.ImageView;
  /** Of its largest level, in texels. */
  readonly width: number;
  /** Of its largest level, in texels. */
  readonly height: number;
  /** How many levels it holds. */
  readonly levels: number;
  /** How a shader sees it. */
  readonly dimension: "2d" | "2dArray" | "cube";
  /** @internal */
  readonly identity: Identity;
}

const VIEW_TYPES = {
  "2d": vk.ImageViewType.TYPE_2D,
  "2dArray": vk.ImageViewType.TYPE_2D_ARRAY,
  cube: vk.ImageViewType.CUBE,
};

/** An image in the GPU's own memory. */
export class Texture extends GpuResource<TextureUsage> {
  /** The raw image. */
  readonly handle: vk.Image;
  /** Of the largest level, in texels. */
  readonly width: number;
  /** Of the largest level, in texels. */
  readonly height: number;
  /** How its texels are stored. */
  readonly format: TextureFormat;
  /** 1 for a plain texture, and 6 for a cube map. */
  readonly layers: number;
  /** 1 without mipmaps. */
  readonly levels: number;
  /** 1 without MSAA. */
  readonly samples: number;
  /** @internal */
  readonly image: NonNullable<Tracked["image"]>;
  /** @internal */
  readonly vulkanFormat: vk.Format;
  readonly #dimension: TextureView["dimension"];
  readonly #sampling: SamplerDescription;
  readonly #borrowed: boolean;
  readonly #views = new Map<number, TextureView>();
  #sampler: Sampler | undefined;

  /** @internal `borrowed` is a swapchain's image, which is neither allocated nor destroyed here. */
  constructor(core: Core, description: TextureDescription, borrowed?: vk.Image) {
    checkOptions("A texture", description, TEXTURE_OPTIONS);
    const { name = "unnamed", width, height, format = "rgba8srgb", data, cube, mipmaps, samples = 1 } = description;
    const drawnOnly = samples > 1 || format === "depthStencil";
    super(
      core,
      "Texture",
      name,
      description.usage ?? (data ? ["sampled"] : drawnOnly ? ["target"] : ["sampled", "target"]),
    );
    const { device, physicalDevice } = core.context;
    this.width = width;
    this.height = height;
    this.format = format;
    this.vulkanFormat = vulkanFormat(format, physicalDevice);
    this.layers = cube ? 6 : (description.layers ?? 1);
    this.levels = mipmaps && samples === 1 ? Math.floor(Math.log2(Math.max(width, height))) + 1 : 1;
    this.samples = samples;
    this.#dimension = cube ? "cube" : description.layers ? "2dArray" : "2d";
    this.#sampling = description.sampler ?? {};
    this.#borrowed = borrowed !== undefined;

    using cleanup = new DisposableStack();
    cleanup.use(this);
    this.handle = borrowed ?? this.owned.use(device.createImage(this.#describeImage())).named(name);
    if (!borrowed) this.owned.use(core.allocator.allocate(this.handle));
    const { COLOR, DEPTH, STENCIL } = vk.ImageAspectFlags;
    const aspectMask = format === "depthStencil" ? DEPTH | STENCIL : this.isDepth ? DEPTH : COLOR;
    this.image = {
      handle: this.handle,
      range: { aspectMask, levelCount: this.levels, layerCount: this.layers },
      // A storage texture may be sampled and written in one pass, which only this layout allows.
      readLayout: this.usage.includes("storage") ? vk.ImageLayout.GENERAL : vk.ImageLayout.SHADER_READ_ONLY_OPTIMAL,
    };
    if (data) {
      this.#write(data, {}, this.layers);
      this.generateMipmaps();
    } else if (description.zeroed !== false && this.#readByShaders && !this.isDepth && samples === 1) this.#clear();
    this.#settleLater();
    cleanup.move();
  }

  /** Whether its format is a depth format. */
  get isDepth(): boolean {
    return this.format.startsWith("depth");
  }

  /** The sampler that it is read through when bound alone. */
  get sampler(): Sampler {
    if (this.#sampler) return this.#sampler;
    const linear = this.#sampling.compare || isFilterable(this.vulkanFormat, this.core.context.physicalDevice);
    this.#sampler = this.core.samplers.get({
      ...this.#sampling,
      filter: this.#sampling.filter ?? (linear ? "linear" : "nearest"),
    });
    return this.#sampler;
  }

  /** One level, one layer, or both. What is left out stays whole. */
  view({ level, layer }: { level?: number; layer?: number } = {}): TextureView {
    this.assertUsable();
    const key =
      (level ?? (this.levels > 1 ? -1 : 0)) * (this.layers + 1) + (layer ?? (this.#dimension === "2d" ? 0 : -1));
    const { width, height } = measureLevel(this, { level, layer });
    let view = this.#views.get(key);
    if (!view) {
      const dimension = layer === undefined ? this.#dimension : "2d";
      const levels = level === undefined ? this.levels : 1;
      const layerCount = layer === undefined ? this.layers : 1;
      const handle = this.core.context.device.createImageView({
        image: this.handle,
        viewType: VIEW_TYPES[dimension],
        format: this.vulkanFormat,
        subresourceRange: {
          ...this.image.range,
          baseMipLevel: level,
          levelCount: levels,
          baseArrayLayer: layer,
          layerCount,
        },
      });
      const identity = new Identity();
      this.identity.onEnd(() => identity[Symbol.dispose]());
      view = {
        texture: this,
        handle: this.owned.use(handle).named(this.name),
        width,
        height,
        levels,
        dimension,
        identity,
      };
      this.#views.set(key, view);
    }
    return view;
  }

  /** `data` holds tightly packed rows, top first, and is copied before this returns. */
  write(data: ArrayBufferView, region: TextureRegion = {}): void {
    this.#write(data, region, 1);
    this.#settleLater();
  }

  /** Waits for all work so far, and returns tightly packed rows, top first. */
  read(region: TextureRegion = {}): ArrayBuffer {
    const { size, copy } = this.#locate(region, 1);
    const { buffer } = download(this.core, this, size, (commands, target) =>
      commands.copyImageToBuffer(this.handle, USES.copySource.layout, target, [copy]),
    );
    this.#settleLater();
    return buffer;
  }

  /** Fills each smaller level from the one above it. */
  generateMipmaps(): void {
    this.assertUsable();
    if (this.levels > 1) recordMipmaps(this.core, this);
    this.#settleLater();
  }

  #describeImage(): vk.ImageCreateInfo {
    const Usage = vk.ImageUsageFlags;
    const target = this.isDepth ? Usage.DEPTH_STENCIL_ATTACHMENT : Usage.COLOR_ATTACHMENT;
    const copies = this.samples === 1 ? Usage.TRANSFER_SRC | Usage.TRANSFER_DST : 0;
    if (this.usage.length === 0) throw new BunsenError(`${this} needs at least one usage.`);
    if (this.format === "depthStencil" && this.usage.includes("sampled")) {
      throw new BunsenError(`${this} has a stencil, so it cannot be sampled. Give it the usage ["target"].`);
    }
    const info: vk.ImageCreateInfo = {
      flags: this.#dimension === "cube" ? vk.ImageCreateFlags.CUBE_COMPATIBLE : 0,
      imageType: vk.ImageType.TYPE_2D,
      format: this.vulkanFormat,
      extent: { width: this.width, height: this.height },
      mipLevels: this.levels,
      arrayLayers: this.layers,
      samples: this.samples,
      usage: this.usageFlags({ sampled: Usage.SAMPLED, storage: Usage.STORAGE, target }) | copies,
    };
    assertImageSupported(this.core.context.physicalDevice, info, String(this));
    return info;
  }

  /** New memory holds whatever was there before. */
  #clear(): void {
    const { commands } = this.core.recorder();
    this.core.barriers.use(this, USES.copyTarget).flush(commands);
    commands.clearColorImage(this.handle, USES.copyTarget.layout, { uint32: [0, 0, 0, 0] }, [this.image.range]);
  }

  #write(data: ArrayBufferView, region: TextureRegion, layerCount: number): void {
    const bytes = bytesOf(data);
    const { size, copy } = this.#locate(region, layerCount);
    if (bytes.length !== size)
      throw new BunsenError(`${this} needs ${size} bytes of ${this.format} here, not ${bytes.length}.`);
    const source = stage(this.core, this, bytes);
    const { commands, staging } = this.core.recorder();
    commands.copyBufferToImage(source.handle, this.handle, USES.copyTarget.layout, [
      { ...copy, bufferOffset: staging.offset },
    ]);
  }

  #locate(region: TextureRegion, layerCount: number): RegionCopy {
    this.assertUsable();
    if (this.#borrowed) throw new BunsenError(`${this} can only be drawn into. To read a frame, use gpu.capture().`);
    if (this.samples > 1)
      throw new BunsenError(`${this} is multisampled. Resolve it into another texture, and use that.`);
    return locateRegion(this, region, layerCount);
  }

  get #readByShaders(): boolean {
    return this.usage.some((usage) => usage !== "target");
  }

  #settleLater(): void {
    if (this.#readByShaders) this.core.barriers.settleLater(this);
  }
}
