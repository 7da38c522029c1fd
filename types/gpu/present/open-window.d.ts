// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Window } from "../../platform/window.js";
/** Opens a resizable window for `createGpu`. Dispose it after the `Gpu`. */
export declare function openWindow(description?: WindowDescription): Window;
/** What a window starts as. Its size is in the desktop's units: a high-DPI screen gives it more pixels. */
export interface WindowDescription {
    /** The text in the title bar. */
    title?: string;
    /** Default: 1280. */
    width?: number;
    /** Default: 720. */
    height?: number;
    /** Default: false. */
    fullscreen?: boolean;
}
