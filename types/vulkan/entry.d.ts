// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Dispatcher } from "../../engine/vulkan/objects.js";
import type { EntryCommands } from "../../engine/vulkan/generated/types.js";
import type { Intercept } from "./command-table.js";
import type { Log } from "../base/log.js";
import type { Pointer } from "../../engine/vulkan/values.js";
/** The loader: the root of all Vulkan objects, with the commands that need no instance. */
export interface Entry extends Omit<Dispatcher<"Entry">, "raw" | "release" | "named" | "name">, EntryCommands {
    /** The library that was opened, if one was. */
    readonly path: string | undefined;
    /** The address of `vkGetInstanceProcAddr`, for other libraries. */
    readonly getInstanceProcAddr: Pointer;
}
/** Where `loadVulkan` gets its functions from. */
export interface LoadOptions {
    /** The library to open, in place of the system's loader. */
    path?: string;
    /** A `vkGetInstanceProcAddr` from elsewhere. No library is opened then. */
    getInstanceProcAddr?: Pointer;
    /** Wraps each command, to trace calls or to play other hardware. */
    intercept?: Intercept;
    /** Where objects still alive at exit are listed. */
    log?: Log;
}
/** Opens the Vulkan loader. Throws an error that says what to install when there is none. */
export declare function loadVulkan(options?: LoadOptions): Entry;
