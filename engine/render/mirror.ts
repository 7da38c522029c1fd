import type { Gpu } from "../gpu/index.ts";
import { type PagedArray, pageOf } from "../scene/paged-array.ts";
import { GrowingBuffer } from "./growing-buffer.ts";

/** Unchanged pages between changed ones are sent too, up to this many, since each separate copy has its own cost. */
const MAX_GAP = 4;

/** A per-entity array on the GPU, byte for byte. Only pages that have changed are sent. */
export class Mirror extends GrowingBuffer {
  #revision = 0;

  constructor(
    gpu: Gpu,
    name: string,
    private readonly source: PagedArray,
  ) {
    super(gpu, name);
  }

  update(entityEnd: number): void {
    const { bytes, pageBytes, revision, revisions } = this.source;
    const pages = pageOf(entityEnd - 1) + 1;
    this.reserve(pages * pageBytes);
    if (revision === this.#revision) return;
    for (let first = 0; first < pages; first++) {
      if (revisions[first] <= this.#revision) continue;
      let last = first;
      for (let page = first + 1; page < pages && page - last - 1 <= MAX_GAP; page++) {
        if (revisions[page] > this.#revision) last = page;
      }
      this.write(bytes.subarray(first * pageBytes, (last + 1) * pageBytes), first * pageBytes);
      first = last;
    }
    this.#revision = revision;
  }
}
