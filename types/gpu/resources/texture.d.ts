// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { GpuResource } from "./resource.js";
import type { Sampler } from "./samplers.js";
import type { TextureFormat } from "./formats.js";
import type { TextureRegion } from "./texture-region.js";
import type { TextureUsage } from "./texture-description.js";
/** An image in the GPU's own memory. */
export declare abstract class Texture extends GpuResource<TextureUsage> {
    #private;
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
    /** Whether its format is a depth format. */
    get isDepth(): boolean;
    /** The sampler that it is read through when bound alone. */
    get sampler(): Sampler;
    /** One level, one layer, or both. What is left out stays whole. */
    view({ level, layer }?: {
        level?: number;
        layer?: number;
    }): TextureView;
    /** `data` holds tightly packed rows, top first, and is copied before this returns. */
    write(data: ArrayBufferView, region?: TextureRegion): void;
    /** Waits for all work so far, and returns tightly packed rows, top first. */
    read(region?: TextureRegion): ArrayBuffer;
    /** Fills each smaller level from the one above it. */
    generateMipmaps(): void;
}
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
}
