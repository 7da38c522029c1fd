// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Feature } from "../../../engine/vulkan/generated/features.js";
/** Things that can be switched on, for the instance and the device alike. */
export interface Capabilities {
    /** Instance layers, by their full names. */
    layers?: readonly string[];
    /** Such as "VK_EXT_debug_utils". */
    instanceExtensions?: readonly string[];
    /** Device extensions. */
    extensions?: readonly string[];
    /** By their names in the specification, whichever struct holds them. The extension that has one comes with it. */
    features?: readonly Feature[];
}
/** What was switched on. */
export interface Enabled {
    /** Instance layers. */
    readonly layers: ReadonlySet<string>;
    /** Instance extensions. */
    readonly instanceExtensions: ReadonlySet<string>;
    /** Device extensions. */
    readonly extensions: ReadonlySet<string>;
    /** By their names in the specification. */
    readonly features: ReadonlySet<Feature>;
}
/** The kind of a GPU. "cpu" is a software driver. */
export type GpuType = "discrete" | "integrated" | "virtual" | "cpu" | "other";
/** What a GPU must have to be chosen. */
export interface Requirements extends Capabilities {
    /** The lowest Vulkan version, such as "1.3". */
    version?: `${number}.${number}`;
    /** The acceptable kinds of GPU. */
    types?: readonly GpuType[];
    /** Queues that must come from a family apart from graphics. */
    dedicatedQueues?: readonly ("compute" | "transfer")[];
}
