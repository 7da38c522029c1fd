import type { TextureHandle } from "../../assets/handles.ts";
import { type Entity, NO_ENTITY } from "../../ecs/entity.ts";

/** The sprites that share a layer and a texture, in the order they came. One that leaves makes a gap, closed later. */
export class SpriteGroup {
  size = 0;
  #members = new Uint32Array(16);
  #end = 0;
  /** There is no gap before this index. */
  #firstGap = 0;
  /** Where it was last listed, and how many of its first members are still as they were listed. */
  #listedAt = -1;
  #intact = 0;

  /** `places` has each entity's index among the members. Groups share it, as a sprite is in only one. */
  constructor(
    readonly layer: number,
    readonly texture: TextureHandle,
    private readonly places: Uint32Array,
  ) {}

  add(entity: Entity): void {
    if (this.#end === this.#members.length) this.#makeRoom();
    this.places[entity] = this.#end;
    this.#members[this.#end++] = entity;
    this.size++;
  }

  remove(entity: Entity): void {
    const place = this.places[entity];
    this.#members[place] = NO_ENTITY;
    this.#firstGap = Math.min(this.#firstGap, place);
    this.#intact = Math.min(this.#intact, place);
    this.size--;
  }

  /** Lists its members in `order` from `start`. Returns the first index that it had to write, or else Infinity. */
  list(order: Uint32Array, start: number): number {
    this.#closeGaps();
    const kept = start === this.#listedAt ? this.#intact : 0;
    this.#listedAt = start;
    this.#intact = this.size;
    if (kept === this.size) return Infinity;
    order.set(this.#members.subarray(kept, this.size), start + kept);
    return start + kept;
  }

  #closeGaps(): void {
    if (this.#end === this.size) return;
    const { places } = this;
    const members = this.#members;
    const end = this.#end;
    let place = this.#firstGap;
    for (let index = place; index < end; index++) {
      const entity = members[index];
      if (entity === NO_ENTITY) continue;
      places[entity] = place;
      members[place++] = entity;
    }
    this.#end = place;
    this.#firstGap = place;
  }

  #makeRoom(): void {
    this.#closeGaps();
    if (this.size <= this.#members.length / 2) return;
    const larger = new Uint32Array(2 * this.#members.length);
    larger.set(this.#members);
    this.#members = larger;
  }
}
