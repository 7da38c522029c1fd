// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { GpuResource } from "./resource.js";
/** Give `size`, `data` or both. Whatever `data` does not cover starts as zeros. */
export interface BufferDescription {
    /** Shown in errors and graphics debuggers. */
    name?: string;
    /** In bytes. */
    size?: number;
    /** Its first bytes, which are copied. */
    data?: ArrayBufferView;
    /** Default: all of them, which costs nothing on most GPUs. */
    usage?: readonly BufferUsage[];
}
/** A way in which a buffer may be used. */
export type BufferUsage = "vertex" | "index" | "uniform" | "storage" | "indirect";
/** Bytes in the GPU's own memory. Writes, copies and passes take effect in the order they are asked for. */
export declare abstract class GpuBuffer extends GpuResource<BufferUsage> {
    #private;
    /** The raw buffer. */
    readonly handle: vk.Buffer;
    /** In bytes. */
    readonly size: number;
    /** `data` is copied before this returns. */
    write(data: ArrayBufferView, offset?: number): void;
    /** As `write` of `bytes.subarray(start, end)`, but it allocates nothing. By default they keep their place. */
    writePart(bytes: Uint8Array, start: number, end: number, offset?: number): void;
    /** Sets every byte to zero. */
    clear(): void;
    /** Copies from another buffer without the CPU seeing the bytes. By default, all of `source`. */
    copyFrom(source: GpuBuffer, range?: {
        sourceOffset?: number;
        offset?: number;
        size?: number;
    }): void;
    /** Waits for all work so far, and returns a copy of the bytes. */
    read(offset?: number, size?: number): ArrayBuffer;
}
