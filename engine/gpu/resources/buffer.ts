import { BunsenError } from "../../base/errors.ts";
import { alignUp } from "../../base/numbers.ts";
import { checkOptions } from "../../base/options.ts";
import * as vk from "../../vulkan/index.ts";
import { USES } from "../commands/access.ts";
import type { Core } from "../core.ts";
import { GpuResource } from "./resource.ts";
import { bytesOf, download, stage } from "./transfers.ts";

const USAGES = {
  vertex: vk.BufferUsageFlags.VERTEX_BUFFER,
  index: vk.BufferUsageFlags.INDEX_BUFFER,
  uniform: vk.BufferUsageFlags.UNIFORM_BUFFER,
  storage: vk.BufferUsageFlags.STORAGE_BUFFER,
  indirect: vk.BufferUsageFlags.INDIRECT_BUFFER,
};

/** A way in which a buffer may be used. */
export type BufferUsage = keyof typeof USAGES;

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

/** vkCmdFillBuffer works in words. */
const WORD = 4;

/** Bytes in the GPU's own memory. Writes, copies and passes take effect in the order they are asked for. */
export class GpuBuffer extends GpuResource<BufferUsage> {
  /** The raw buffer. */
  readonly handle: vk.Buffer;
  /** In bytes. */
  readonly size: number;
  /** @internal */
  readonly indexType: "uint16" | "uint32";
  readonly #regions = [{ srcOffset: 0, dstOffset: 0, size: 0 }];

  /** @internal */
  constructor(core: Core, description: BufferDescription) {
    checkOptions("A buffer", description, ["name", "size", "data", "usage"]);
    const { name = "unnamed", data, size = data && bytesOf(data).length, usage } = description;
    super(core, "Buffer", name, usage ?? (Object.keys(USAGES) as BufferUsage[]));
    if (size === undefined || !Number.isSafeInteger(size) || size < 1) {
      throw new BunsenError(`${this} needs a size of 1 byte or more, not ${size}.`);
    }
    const { largestAllocation } = core.allocator;
    if (size > largestAllocation)
      throw new BunsenError(`${this} has ${size} bytes, and this GPU allows ${largestAllocation}.`);
    this.size = size;
    this.indexType = data instanceof Uint16Array ? "uint16" : "uint32";
    if (data) this.assertRange(0, bytesOf(data).length);
    const flags = this.usageFlags(USAGES) | vk.BufferUsageFlags.TRANSFER_SRC | vk.BufferUsageFlags.TRANSFER_DST;

    using cleanup = new DisposableStack();
    cleanup.use(this);
    this.handle = this.owned
      .use(core.context.device.createBuffer({ size: alignUp(size, WORD), usage: flags }))
      .named(name);
    this.owned.use(core.allocator.allocate(this.handle));
    if (data?.byteLength !== size) this.clear();
    if (data) this.write(data);
    cleanup.move();
  }

  /** `data` is copied before this returns. */
  write(data: ArrayBufferView, offset: number = 0): void {
    if (data?.byteLength === 0) this.assertRange(offset, 0);
    else this.writePart(bytesOf(data), 0, data.byteLength, offset);
  }

  /** As `write` of `bytes.subarray(start, end)`, but it allocates nothing. By default they keep their place. */
  writePart(bytes: Uint8Array, start: number, end: number, offset: number = start): void {
    this.assertRange(offset, end - start);
    if (!(Number.isInteger(start) && start >= 0 && end <= bytes.length))
      throw new BunsenError(`${this} cannot take bytes ${start} to ${end} of ${bytes.length}.`);
    if (end === start) return;
    const source = stage(this.core, this, bytes, start, end);
    this.#copy(source.handle, this.core.recorder().staging.offset, offset, end - start);
  }

  /** Sets every byte to zero. */
  clear(): void {
    this.assertUsable();
    const { commands } = this.core.recorder();
    this.core.barriers.use(this, USES.copyTarget).flush(commands);
    commands.fillBuffer(this.handle, 0, vk.WHOLE_SIZE, 0);
    this.core.barriers.settleLater(this);
  }

  /** Copies from another buffer without the CPU seeing the bytes. By default, all of `source`. */
  copyFrom(source: GpuBuffer, range: { sourceOffset?: number; offset?: number; size?: number } = {}): void {
    const { sourceOffset = 0, offset = 0, size = source.size - sourceOffset } = range;
    if (source === this) throw new BunsenError(`${this} cannot copy from itself.`);
    source.assertUsable(this.core);
    source.assertRange(sourceOffset, size);
    this.assertRange(offset, size);
    if (size === 0) return;
    const { commands } = this.core.recorder();
    this.core.barriers.use(source, USES.copySource).use(this, USES.copyTarget).flush(commands);
    this.#copy(source.handle, sourceOffset, offset, size);
  }

  /** Waits for all work so far, and returns a copy of the bytes. */
  read(offset: number = 0, size: number = this.size - offset): ArrayBuffer {
    this.assertRange(offset, size);
    return download(this.core, this, size, (commands, target) =>
      commands.copyBuffer(this.handle, target, [{ srcOffset: offset, size }]),
    ).buffer;
  }

  /** @internal */
  assertRange(offset: number, size: number): void {
    this.assertUsable();
    if (
      !(Number.isInteger(offset) && Number.isInteger(size) && offset >= 0 && size >= 0 && offset + size <= this.size)
    ) {
      throw new BunsenError(`${this} has ${this.size} bytes, which does not cover ${size} at offset ${offset}.`);
    }
  }

  #copy(source: vk.Buffer, sourceOffset: number, offset: number, size: number): void {
    const region = this.#regions[0];
    region.srcOffset = sourceOffset;
    region.dstOffset = offset;
    region.size = size;
    this.core.recorder().commands.copyBuffer(source, this.handle, this.#regions);
    this.core.barriers.settleLater(this);
  }
}
