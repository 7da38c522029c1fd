import type { Entity } from "../../ecs/entity.ts";
import type { FieldData } from "../../ecs/field-data.ts";
import type { World } from "../../ecs/world.ts";
import { pageOf } from "../../scene/changes/paged-array.ts";
import { Snapshot } from "../../scene/changes/snapshot.ts";
import { SceneGraph } from "../../scene/scene-graph.ts";
import { type FrameHandle, Sprite } from "../../scene/sprites/sprite-components.ts";
import type { Sprites } from "../../scene/sprites/sprites.ts";
import { SpriteGroup } from "./sprite-group.ts";

/** All sprites from back to front. */
export interface SpriteOrder {
  readonly groups: readonly SpriteGroup[];
  readonly order: Uint32Array;
  /** How much of the start of `order` is as it was the time before. */
  readonly unchanged: number;
}

/** The order that sprites draw in, and copies of their stores. It needs no GPU, and outlives the loss of one. */
export class SpriteGroups {
  /** Under the names that shaders use. */
  readonly stores: Record<string, Snapshot>;
  /** Rises when any group gains or loses a sprite. */
  revision = 0;
  readonly #byKey = new Map<string, SpriteGroup>();
  readonly #groupOf = new Map<Entity, SpriteGroup>();
  readonly #places: Uint32Array;
  #order = new Uint32Array();
  readonly #layers: Snapshot;
  /** The stores that decide the group of a sprite, and those that do not. */
  readonly #grouping: Snapshot[];
  readonly #looks: Snapshot[];
  /** Pages that never held a sprite are not compared. */
  readonly #usedPages = new Set<number>();
  readonly #graph: SceneGraph;

  constructor(
    world: World,
    private readonly sprites: Sprites,
  ) {
    const { frame, layer, tint, pivot, flipX, flipY } = world.fields(Sprite);
    const copy = (field: FieldData): Snapshot => new Snapshot(field, world.maxEntities);
    this.stores = {
      SpriteFrames: copy(frame),
      SpriteTints: copy(tint),
      Pivots: copy(pivot),
      FlipsX: copy(flipX),
      FlipsY: copy(flipY),
    };
    this.#layers = copy(layer);
    this.#grouping = [this.#layers, this.stores.SpriteFrames];
    this.#looks = Object.values(this.stores).filter((store) => !this.#grouping.includes(store));
    this.#places = new Uint32Array(world.maxEntities + 1);
    this.#graph = world.resource(SceneGraph);
    const changed = (entity: Entity): void => {
      this.#usedPages.add(pageOf(entity));
      this.#graph.pages.touch(entity);
      this.#assign(entity);
    };
    const removed = (entity: Entity): void => {
      frame.write(entity, 0);
      this.#assign(entity);
    };
    world.observe(Sprite, { add: changed, set: changed, remove: removed });
  }

  /** Finds what was written straight to the stores. */
  update(): void {
    for (const page of this.#graph.suspectPages) {
      if (!this.#usedPages.has(page)) continue;
      for (const store of this.#grouping) {
        if (!store.differs(page)) continue;
        store.forEachChange(page, this.#assign);
        store.take(page);
      }
      for (const store of this.#looks) if (store.differs(page)) store.take(page);
    }
  }

  layOut(): SpriteOrder {
    const groups = [...this.#byKey.values()].sort((a, b) => a.layer - b.layer || a.texture - b.texture);
    const count = this.#groupOf.size;
    if (count > this.#order.length) {
      const outgrown = this.#order;
      this.#order = new Uint32Array(2 * count);
      this.#order.set(outgrown);
    }
    let unchanged = count;
    let start = 0;
    for (const group of groups) {
      unchanged = Math.min(unchanged, group.list(this.#order, start));
      start += group.size;
    }
    return { groups, order: this.#order.subarray(0, count), unchanged };
  }

  readonly #assign = (entity: Entity): void => {
    const frame = this.stores.SpriteFrames.sourceWords[entity] as FrameHandle;
    const texture = frame === 0 ? undefined : this.sprites.frame(frame).texture;
    const layer = this.#layers.sourceWords[entity] | 0;
    const old = this.#groupOf.get(entity);
    if (old ? old.texture === texture && old.layer === layer : !texture) return;
    this.revision++;
    // Otherwise, writing the old values back before the next comparison would go unseen.
    for (const store of this.#grouping) store.copyEntity(store.sourceWords, entity);
    if (old) {
      old.remove(entity);
      this.#groupOf.delete(entity);
      if (old.size === 0) this.#byKey.delete(`${old.layer} ${old.texture}`);
    }
    if (!texture) return;
    const group = this.#byKey.getOrInsertComputed(
      `${layer} ${texture}`,
      () => new SpriteGroup(layer, texture, this.#places),
    );
    group.add(entity);
    this.#groupOf.set(entity, group);
  };
}
