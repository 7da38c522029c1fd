import { BunsenError } from "../base/errors.ts";
import { type Entity, NO_ENTITY } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { PagedArray } from "./changes/paged-array.ts";
import { Parent, Transform } from "./components.ts";

/** The most ancestors that an entity may have. The GPU walks this far up and no further. */
export const MAX_DEPTH = 256;

const NO_CHILDREN: ReadonlySet<Entity> = new Set();

/** The tree that `Parent` components describe, kept free of cycles and orphans. */
export class Hierarchy {
  readonly parents: PagedArray;
  readonly #children = new Map<Entity, Set<Entity>>();

  constructor(
    private readonly world: World,
    private readonly onMove: (entity: Entity) => void,
  ) {
    this.parents = new PagedArray(world.maxEntities, 1);
    const adopt = (entity: Entity): void => this.#adopt(entity);
    world.observe(Parent, { add: adopt, set: adopt, remove: (entity) => this.#link(entity, NO_ENTITY) });
    world.observe(Transform, { remove: (entity) => this.#release(entity) });
  }

  childrenOf(entity: Entity): ReadonlySet<Entity> {
    return this.#children.get(entity) ?? NO_CHILDREN;
  }

  #adopt(child: Entity): void {
    const requested = this.world.store(Parent).entity;
    const parent = requested[child];
    const problem = parent === NO_ENTITY ? undefined : this.#problemWith(child, parent);
    if (!problem) {
      this.#link(child, parent);
      return;
    }
    requested[child] = this.parents.words[child];
    throw new BunsenError(`Entity ${parent} cannot be the parent of entity ${child}: ${problem}.`);
  }

  #problemWith(child: Entity, parent: Entity): string | undefined {
    if (!this.world.has(parent, Transform)) return "it has no Transform";
    let depth = this.#height(child);
    for (let ancestor = parent; ancestor !== NO_ENTITY; ancestor = this.parents.words[ancestor], depth++) {
      if (ancestor === child) return "the child would be its own ancestor";
    }
    return depth > MAX_DEPTH ? `the tree would be more than ${MAX_DEPTH} levels deep` : undefined;
  }

  #height(entity: Entity): number {
    let height = 0;
    for (const child of this.childrenOf(entity)) height = Math.max(height, this.#height(child) + 1);
    return height;
  }

  #link(child: Entity, parent: Entity): void {
    const old = this.parents.words[child];
    if (old === parent) return;
    this.#children.get(old)?.delete(child);
    if (parent !== NO_ENTITY) this.#children.getOrInsertComputed(parent, () => new Set()).add(child);
    this.parents.set(child, parent);
    this.onMove(child);
  }

  /** Children end with a despawned parent, and become roots when it only loses its transform. */
  #release(parent: Entity): void {
    const children = this.#children.get(parent);
    if (!children) return;
    for (const child of children) {
      if (!this.world.exists(parent)) this.world.despawn(child);
      this.world.remove(child, Parent);
    }
    this.#children.delete(parent);
  }
}
