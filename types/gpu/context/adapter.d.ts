// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { GpuType } from "./requirements.js";
/** A GPU as plain data, so that choices about it can be made, and tested, without it. */
export interface Adapter {
    /** Its place in the loader's list. */
    index: number;
    /** As its driver gives it. */
    name: string;
    /** The kind of GPU. */
    type: GpuType;
    /** The version in use: the lower of the device's and the instance's. */
    version: number;
    /** As Vulkan reports them, with its limits. */
    properties: vk.Filled<vk.PhysicalDeviceProperties>;
    /** Its heaps and memory types. */
    memory: vk.Filled<vk.PhysicalDeviceMemoryProperties>;
    /** In order of index. */
    queueFamilies: QueueFamily[];
    /** The device extensions that it has, switched on or not. */
    extensions: ReadonlySet<string>;
}
/** A group of a GPU's queues that can do the same things. */
export interface QueueFamily {
    /** What its queues can do. */
    flags: vk.Flags<vk.QueueFlags>;
    /** How many queues it has. */
    count: number;
    /** To the surface that the adapter was described for; false without one. */
    canPresent: boolean;
    /** How many bits of a timestamp count: 0 where it has none. */
    timestampBits: number;
}
