// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { RgbaImage } from "../base/rgba-image.js";
/** An image of light, which may be brighter than 1. */
export interface HdrImage {
    /** In pixels. */
    width: number;
    /** In pixels. */
    height: number;
    /** Linear RGBA, top row first, all finite. */
    pixels: Float16Array;
}
/** An image that lives only on the GPU, where a camera or a pass draws into it. */
export interface RenderTarget {
    /** In pixels. */
    width: number;
    /** In pixels. */
    height: number;
    /** Never present, which tells it from an `RgbaImage`. */
    pixels?: undefined;
}
/** Textures that were loaded from one image share the `image` object, so it needs uploading only once. */
export interface TextureData {
    /** Its pixels, or the size of a render target. */
    image: RgbaImage | RenderTarget;
    /** How it is read. */
    sampling: TextureSampling;
}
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
/** What a texture shows outside 0 to 1. */
export type Wrap = "repeat" | "clamp" | "mirror";
