// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/**
 * Who touches the memory:
 * - `device`: only the GPU.
 * - `upload`: the CPU writes it once, and the GPU copies from it.
 * - `stream`: the CPU writes it often, and shaders read it in place.
 * - `readback`: the GPU writes it, and the CPU reads it.
 */
export type MemoryUsage = "device" | "upload" | "stream" | "readback";
