import type { Entity } from "../ecs/entity.ts";
import { PAGE_ENTITIES, PagedArray } from "./paged-array.ts";

/**
 * A copy of a store's array. Systems write stores directly and tell nobody, so comparing with a copy is how changes are
 * found. Both comparing and copying run at the speed of memory.
 */
export class Snapshot extends PagedArray {
  readonly #sourceBytes: Buffer;
  readonly sourceWords: Uint32Array;

  constructor(source: Float32Array | Uint32Array, maxEntities: number) {
    super(maxEntities, source.length / (maxEntities + 1));
    this.#sourceBytes = Buffer.from(source.buffer);
    this.sourceWords = new Uint32Array(source.buffer);
  }

  differs(page: number): boolean {
    const start = page * this.pageBytes;
    const end = Math.min(start + this.pageBytes, this.#sourceBytes.length);
    return this.bytes.compare(this.#sourceBytes, start, end, start, end) !== 0;
  }

  take(page: number): void {
    this.copyPage(this.#sourceBytes, page);
  }

  /** Calls `visit` for each entity of the page that differs from its source. */
  forEachChange(page: number, visit: (entity: Entity) => void): void {
    const { words, sourceWords, width } = this;
    const end = Math.min((page + 1) * PAGE_ENTITIES * width, sourceWords.length);
    for (let index = page * PAGE_ENTITIES * width; index < end; index++) {
      if (words[index] === sourceWords[index]) continue;
      const entity = Math.floor(index / width);
      visit(entity);
      index = (entity + 1) * width - 1;
    }
  }
}
