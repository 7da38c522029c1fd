import type { Entity } from "../ecs/entity.ts";
import { PagedArray, pageOf } from "./paged-array.ts";
import { Snapshot } from "./snapshot.ts";

/**
 * One field of all transforms, as it stands and as it stood a tick earlier. Frames are drawn between the two.
 * Only what ticks do is smoothed: a change made outside them shows at once, and in full.
 */
export class Motion {
  readonly current: Snapshot;
  readonly previous: PagedArray;
  /** The pages in which the two differ. */
  readonly #moving = new Set<number>();

  constructor(source: Float32Array, maxEntities: number) {
    this.current = new Snapshot(source, maxEntities);
    this.previous = new PagedArray(maxEntities, this.current.width);
  }

  afterTick(pages: readonly number[]): void {
    const { current, previous } = this;
    for (const page of this.#moving) previous.copyPage(current.bytes, page);
    this.#moving.clear();
    for (const page of pages) {
      if (!current.differs(page)) continue;
      current.take(page);
      this.#moving.add(page);
    }
  }

  /** Takes in what has changed since the last tick. */
  catchUp(pages: readonly number[]): void {
    const { current, previous } = this;
    for (const page of pages) {
      if (!current.differs(page)) continue;
      const moving = this.#moving.has(page);
      if (moving) current.forEachChange(page, (entity) => previous.copyEntity(current.sourceWords, entity));
      current.take(page);
      if (!moving) previous.copyPage(current.bytes, page);
    }
  }

  /** Makes the entity arrive without travelling. */
  snap(entity: Entity): void {
    if (this.#moving.has(pageOf(entity))) this.previous.copyEntity(this.current.words, entity);
  }
}
