import { ptr, toArrayBuffer } from "bun:ffi";
import * as vk from "../../engine/vulkan/index.ts";
import { demand, layer } from "./fake-layer.ts";

const { DEVICE_LOCAL, HOST_VISIBLE, HOST_COHERENT, HOST_CACHED } = vk.MemoryPropertyFlags;
const MIB = 2 ** 20;
const LIMITS = { nonCoherentAtomSize: 256, bufferImageGranularity: 65_536, maxMemoryAllocationCount: 4096 };
const TYPES = [
  { propertyFlags: DEVICE_LOCAL, heapIndex: 0 },
  { propertyFlags: HOST_VISIBLE, heapIndex: 1 },
  { propertyFlags: HOST_VISIBLE | HOST_CACHED, heapIndex: 1 },
  { propertyFlags: DEVICE_LOCAL | HOST_VISIBLE, heapIndex: 2 },
];

/**
 * A discrete GPU's memory: its own heap, the system's, and a small window of its own that the CPU can see. None is
 * coherent: a mapping is a copy, which only flushing and invalidating bring in step. `free` is the room in each heap,
 * and a test may lower it, as another program would.
 */
export function discreteMemory({ heaps = [1024 * MIB, 512 * MIB, 16 * MIB] } = {}) {
  const free = [...heaps];
  const blocks = new Map();
  const sizes = new WeakMap();
  let realType: number;

  function requirements(next, info, request) {
    const answer = next(info, request);
    sizes.set(info.buffer ?? info.image, answer.memoryRequirements.size);
    answer.memoryRequirements.memoryTypeBits = 0b1111;
    return answer;
  }

  function bind(next, resource, memory, offset) {
    const block = blocks.get(memory);
    const page = (byte) => Math.floor(byte / LIMITS.bufferImageGranularity);
    const [first, last] = [page(offset), page(offset + sizes.get(resource) - 1)];
    const others = block.bound[resource.kind === "Image" ? "Buffer" : "Image"];
    const clash = others.some((other) => !other.resource.destroyed && other.first <= last && first <= other.last);
    demand(!clash, "a buffer and an image may not share a page");
    block.bound[resource.kind].push({ resource, first, last });
    next(resource, memory, offset);
  }

  const copying = (from, to) => (_next, ranges) => {
    for (const { memory, offset = 0, size } of ranges) {
      const block = blocks.get(memory);
      const end = size === vk.WHOLE_SIZE ? block.size : offset + size;
      const atom = LIMITS.nonCoherentAtomSize;
      demand(block.copy && end <= block.size, "a range must lie in mapped memory");
      demand(offset % atom === 0 && (end % atom === 0 || end === block.size), "a range must be whole atoms");
      block[to].set(block[from].subarray(offset, end), offset);
    }
  };

  const intercept = layer({
    vkGetPhysicalDeviceProperties(next) {
      const real = next();
      return { ...real, deviceType: vk.PhysicalDeviceType.DISCRETE_GPU, limits: { ...real.limits, ...LIMITS } };
    },
    vkGetPhysicalDeviceMemoryProperties(next) {
      realType = next().memoryTypes.findIndex(({ propertyFlags }) => propertyFlags & HOST_COHERENT);
      const flags = (index) => (index === 1 ? 0 : vk.MemoryHeapFlags.DEVICE_LOCAL);
      return { memoryTypes: TYPES, memoryHeaps: heaps.map((size, index) => ({ size, flags: flags(index) })) };
    },
    vkGetBufferMemoryRequirements2: requirements,
    vkGetImageMemoryRequirements2: requirements,
    vkAllocateMemory(next, info) {
      const { allocationSize: size, memoryTypeIndex } = info;
      const type = TYPES[memoryTypeIndex];
      demand(blocks.size < LIMITS.maxMemoryAllocationCount, "there may be only 4,096 allocations");
      demand(size <= heaps[type.heapIndex], "an allocation may not be larger than its heap");
      if (size > free[type.heapIndex])
        throw new vk.VulkanError("vkAllocateMemory", vk.Result.ERROR_OUT_OF_DEVICE_MEMORY);
      const memory = next({ ...info, memoryTypeIndex: realType });
      free[type.heapIndex] -= size;
      blocks.set(memory, { ...type, size, bound: { Buffer: [], Image: [] } });
      return memory;
    },
    vkFreeMemory(next, memory) {
      const { heapIndex, size } = blocks.get(memory);
      free[heapIndex] += size;
      blocks.delete(memory);
      next(memory);
    },
    vkMapMemory(next, memory, offset) {
      const block = blocks.get(memory);
      demand(block.propertyFlags & HOST_VISIBLE, "only host-visible memory can be mapped");
      block.real = new Uint8Array(toArrayBuffer(next(memory, 0, vk.WHOLE_SIZE), 0, block.size));
      block.copy = new Uint8Array(new ArrayBuffer(block.size));
      return ptr(block.copy) + offset;
    },
    vkBindBufferMemory: bind,
    vkBindImageMemory: bind,
    vkFlushMappedMemoryRanges: copying("copy", "real"),
    vkInvalidateMappedMemoryRanges: copying("real", "copy"),
  });
  return Object.assign(intercept, { free });
}
