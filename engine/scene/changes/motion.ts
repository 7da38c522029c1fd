import type { Entity } from "../../ecs/entity.ts";
import type { FieldData } from "../../ecs/field-data.ts";
import { PagedArray, pageOf } from "./paged-array.ts";
import { Snapshot } from "./snapshot.ts";

/**
 * One field of all transforms, as it stands and as it stood a tick earlier. Frames are drawn between the two.
 * Only what ticks do is smoothed: a change made outside them shows at once, and in full.
 */
export class Motion {
  readonly current: Snapshot;
  readonly previous: PagedArray;
  /** For each page of `previous`, the revision of `current` that it is a copy of, or Infinity. */
  readonly origins: Float64Array;
  /** The first `#movingCount` are the pages in which the two differ. */
  readonly #moving: Int32Array;
  #movingCount = 0;
  readonly #isMoving: Uint8Array;

  constructor(source: FieldData, maxEntities: number) {
    this.current = new Snapshot(source, maxEntities);
    this.previous = new PagedArray(maxEntities, this.current.width);
    const pages = pageOf(maxEntities) + 1;
    this.origins = new Float64Array(pages);
    this.#moving = new Int32Array(pages);
    this.#isMoving = new Uint8Array(pages);
  }

  afterTick(pages: readonly number[]): void {
    const moving = this.#moving;
    const wereMoving = this.#movingCount;
    this.#movingCount = 0;
    // Each is copied back and taken anew in one visit, while it is in the processor's cache.
    for (let index = 0; index < wereMoving; index++) {
      this.#copyBack(moving[index]);
      this.#follow(moving[index]);
    }
    for (let index = 0; index < pages.length; index++) if (!this.#isMoving[pages[index]]) this.#follow(pages[index]);
  }

  /** Takes in what has changed since the last tick. */
  catchUp(pages: readonly number[]): void {
    const { current } = this;
    for (let index = 0; index < pages.length; index++) {
      const page = pages[index];
      if (!current.differs(page)) continue;
      if (this.#isMoving[page]) current.forEachChange(page, this.#showAtOnce);
      current.take(page);
      if (!this.#isMoving[page]) this.#copyBack(page);
    }
  }

  /** Makes the entity arrive without travelling. */
  snap(entity: Entity): void {
    if (this.#isMoving[pageOf(entity)]) this.#replacePrevious(entity, this.current.words);
  }

  #follow(page: number): void {
    const moves = this.current.differs(page);
    this.#isMoving[page] = Number(moves);
    if (!moves) return;
    this.current.take(page);
    this.#moving[this.#movingCount++] = page;
  }

  readonly #showAtOnce = (entity: Entity): void => this.#replacePrevious(entity, this.current.sourceWords);

  #replacePrevious(entity: Entity, source: Uint32Array): void {
    this.previous.copyEntity(source, entity);
    this.origins[pageOf(entity)] = Infinity;
  }

  #copyBack(page: number): void {
    this.previous.copyPage(this.current.bytes, page);
    this.origins[page] = this.current.revisions[page];
  }
}
