// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { ContextOptions } from "./context/context.js";
import type { Log } from "../base/log.js";
export interface CoreOptions extends ContextOptions {
    /** Where shader files are looked for, in order, before the engine's own. Default: `shaders` in the working folder. */
    shaderFolders?: readonly string[];
    /** "glslc" compiles every shader with the `glslc` on PATH, in place of the built-in glslang. */
    shaderCompiler?: "auto" | "glslc";
    /** Whether pipelines rebuild when their files are saved. Default: true. */
    hotReload?: boolean;
    /** Measures each pass on the GPU, for `gpu.passTimes`. */
    timing?: boolean;
    /** Where compiled shaders and pipelines are kept. Default: the user's cache folder. `false` keeps none. */
    cacheFolder?: string | false;
    /** Takes warnings and validation messages. Default: the console. */
    log?: Log;
}
/** Running totals since the `Gpu` was made. */
export interface Counters {
    /** Draw commands recorded. One indirect command may draw many meshes. */
    drawCalls: number;
    /** Written to buffers and textures. */
    uploadedBytes: number;
    /** Pipelines that the driver has built. Equal ones are shared. */
    pipelinesCreated: number;
    /** Layouts that Vulkan was asked for. Equal ones are shared. */
    layoutsCreated: number;
    /** How often the swapchain was made again, as after a resize. */
    swapchainRebuilds: number;
    /** Pipelines that took up a saved shader. */
    shaderReloads: number;
    /** Pipelines that could not take up a saved shader. */
    failedReloads: number;
}
