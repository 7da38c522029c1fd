import { toArrayBuffer } from "bun:ffi";
import { alignUp } from "../../base/numbers.ts";
import { Tlsf } from "../../base/tlsf.ts";
import * as vk from "../../vulkan/index.ts";

export interface BlockDescription {
  type: number;
  size: number;
  /** What flushes must be aligned to, or undefined for memory that needs none. */
  atomSize: number | undefined;
  next?: vk.MemoryAllocateInfo["next"];
}

/** One `VkDeviceMemory`, divided among resources. */
export class Block implements Disposable {
  readonly memory: vk.DeviceMemory;
  readonly ranges: Tlsf;
  #mapping: ArrayBuffer | undefined;

  constructor(
    private readonly device: vk.Device,
    readonly description: BlockDescription,
  ) {
    const { type, size, next } = description;
    this.ranges = new Tlsf(size);
    using cleanup = new DisposableStack();
    this.memory = cleanup.use(device.allocateMemory({ allocationSize: size, memoryTypeIndex: type, next }));
    this.memory.named(`memory type ${type}`);
    cleanup.move();
  }

  /** Mapping twice is illegal, even for ranges apart, so the whole block is mapped once and stays so. */
  map(): ArrayBuffer {
    this.#mapping ??= toArrayBuffer(this.device.mapMemory(this.memory, 0, vk.WHOLE_SIZE), 0, this.ranges.size);
    return this.#mapping;
  }

  /** Makes the CPU's writes visible to the GPU ("flush"), or the GPU's to the CPU ("invalidate"). */
  synchronize(direction: "flush" | "invalidate", offset: number, size: number): void {
    const { atomSize } = this.description;
    if (atomSize === undefined || size === 0) return;
    const start = Math.floor(offset / atomSize) * atomSize;
    const end = Math.min(alignUp(offset + size, atomSize), this.ranges.size);
    const ranges = [{ memory: this.memory, offset: start, size: end - start }];
    if (direction === "flush") this.device.flushMappedMemoryRanges(ranges);
    else this.device.invalidateMappedMemoryRanges(ranges);
  }

  [Symbol.dispose](): void {
    // Detaching empties every view of the mapping, so that a stale one cannot touch freed memory.
    this.#mapping?.transfer(0);
    this.#mapping = undefined;
    this.memory[Symbol.dispose]();
  }
}
