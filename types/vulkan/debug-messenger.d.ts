// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Type } from "../../engine/vulkan/generated/enums.js";
import type { DebugUtilsMessengerCallbackDataEXT, DebugUtilsMessengerCreateInfoEXT } from "../../engine/vulkan/generated/types.js";
import type { Filled } from "../../engine/vulkan/values.js";
/** Makes a function callable by VK_EXT_debug_utils. It hears warnings and errors unless `severities` says otherwise. */
export declare function createDebugCallback(listener: (message: DebugMessage) => void, severities?: Severity): DebugCallback;
/** A native callback, with the struct that registers it. Dispose it after the instance. */
export interface DebugCallback extends Disposable {
    /** For `createDebugUtilsMessengerEXT`, and for the `next` of `createInstance`. */
    readonly createInfo: DebugUtilsMessengerCreateInfoEXT;
}
/** One message from a layer or the driver. */
export interface DebugMessage extends Filled<DebugUtilsMessengerCallbackDataEXT> {
    /** How grave it is. */
    severity: Severity;
    /** Whether it is general, or about validation or speed. */
    types: Type;
}
