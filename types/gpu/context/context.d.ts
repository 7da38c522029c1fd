// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { Capabilities, Requirements } from "./requirements.js";
import type { PresentTarget } from "../present/surface.js";
/** Which GPU to use, and what to switch on. */
export interface ContextOptions {
    /** Without one, frames are drawn offscreen, and neither SDL2 nor a display is needed. */
    window?: PresentTarget;
    /** A part of the GPU's name, or its index. By default the best one that meets the requirements. */
    gpu?: string | number;
    /** What a GPU must have to be chosen. All of it is switched on. */
    required?: Requirements;
    /** Switched on where present. `gpu.enabled` tells which were. */
    optional?: Capabilities;
    /** Requires the Khronos validation layer, with synchronization checks. */
    validate?: boolean;
    /** For `loadVulkan`: another loader, or a layer written in JavaScript. */
    vulkan?: Omit<vk.LoadOptions, "log">;
}
/** A queue, with the index of its family. */
export interface QueueInfo {
    /** The raw queue. */
    readonly handle: vk.Queue;
    /** An index in `gpu.adapter.queueFamilies`. */
    readonly family: number;
}
/** One queue for each job. Where the GPU has no family apart for a job, it is the graphics queue. */
export interface Queues {
    /** All passes, uploads and reads of the `Gpu` go here. */
    readonly graphics: QueueInfo;
    /** For dispatches of your own, beside the drawing. */
    readonly compute: QueueInfo;
    /** For copies of your own, beside the drawing. */
    readonly transfer: QueueInfo;
    /** Undefined without a window. */
    readonly present: QueueInfo | undefined;
}
