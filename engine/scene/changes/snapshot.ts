import type { Entity } from "../../ecs/entity.ts";
import type { FieldData } from "../../ecs/field-data.ts";
import { PAGE_ENTITIES, PagedArray } from "./paged-array.ts";

/**
 * A copy of a field of 32-bit values. Systems write stores directly and tell nobody, so comparing with a copy is how
 * changes are found. Both comparing and copying run at the speed of memory.
 */
export class Snapshot extends PagedArray {
  readonly #sourceBytes: Buffer;
  readonly sourceWords: Uint32Array;
  /** The source's counts of writes, from when each page was last known to be the same. */
  readonly #writeCounts: Uint32Array;

  constructor(
    private readonly source: FieldData,
    maxEntities: number,
  ) {
    super(maxEntities, source.width);
    this.#sourceBytes = Buffer.from(source.values.buffer);
    this.sourceWords = new Uint32Array(source.values.buffer);
    this.#writeCounts = new Uint32Array(source.writeCounts.length);
  }

  differs(page: number): boolean {
    const { lent, writeCounts } = this.source;
    if (!lent && writeCounts[page] === this.#writeCounts[page]) return false;
    const start = page * this.pageBytes;
    const end = Math.min(start + this.pageBytes, this.#sourceBytes.length);
    if (this.bytes.compare(this.#sourceBytes, start, end, start, end) !== 0) return true;
    this.#writeCounts[page] = writeCounts[page];
    return false;
  }

  take(page: number): void {
    this.copyPage(this.#sourceBytes, page);
    this.#writeCounts[page] = this.source.writeCounts[page];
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
