import type * as vk from "../../vulkan/index.ts";
import { Identity } from "../resources/identity.ts";
import type { Allocation, Allocator } from "./allocator.ts";
import type { MemoryUsage } from "./memory-types.ts";

/** A buffer that the CPU reads or writes in place. Its owner knows when the GPU is done with it. */
export class HostBuffer implements Disposable {
  readonly identity: Identity = new Identity();
  readonly handle: vk.Buffer;
  readonly allocation: Allocation;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly #owned: DisposableStack;

  constructor(device: vk.Device, allocator: Allocator, memory: MemoryUsage, size: number, usage: vk.BufferUsageFlags) {
    using cleanup = new DisposableStack();
    this.handle = cleanup.use(device.createBuffer({ size, usage })).named(`${memory} buffer`);
    this.allocation = cleanup.use(allocator.allocate(this.handle, memory));
    this.bytes = (this.allocation.mapped as Uint8Array).subarray(0, size);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, size);
    cleanup.use(this.identity);
    this.#owned = cleanup.move();
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }
}
