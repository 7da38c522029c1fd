import { alignUp } from "../../base/numbers.ts";
import type { HostBuffer } from "./host-buffer.ts";

interface Chunk {
  buffer: HostBuffer;
  used: number;
  idleRounds: number;
}

/** After this many submissions without use, the room that a burst of uploads needed goes back to the allocator. */
const IDLE_ROUNDS_KEPT = 300;

/** Memory that lives for one submission: handed out in order, and taken back all at once. */
export class Stream implements Disposable {
  /** Where the latest reservation is. */
  offset = 0;
  /** Bytes reserved since the last reset. */
  used = 0;
  #chunks: Chunk[] = [];

  constructor(
    private readonly createBuffer: (size: number) => HostBuffer,
    private readonly chunkSize: number,
  ) {}

  /** Returns the buffer, and leaves the place within it in `offset`: this runs for every draw, so it makes no object. */
  reserve(size: number, alignment: number): HostBuffer {
    let chunk: Chunk | undefined;
    for (let index = 0; index < this.#chunks.length && !chunk; index++) {
      const candidate = this.#chunks[index];
      if (alignUp(candidate.used, alignment) + size <= candidate.buffer.bytes.length) chunk = candidate;
    }
    if (!chunk) {
      chunk = { buffer: this.createBuffer(alignUp(size, this.chunkSize)), used: 0, idleRounds: 0 };
      this.#chunks.push(chunk);
    }
    this.offset = alignUp(chunk.used, alignment);
    this.used += size;
    chunk.used = this.offset + size;
    return chunk.buffer;
  }

  flush(): void {
    for (const { buffer, used } of this.#chunks) buffer.allocation.flush(0, used);
  }

  /** Call once the GPU has finished reading. */
  reset(): void {
    for (let index = this.#chunks.length - 1; index >= 0; index--) {
      const chunk = this.#chunks[index];
      chunk.idleRounds = chunk.used === 0 ? chunk.idleRounds + 1 : 0;
      chunk.used = 0;
      const extra = index > 0 || chunk.buffer.bytes.length > this.chunkSize;
      if (extra && chunk.idleRounds > IDLE_ROUNDS_KEPT) this.#chunks.splice(index, 1)[0].buffer[Symbol.dispose]();
    }
    this.used = 0;
  }

  [Symbol.dispose](): void {
    for (const { buffer } of this.#chunks) buffer[Symbol.dispose]();
    this.#chunks = [];
  }
}
