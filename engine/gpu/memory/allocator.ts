import { BunsenError } from "../../base/errors.ts";
import { alignUp } from "../../base/numbers.ts";
import type { Range } from "../../base/tlsf.ts";
import * as vk from "../../vulkan/index.ts";
import type { Context } from "../context/context.ts";
import { Block } from "./block.ts";
import { blockSizeFor, type MemoryUsage, rankMemoryTypes } from "./memory-types.ts";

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

/** Gives memory to raw Vulkan buffers and images, and binds it. */
export interface MemoryAllocator {
  /** Finds memory for a buffer or an image, and binds it. An image of linear tiling must say so. */
  allocate(resource: vk.Buffer | vk.Image, usage?: MemoryUsage, tiling?: "optimal" | "linear"): Allocation;
  /** What it holds now. */
  readonly statistics: MemoryStatistics;
}

interface Request {
  size: number;
  alignment: number;
  /** Linear and optimal resources keep to separate blocks, so `bufferImageGranularity` never applies. */
  tiling: "optimal" | "linear";
  mapped: boolean;
  dedicated: "required" | "preferred" | undefined;
  owner: vk.MemoryDedicatedAllocateInfo;
}

/** Drivers prefer a block apart for some small images too, but there may be only 4,096 blocks in all. */
const SMALLEST_PREFERRED_DEDICATED = 2 ** 20;

export class Allocator implements MemoryAllocator, Disposable {
  /** In bytes. A larger buffer must not even be described to the driver. */
  readonly largestAllocation: number;
  readonly #pools = new Map<string, Block[]>();
  readonly #blocks = new Set<Block>();

  constructor(private readonly context: Context) {
    const { next } = context.physicalDevice.getProperties2({ next: { PhysicalDeviceMaintenance3Properties: {} } });
    const largestHeap = Math.max(...context.adapter.memory.memoryHeaps.map(({ size }) => size));
    this.largestAllocation = Math.min(
      Number(next.PhysicalDeviceMaintenance3Properties.maxMemoryAllocationSize),
      largestHeap,
    );
  }

  allocate(
    resource: vk.Buffer | vk.Image,
    usage: MemoryUsage = "device",
    tiling: "optimal" | "linear" = resource.kind === "Image" ? "optimal" : "linear",
  ): Allocation {
    const { device, adapter } = this.context;
    const query = { next: { MemoryDedicatedRequirements: {} } };
    const { memoryRequirements, next } =
      resource.kind === "Image"
        ? device.getImageMemoryRequirements2({ image: resource }, query)
        : device.getBufferMemoryRequirements2({ buffer: resource }, query);
    const { size, alignment, memoryTypeBits } = memoryRequirements;
    const { requiresDedicatedAllocation, prefersDedicatedAllocation } = next.MemoryDedicatedRequirements;
    const prefers = prefersDedicatedAllocation && size >= SMALLEST_PREFERRED_DEDICATED;
    const request: Request = {
      size,
      alignment,
      tiling,
      mapped: usage !== "device",
      dedicated: requiresDedicatedAllocation ? "required" : prefers ? "preferred" : undefined,
      owner: resource.kind === "Image" ? { image: resource } : { buffer: resource },
    };

    for (const type of rankMemoryTypes(adapter.memory, memoryTypeBits, usage)) {
      const allocation = this.#allocateFrom(type, request);
      if (!allocation) continue;
      using cleanup = new DisposableStack();
      cleanup.use(allocation);
      if (resource.kind === "Image") device.bindImageMemory(resource, allocation.memory, allocation.offset);
      else device.bindBufferMemory(resource, allocation.memory, allocation.offset);
      cleanup.move();
      return allocation;
    }
    const { reservedBytes, deviceAllocations } = this.statistics;
    const held = `${mebibytes(reservedBytes)} are held in ${deviceAllocations} blocks`;
    throw new BunsenError(`The GPU is out of memory: ${resource} needs ${mebibytes(size)}, and ${held}.`);
  }

  get statistics(): MemoryStatistics {
    const { memoryTypes, memoryHeaps } = this.context.adapter.memory;
    const totals = { reservedBytes: 0, allocations: 0, usedBytes: 0, heapBytes: memoryHeaps.map(() => 0) };
    for (const { ranges, description } of this.#blocks) {
      totals.reservedBytes += ranges.size;
      totals.allocations += ranges.count;
      totals.usedBytes += ranges.used;
      totals.heapBytes[memoryTypes[description.type].heapIndex] += ranges.size;
    }
    return { deviceAllocations: this.#blocks.size, ...totals };
  }

  /** Blocks that still hold something are left for the context to report as leaks. */
  [Symbol.dispose](): void {
    for (const block of this.#blocks) if (block.ranges.count === 0) this.#destroy(block);
  }

  #allocateFrom(type: number, request: Request): Allocation | undefined {
    const { memoryTypes, memoryHeaps } = this.context.adapter.memory;
    const heapSize = memoryHeaps[memoryTypes[type].heapIndex].size;
    // Flushes round outwards to whole atoms, which must not reach into a neighbour.
    const atom = this.#atomSize(type) ?? 1;
    const size = alignUp(request.size, atom);
    const alignment = Math.max(request.alignment, atom);
    const alone = (): Allocation | undefined => {
      const block = this.#createBlock(type, request.size, request.owner);
      return block && this.#wrap(block, block.ranges.allocate(request.size, 1) as Range, request, undefined);
    };
    if (request.dedicated === "required") return alone();
    if (request.dedicated || size > blockSizeFor(heapSize, Infinity) / 2) {
      const allocation = alone();
      if (allocation) return allocation;
    }

    const key = `${type} ${request.tiling}`;
    const pool = this.#pools.get(key) ?? [];
    this.#pools.set(key, pool);
    for (const block of pool) {
      const range = block.ranges.allocate(size, alignment);
      if (range) return this.#wrap(block, range, request, pool);
    }
    // A heap too full for a whole block may still have room for a smaller one.
    const wanted = Math.max(blockSizeFor(heapSize, pool.length), 2 ** Math.ceil(Math.log2(size)));
    for (const blockSize of new Set([1, 2, 4, 8].map((divisor) => Math.max(size, wanted / divisor)))) {
      const block = this.#createBlock(type, blockSize);
      if (!block) continue;
      pool.push(block);
      return this.#wrap(block, block.ranges.allocate(size, alignment) as Range, request, pool);
    }
    return undefined;
  }

  /** Undefined when the heap is full. */
  #createBlock(type: number, size: number, owner?: vk.MemoryDedicatedAllocateInfo): Block | undefined {
    const { device, adapter, limits, enabled } = this.context;
    const { heapIndex } = adapter.memory.memoryTypes[type];
    const fits = this.statistics.heapBytes[heapIndex] + size <= adapter.memory.memoryHeaps[heapIndex].size;
    if (!fits || size > this.largestAllocation || this.#blocks.size >= limits.maxMemoryAllocationCount)
      return undefined;
    const addressable = enabled.features.has("bufferDeviceAddress");
    const next = {
      MemoryDedicatedAllocateInfo: owner,
      MemoryAllocateFlagsInfo: addressable ? { flags: vk.MemoryAllocateFlags.DEVICE_ADDRESS } : undefined,
    };
    try {
      const block = new Block(device, { type, size, atomSize: this.#atomSize(type), next });
      this.#blocks.add(block);
      return block;
    } catch (error) {
      const { ERROR_OUT_OF_DEVICE_MEMORY, ERROR_OUT_OF_HOST_MEMORY, ERROR_TOO_MANY_OBJECTS } = vk.Result;
      if (vk.failedWith(error, ERROR_OUT_OF_DEVICE_MEMORY, ERROR_OUT_OF_HOST_MEMORY, ERROR_TOO_MANY_OBJECTS))
        return undefined;
      throw error;
    }
  }

  #wrap(block: Block, range: Range, request: Request, pool: Block[] | undefined): Allocation {
    const { offset } = range;
    const { size } = request;
    using cleanup = new DisposableStack();
    cleanup.defer(() => this.#free(block, range, pool));
    const mapped = request.mapped ? new Uint8Array(block.map(), offset, size) : undefined;
    const owned = cleanup.move();
    return {
      memory: block.memory,
      memoryType: block.description.type,
      offset,
      size,
      mapped,
      flush: (start = 0, length = size - start) => block.synchronize("flush", offset + start, length),
      invalidate: (start = 0, length = size - start) => block.synchronize("invalidate", offset + start, length),
      [Symbol.dispose]: () => owned.dispose(),
    };
  }

  #free(block: Block, range: Range, pool: Block[] | undefined): void {
    block.ranges.free(range);
    if (block.ranges.count > 0) return;
    if (!pool) {
      this.#destroy(block);
      return;
    }
    // One empty block stays, the smaller, so that a resource which comes and goes does not call the driver each time.
    const empty = pool.filter(({ ranges }) => ranges.count === 0).sort((a, b) => a.ranges.size - b.ranges.size);
    for (const spare of empty.slice(1)) this.#destroy(pool.splice(pool.indexOf(spare), 1)[0]);
  }

  #destroy(block: Block): void {
    this.#blocks.delete(block);
    block[Symbol.dispose]();
  }

  #atomSize(type: number): number | undefined {
    const { HOST_VISIBLE, HOST_COHERENT } = vk.MemoryPropertyFlags;
    const flags = this.context.adapter.memory.memoryTypes[type].propertyFlags & (HOST_VISIBLE | HOST_COHERENT);
    return flags === HOST_VISIBLE ? this.context.limits.nonCoherentAtomSize : undefined;
  }
}

function mebibytes(bytes: number): string {
  return `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}
