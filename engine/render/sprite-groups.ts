import type { TextureHandle } from "../assets/handles.ts";
import type { Entity } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { pageOf } from "../scene/paged-array.ts";
import { SceneGraph } from "../scene/scene-graph.ts";
import { Snapshot } from "../scene/snapshot.ts";
import { type FrameHandle, Sprite } from "../scene/sprite-components.ts";
import type { Sprites } from "../scene/sprites.ts";

/** The sprites that share a layer and a texture, in the order they came. */
export interface SpriteGroup {
  readonly layer: number;
  readonly texture: TextureHandle;
  readonly members: Set<Entity>;
  /** The members as an array, until one comes or goes. */
  packed?: Uint32Array;
}

/** The order that sprites draw in, and copies of their stores. It needs no GPU, and outlives the loss of one. */
export class SpriteGroups {
  /** Under the names that shaders use. */
  readonly stores: Record<string, Snapshot>;
  /** Rises when any group gains or loses a sprite. */
  revision = 0;
  readonly #byKey = new Map<string, SpriteGroup>();
  readonly #groupOf = new Map<Entity, SpriteGroup>();
  readonly #layers: Snapshot;
  /** Pages that never held a sprite are not compared. */
  readonly #usedPages = new Set<number>();
  readonly #graph: SceneGraph;

  constructor(
    world: World,
    private readonly sprites: Sprites,
  ) {
    const { frame, layer, tint, pivot, flipX, flipY } = world.store(Sprite);
    const copy = (store: Float32Array | Uint32Array): Snapshot => new Snapshot(store, world.maxEntities);
    this.stores = {
      SpriteFrames: copy(frame),
      SpriteTints: copy(tint),
      Pivots: copy(pivot),
      FlipsX: copy(flipX),
      FlipsY: copy(flipY),
    };
    this.#layers = copy(new Uint32Array(layer.buffer));
    this.#graph = world.resource(SceneGraph);
    const changed = (entity: Entity): void => {
      this.#usedPages.add(pageOf(entity));
      this.#graph.pages.touch(entity);
      this.#assign(entity);
    };
    const removed = (entity: Entity): void => {
      frame[entity] = 0;
      this.#assign(entity);
    };
    world.observe(Sprite, { add: changed, set: changed, remove: removed });
  }

  /** Finds what was written straight to the stores. */
  update(): void {
    const all = [this.#layers, ...Object.values(this.stores)];
    for (const page of this.#graph.suspectPages) {
      if (!this.#usedPages.has(page)) continue;
      for (const store of all) {
        if (!store.differs(page)) continue;
        if (store === this.#layers || store === this.stores.SpriteFrames)
          store.forEachChange(page, (entity) => this.#assign(entity));
        store.take(page);
      }
    }
  }

  /** The groups from back to front, and all their sprites in that order. */
  layOut(): { groups: SpriteGroup[]; order: Uint32Array } {
    const groups = [...this.#byKey.values()].sort((a, b) => a.layer - b.layer || a.texture - b.texture);
    const order = new Uint32Array(this.#groupOf.size);
    let end = 0;
    for (const group of groups) {
      group.packed ??= Uint32Array.from(group.members);
      order.set(group.packed, end);
      end += group.packed.length;
    }
    return { groups, order };
  }

  #assign(entity: Entity): void {
    const frame = this.stores.SpriteFrames.sourceWords[entity] as FrameHandle;
    const texture = frame === 0 ? undefined : this.sprites.frame(frame).texture;
    const layer = this.#layers.sourceWords[entity] | 0;
    const old = this.#groupOf.get(entity);
    if (old ? old.texture === texture && old.layer === layer : !texture) return;
    this.revision++;
    // Otherwise, writing the old values back before the next comparison would go unseen.
    for (const store of [this.stores.SpriteFrames, this.#layers]) store.copyEntity(store.sourceWords, entity);
    if (old) {
      old.members.delete(entity);
      old.packed = undefined;
      this.#groupOf.delete(entity);
      if (old.members.size === 0) this.#byKey.delete(`${old.layer} ${old.texture}`);
    }
    if (!texture) return;
    const group = this.#byKey.getOrInsertComputed(`${layer} ${texture}`, () => ({
      layer,
      texture,
      members: new Set(),
    }));
    group.members.add(entity);
    group.packed = undefined;
    this.#groupOf.set(entity, group);
  }
}
