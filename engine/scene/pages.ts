import type { Entity } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { MeshInstance, Static, Transform } from "./components.ts";
import { pageOf } from "./paged-array.ts";

/** Knows which pages of entities may have changed: those with an entity that is not static, and those just touched. */
export class Pages {
  /** One more than the highest entity that has had a transform. */
  entityEnd = 0;
  readonly #movable = new Map<number, number>();
  readonly #isMovable: Uint8Array;
  readonly #touched = new Set<number>();
  #watched: number[] | undefined;

  constructor(world: World) {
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

  get watched(): readonly number[] {
    this.#watched ??= [...new Set([...this.#movable.keys(), ...this.#touched])];
    return this.#watched;
  }

  touch(entity: Entity): void {
    const page = pageOf(entity);
    this.entityEnd = Math.max(this.entityEnd, entity + 1);
    if (!this.#movable.has(page) && !this.#touched.has(page)) this.#watched = undefined;
    this.#touched.add(page);
  }

  forgetTouches(): void {
    if (this.#touched.size === 0) return;
    this.#touched.clear();
    this.#watched = undefined;
  }

  #setMovable(entity: Entity, movable: boolean): void {
    this.touch(entity);
    const page = pageOf(entity);
    const count = (this.#movable.get(page) ?? 0) + Number(movable) - this.#isMovable[entity];
    this.#isMovable[entity] = Number(movable);
    if (count > 0) this.#movable.set(page, count);
    else this.#movable.delete(page);
  }
}
