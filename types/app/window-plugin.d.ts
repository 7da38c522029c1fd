// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Plugin } from "../ecs/plugin.js";
/** How the window starts. */
export interface WindowOptions {
    /** Default: false. */
    fullscreen?: boolean;
    /** Default: true. */
    vsync?: boolean;
}
/** Provides `Display`, with a window unless the app is headless. F11 switches fullscreen. */
export declare function windowPlugin({ fullscreen, vsync }?: WindowOptions): Plugin;
