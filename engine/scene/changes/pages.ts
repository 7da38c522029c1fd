import type { Entity } from "../../ecs/entity.ts";
import type { World } from "../../ecs/world.ts";
import { MeshInstance, Static, Transform } from "../components.ts";
import { pageOf } from "./paged-array.ts";

/** Knows which pages of entities may have changed: those with an entity that is not static, and those just touched. */
export class Pages {
  /** One more than the highest entity that has had a transform. */
  entityEnd = 0;
  /** The pages that may have changed since the last frame. */
  readonly watched: number[] = [];
  /** The pages that may have changed between the last frame and the one being drawn. */
  readonly suspects: number[] = [];
  readonly #isWatched: Uint8Array;
  readonly #movableCounts: Uint16Array;
  readonly #isMovable: Uint8Array;
  /** Whether the two lists are the same, and hold only pages with something movable. */
  #settled = true;

  constructor(world: World) {
    this.#isWatched = new Uint8Array(pageOf(world.maxEntities) + 1);
    this.#movableCounts = new Uint16Array(this.#isWatched.length);
    this.#isMovable = new Uint8Array(world.maxEntities + 1);
    const touch = (entity: Entity): void => this.touch(entity);
    world.observe(Transform, {
      add: (entity) => this.#setMovable(entity, !world.has(entity, Static)),
      set: touch,
      remove: (entity) => this.#setMovable(entity, false),
    });
    world.observe(Static, {
      add: (entity) => this.#setMovable(entity, false),
      remove: (entity) => this.#setMovable(entity, world.exists(entity) && world.has(entity, Transform)),
    });
    world.observe(MeshInstance, { add: touch, set: touch, remove: touch });
  }

  touch(entity: Entity): void {
    const page = pageOf(entity);
    if (entity >= this.entityEnd) this.entityEnd = entity + 1;
    if (this.#isWatched[page]) return;
    this.#isWatched[page] = 1;
    this.watched.push(page);
    this.#settled = false;
  }

  /** Makes the watched pages the frame's suspects, and stops watching those that were only touched. */
  beginDrawing(): void {
    if (this.#settled) return;
    const { watched, suspects } = this;
    let kept = 0;
    for (let index = 0; index < watched.length; index++) {
      const page = watched[index];
      suspects[index] = page;
      if (this.#movableCounts[page] > 0) watched[kept++] = page;
      else this.#isWatched[page] = 0;
    }
    suspects.length = watched.length;
    watched.length = kept;
    this.#settled = kept === suspects.length;
  }

  #setMovable(entity: Entity, movable: boolean): void {
    this.touch(entity);
    const page = pageOf(entity);
    this.#movableCounts[page] += Number(movable) - this.#isMovable[entity];
    this.#isMovable[entity] = Number(movable);
    if (this.#movableCounts[page] === 0) this.#settled = false;
  }
}
