import type { BufferUsage, Gpu, GpuBuffer } from "../gpu/index.ts";

const FIRST_SIZE = 64 * 2 ** 10;

/** A buffer that doubles when it must, keeping what it holds. */
export class GrowingBuffer implements Disposable {
  buffer: GpuBuffer;

  constructor(
    private readonly gpu: Gpu,
    private readonly name: string,
    private readonly usage: readonly BufferUsage[] = ["storage"],
  ) {
    this.buffer = gpu.createBuffer({ name, usage, size: FIRST_SIZE });
  }

  reserve(bytes: number): GpuBuffer {
    if (bytes > this.buffer.size) {
      const larger = this.gpu.createBuffer({
        name: this.name,
        usage: this.usage,
        size: 2 ** Math.ceil(Math.log2(bytes)),
      });
      using old = this.buffer;
      this.buffer = larger;
      larger.copyFrom(old);
    }
    return this.buffer;
  }

  write(data: ArrayBufferView, offset: number = 0): void {
    this.reserve(offset + data.byteLength).write(data, offset);
  }

  [Symbol.dispose](): void {
    this.buffer[Symbol.dispose]();
  }
}
