import type { BufferUsage, Gpu, GpuBuffer } from "../gpu/index.ts";

const SMALLEST = 4096;

/** A buffer whose size follows its contents in powers of two, keeping what it holds. */
export class GrowingBuffer implements Disposable {
  buffer: GpuBuffer;

  constructor(
    private readonly gpu: Gpu,
    private readonly name: string,
    private readonly usage: readonly BufferUsage[] = ["storage"],
  ) {
    this.buffer = gpu.createBuffer({ name, usage, size: SMALLEST });
  }

  reserve(bytes: number): GpuBuffer {
    if (bytes > this.buffer.size) this.fit(bytes);
    return this.buffer;
  }

  /** Grows or shrinks it, keeping only the first `bytes`. */
  fit(bytes: number): void {
    const size = 2 ** Math.ceil(Math.log2(Math.max(bytes, SMALLEST)));
    if (size === this.buffer.size) return;
    const fitting = this.gpu.createBuffer({ name: this.name, usage: this.usage, size });
    using old = this.buffer;
    this.buffer = fitting;
    fitting.copyFrom(old, { size: Math.min(size, old.size) });
  }

  write(data: ArrayBufferView, offset: number = 0): void {
    this.reserve(offset + data.byteLength).write(data, offset);
  }

  /** Makes `data` all that it holds, and gives back the room beyond. */
  replace(data: ArrayBufferView): void {
    this.fit(data.byteLength);
    this.buffer.write(data);
  }

  [Symbol.dispose](): void {
    this.buffer[Symbol.dispose]();
  }
}
