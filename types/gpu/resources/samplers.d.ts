// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { Comparison } from "../vocabulary.js";
/** Shared, and owned by the `Gpu`. */
export declare abstract class Sampler {
    /** The raw sampler. */
    readonly handle: vk.Sampler;
    /** Whether it is for a `sampler2DShadow`. */
    readonly compares: boolean;
}
/** How a texture is read between and beyond its texels. */
export interface SamplerDescription {
    /** Default: "linear". */
    filter?: "linear" | "nearest";
    /** For both axes, or for each. Default: "clamp". */
    wrap?: Wrap | readonly [Wrap, Wrap];
    /** False reads only the largest level. */
    mipmaps?: boolean;
    /** From 1, the default, to 16. Lowered to what the GPU can do. */
    anisotropy?: number;
    /** For a `sampler2DShadow`. */
    compare?: Comparison;
}
/** What a texture shows outside 0 to 1. */
export type Wrap = "repeat" | "mirror" | "clamp";
