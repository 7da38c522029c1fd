import type { Entity } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { MeshInstance } from "./components.ts";

/** The skeleton that moves a mesh's vertices. A skinned mesh goes where its joints are, whatever its own transform. */
export interface Skin {
  readonly joints: readonly Entity[];
  /** Sixteen numbers for each joint: from the mesh's space to the joint's, in the pose that it was modelled in. */
  readonly inverseBindMatrices: Float32Array;
}

/** Skins and morph weights, which are too varied in length for component stores. They end with the `MeshInstance`. */
export class Deformations {
  /** @internal Rises when an entity gains or loses either. */
  revision = 0;
  readonly #skins = new Map<Entity, Skin>();
  readonly #weights = new Map<Entity, Float32Array>();

  /** @internal */
  constructor(private readonly world: World) {
    world.observe(MeshInstance, {
      remove: (entity) => {
        const removed = [this.#skins.delete(entity), this.#weights.delete(entity)];
        if (removed.includes(true)) this.revision++;
      },
    });
  }

  get skins(): ReadonlyMap<Entity, Skin> {
    return this.#skins;
  }

  get weights(): ReadonlyMap<Entity, Float32Array> {
    return this.#weights;
  }

  setSkin(entity: Entity, skin: Skin): void {
    const { joints, inverseBindMatrices } = skin;
    if (joints.length === 0 || inverseBindMatrices.length !== joints.length * 16) {
      throw new RangeError(
        `A skin of ${joints.length} joints cannot have ${inverseBindMatrices.length / 16} matrices.`,
      );
    }
    this.#skins.set(this.#changing(entity), skin);
  }

  /** One for each morph target. The array is kept and read every frame, so writing to it moves the mesh. */
  setWeights(entity: Entity, weights: Float32Array): void {
    this.#weights.set(this.#changing(entity), weights);
  }

  #changing(entity: Entity): Entity {
    if (!this.world.has(entity, MeshInstance)) throw new Error(`Entity ${entity} has no MeshInstance to deform.`);
    this.revision++;
    return entity;
  }
}
