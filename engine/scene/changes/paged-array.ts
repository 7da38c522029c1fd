import { type Entity, PAGE_ENTITIES, pageOf } from "../../ecs/entity.ts";

export { PAGE_ENTITIES, pageOf };

/** Changes are also recorded for blocks of this many pages, so that finding a few among very many is quick. */
const BLOCK_PAGES = 32;

/** 32-bit values for each entity, with a record of when each page last changed, so that a copy can catch up. */
export class PagedArray {
  readonly words: Uint32Array;
  readonly floats: Float32Array;
  readonly bytes: Buffer;
  /** Rises with each change. `revisions` has its value at each page's latest one. */
  revision = 0;
  readonly revisions: Float64Array;
  readonly pageBytes: number;
  readonly #blockRevisions: Float64Array;

  constructor(
    maxEntities: number,
    /** Words for each entity. */
    readonly width: number,
  ) {
    const pages = pageOf(maxEntities) + 1;
    this.words = new Uint32Array(pages * PAGE_ENTITIES * width);
    this.floats = new Float32Array(this.words.buffer);
    this.bytes = Buffer.from(this.words.buffer);
    this.revisions = new Float64Array(pages);
    this.pageBytes = PAGE_ENTITIES * width * this.words.BYTES_PER_ELEMENT;
    this.#blockRevisions = new Float64Array(Math.ceil(pages / BLOCK_PAGES));
  }

  mark(page: number): void {
    this.revisions[page] = this.#blockRevisions[Math.floor(page / BLOCK_PAGES)] = ++this.revision;
  }

  /** The first page from `start` on that has changed after a revision, or `end` if there is none before that. */
  nextChanged(revision: number, start: number, end: number): number {
    for (let page = start; page < end; ) {
      const block = Math.floor(page / BLOCK_PAGES);
      if (this.#blockRevisions[block] <= revision) page = (block + 1) * BLOCK_PAGES;
      else if (this.revisions[page] <= revision) page++;
      else return page;
    }
    return end;
  }

  /** For an array of width 1. */
  set(entity: Entity, value: number): void {
    this.words[entity] = value;
    this.mark(pageOf(entity));
  }

  /** Takes a page from an array of the same layout, which may end partway through it. */
  copyPage(source: Buffer, page: number): void {
    const start = page * this.pageBytes;
    source.copy(this.bytes, start, start, start + this.pageBytes);
    this.mark(page);
  }

  copyEntity(source: Uint32Array, entity: Entity): void {
    for (let index = entity * this.width; index < (entity + 1) * this.width; index++) this.words[index] = source[index];
    this.mark(pageOf(entity));
  }
}
