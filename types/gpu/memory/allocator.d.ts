// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { MemoryUsage } from "./memory-types.js";
/** The memory behind one buffer or image. Dispose it after that object, once the GPU has finished with both. */
export interface Allocation extends Disposable {
    /** The raw memory, which other allocations may share. */
    readonly memory: vk.DeviceMemory;
    /** An index among the adapter's memory types. */
    readonly memoryType: number;
    /** Where it starts in `memory`, in bytes. */
    readonly offset: number;
    /** In bytes. */
    readonly size: number;
    /** The bytes, for every usage but "device". Except for "readback", only write them: reading is very slow. */
    readonly mapped: Uint8Array | undefined;
    /** Call after writing `mapped`. */
    flush(offset?: number, size?: number): void;
    /** Call before reading `mapped`. */
    invalidate(offset?: number, size?: number): void;
}
/** Gives memory to raw Vulkan buffers and images, and binds it. */
export interface MemoryAllocator {
    /** Finds memory for a buffer or an image, and binds it. An image of linear tiling must say so. */
    allocate(resource: vk.Buffer | vk.Image, usage?: MemoryUsage, tiling?: "optimal" | "linear"): Allocation;
    /** What it holds now. */
    readonly statistics: MemoryStatistics;
}
/** A count of what the allocator holds. */
export interface MemoryStatistics {
    /** Live `VkDeviceMemory` objects. */
    deviceAllocations: number;
    /** The size of all those objects. */
    reservedBytes: number;
    /** Live allocations within them. */
    allocations: number;
    /** The size of all those allocations. */
    usedBytes: number;
    /** `reservedBytes` for each heap. */
    heapBytes: number[];
}
