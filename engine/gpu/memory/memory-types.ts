import { type Filled, MemoryPropertyFlags, type PhysicalDeviceMemoryProperties } from "../../vulkan/index.ts";

/**
 * Who touches the memory:
 * - `device`: only the GPU.
 * - `upload`: the CPU writes it once, and the GPU copies from it.
 * - `stream`: the CPU writes it often, and shaders read it in place.
 * - `readback`: the GPU writes it, and the CPU reads it.
 */
export type MemoryUsage = "device" | "upload" | "stream" | "readback";

const { DEVICE_LOCAL, HOST_VISIBLE, HOST_COHERENT, HOST_CACHED } = MemoryPropertyFlags;

/** Lazy, protected and vendors' own kinds of memory each need care or a feature, so types with other flags are left alone. */
const UNDERSTOOD = DEVICE_LOCAL | HOST_VISIBLE | HOST_COHERENT | HOST_CACHED;

/** `wishes` are flags to have or to lack, the most important first. */
const PREFERENCES: Record<MemoryUsage, { needs: number; wishes: [flag: number, wanted: boolean][] }> = {
  // Memory that is both local and visible can be as small as 256 MiB: only streams should spend it.
  device: {
    needs: 0,
    wishes: [
      [DEVICE_LOCAL, true],
      [HOST_VISIBLE, false],
    ],
  },
  upload: {
    needs: HOST_VISIBLE,
    wishes: [
      [DEVICE_LOCAL, false],
      [HOST_COHERENT, true],
      [HOST_CACHED, false],
    ],
  },
  stream: {
    needs: HOST_VISIBLE,
    wishes: [
      [DEVICE_LOCAL, true],
      [HOST_COHERENT, true],
      [HOST_CACHED, false],
    ],
  },
  readback: {
    needs: HOST_VISIBLE,
    wishes: [
      [HOST_CACHED, true],
      [DEVICE_LOCAL, false],
      [HOST_COHERENT, true],
    ],
  },
};

/** The memory types that can serve, best first. The later ones are for when a heap is full. */
export function rankMemoryTypes(
  { memoryTypes }: Filled<PhysicalDeviceMemoryProperties>,
  allowedTypeBits: number,
  usage: MemoryUsage,
): number[] {
  const { needs, wishes } = PREFERENCES[usage];
  const penalty = (flags: number): number =>
    wishes.reduce((sum, [flag, wanted]) => sum * 2 + (((flags & flag) !== 0) === wanted ? 0 : 1), 0);
  return memoryTypes
    .map(({ propertyFlags }, index) => ({ flags: propertyFlags, index }))
    .filter(
      ({ flags, index }) => (allowedTypeBits >>> index) & 1 && (flags & needs) === needs && !(flags & ~UNDERSTOOD),
    )
    .sort((a, b) => penalty(a.flags) - penalty(b.flags))
    .map(({ index }) => index);
}

const LARGEST_BLOCK = 256 * 2 ** 20;
const FIRST_BLOCK = 16 * 2 ** 20;

/** The size of a pool's next block: doubling from a modest start, and never more than an eighth of the heap. */
export function blockSizeFor(heapSize: number, blocksSoFar: number): number {
  return Math.min(FIRST_BLOCK * 2 ** blocksSoFar, LARGEST_BLOCK, 2 ** Math.floor(Math.log2(heapSize / 8)));
}
