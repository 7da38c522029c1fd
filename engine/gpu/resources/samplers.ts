import * as vk from "../../vulkan/index.ts";
import type { Context } from "../context/context.ts";
import { COMPARISONS, type Comparison, choose } from "../vocabulary.ts";
import { Identity } from "./identity.ts";

const WRAPS = {
  repeat: vk.SamplerAddressMode.REPEAT,
  mirror: vk.SamplerAddressMode.MIRRORED_REPEAT,
  clamp: vk.SamplerAddressMode.CLAMP_TO_EDGE,
};
const FILTERS = { linear: vk.Filter.LINEAR, nearest: vk.Filter.NEAREST };

/** What a texture shows outside 0 to 1. */
export type Wrap = keyof typeof WRAPS;

/** How a texture is read between and beyond its texels. */
export interface SamplerDescription {
  /** Default: "linear". */
  filter?: keyof typeof FILTERS;
  /** For both axes, or for each. Default: "clamp". */
  wrap?: Wrap | readonly [Wrap, Wrap];
  /** False reads only the largest level. */
  mipmaps?: boolean;
  /** From 1, the default, to 16. Lowered to what the GPU can do. */
  anisotropy?: number;
  /** For a `sampler2DShadow`. */
  compare?: Comparison;
}

/** Shared, and owned by the `Gpu`. */
export class Sampler {
  /** @internal */
  readonly identity: Identity = new Identity();

  /** @internal */
  constructor(
    /** The raw sampler. */
    readonly handle: vk.Sampler,
    /** Whether it is for a `sampler2DShadow`. */
    readonly compares: boolean,
  ) {}
}

/** One sampler for each distinct description: a GPU may allow only 4,000. */
export class SamplerCache implements Disposable {
  readonly #samplers = new Map<string, Sampler>();

  constructor(private readonly context: Context) {}

  get({ filter = "linear", wrap = "clamp", mipmaps = true, anisotropy = 1, compare }: SamplerDescription): Sampler {
    const { device, enabled, limits } = this.context;
    const [wrapU, wrapV] = typeof wrap === "string" ? [wrap, wrap] : wrap;
    const maxAnisotropy = Math.min(
      anisotropy,
      enabled.features.has("samplerAnisotropy") ? limits.maxSamplerAnisotropy : 1,
    );
    const key = [filter, wrapU, wrapV, mipmaps, maxAnisotropy, compare].join();
    let sampler = this.#samplers.get(key);
    if (!sampler) {
      const handle = device.createSampler({
        magFilter: choose("filter", FILTERS, filter),
        minFilter: FILTERS[filter],
        mipmapMode: filter === "linear" ? vk.SamplerMipmapMode.LINEAR : vk.SamplerMipmapMode.NEAREST,
        addressModeU: choose("wrap", WRAPS, wrapU),
        addressModeV: choose("wrap", WRAPS, wrapV),
        addressModeW: WRAPS[wrapU],
        anisotropyEnable: maxAnisotropy > 1,
        maxAnisotropy,
        compareEnable: compare !== undefined,
        compareOp: compare && choose("compare", COMPARISONS, compare),
        maxLod: mipmaps ? vk.LOD_CLAMP_NONE : 0,
      });
      sampler = new Sampler(handle, compare !== undefined);
      this.#samplers.set(key, sampler);
    }
    return sampler;
  }

  [Symbol.dispose](): void {
    for (const { handle } of this.#samplers.values()) handle[Symbol.dispose]();
  }
}
