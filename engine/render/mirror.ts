import type { Gpu } from "../gpu/index.ts";
import type { Motion } from "../scene/changes/motion.ts";
import { type PagedArray, pageOf } from "../scene/changes/paged-array.ts";
import { GrowingBuffer } from "./growing-buffer.ts";

/** Unchanged pages between changed ones are sent too, up to this many, since each separate copy has its own cost. */
const MAX_GAP = 4;

/** A per-entity array on the GPU, byte for byte. Only pages that have changed are sent. */
export class Mirror extends GrowingBuffer {
  /** That of the source when it was last sent. */
  revision = 0;

  constructor(
    gpu: Gpu,
    name: string,
    protected readonly source: PagedArray,
  ) {
    super(gpu, name);
  }

  update(entityEnd: number): void {
    const { source } = this;
    const pages = this.makeRoom(entityEnd);
    if (source.revision === this.revision) return;
    for (let next = source.nextChanged(this.revision, 0, pages); next < pages; ) {
      const first = next;
      let end: number;
      do {
        end = next + 1;
        next = source.nextChanged(this.revision, end, pages);
      } while (next < pages && this.joins(end - 1, next));
      this.send(first, end);
    }
    this.revision = source.revision;
  }

  /** Returns how many pages that takes. */
  makeRoom(entityEnd: number): number {
    const pages = pageOf(entityEnd - 1) + 1;
    this.reserve(pages * this.source.pageBytes);
    return pages;
  }

  /** Whether a changed page and the next one that has changed are sent together. */
  protected joins(page: number, next: number): boolean {
    return next - page - 1 <= MAX_GAP;
  }

  protected send(first: number, end: number): void {
    const { bytes, pageBytes } = this.source;
    this.buffer.writePart(bytes, first * pageBytes, end * pageBytes);
  }
}

/**
 * The tick before, for one field of all transforms. As a rule that is what the last frame had as its latest tick, so
 * the GPU copies it from there and nothing is uploaded. Update it before `current`.
 */
export class PreviousMirror extends Mirror {
  constructor(
    gpu: Gpu,
    name: string,
    private readonly motion: Motion,
    private readonly current: Mirror,
  ) {
    super(gpu, name, motion.previous);
  }

  override makeRoom(entityEnd: number): number {
    this.current.makeRoom(entityEnd);
    return super.makeRoom(entityEnd);
  }

  protected override joins(page: number, next: number): boolean {
    if (this.#isOnGpu(page) !== this.#isOnGpu(next)) return false;
    return this.#isOnGpu(page) ? next === page + 1 : super.joins(page, next);
  }

  protected override send(first: number, end: number): void {
    const offset = first * this.source.pageBytes;
    const size = (end - first) * this.source.pageBytes;
    if (this.#isOnGpu(first)) this.buffer.copyFrom(this.current.buffer, { sourceOffset: offset, offset, size });
    else super.send(first, end);
  }

  /** For a page that has changed since the last update. */
  #isOnGpu(page: number): boolean {
    return this.motion.origins[page] <= this.current.revision;
  }
}
