// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { DeviceOptions } from "./canvas.js";
import type { Gpu } from "../gpu/gpu.js";
import type { Plugin } from "../ecs/plugin.js";
import type { QualityPreset } from "./quality.js";
import type { Resource } from "../ecs/resource.js";
/** The way down to `bunsen/gpu`. */
export interface Graphics {
    /** Read it anew each time: it is replaced if the device is lost. */
    readonly gpu: Gpu;
}
/** Provided by the render plugin, and by `sketch`. */
export declare const Graphics: Resource<Graphics>;
/** Options for the renderer and its device. */
export interface RenderOptions extends DeviceOptions {
    /** Overrides parts of the preset that `--quality` chooses. */
    quality?: Partial<QualityPreset>;
}
/** Draws the world each frame. */
export declare function renderPlugin({ quality, ...device }?: RenderOptions): Plugin;
