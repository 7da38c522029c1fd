// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { DeviceOptions, PainterSetup } from "../render/canvas.js";
import type { Plugin } from "../ecs/plugin.js";
import type { RenderOptions } from "../render/plugin.js";
import type { WindowOptions } from "./window-plugin.js";
/** The plugins that most games need: window, input, assets, scene, timing, animation, camera controls and renderer. */
export declare function defaults({ window, render }?: DefaultsOptions): Plugin[];
/** Options for the default plugins. */
export interface DefaultsOptions {
    /** For `windowPlugin`. */
    window?: WindowOptions;
    /** `false` leaves the renderer out. A headless app then needs no Vulkan. */
    render?: RenderOptions | false;
}
/** A window, and your own drawing with `bunsen/gpu` in place of the renderer. Flags, screenshots and the report still work. */
export declare function sketch(setup: PainterSetup, options?: DeviceOptions & {
    window?: WindowOptions;
}): Plugin[];
