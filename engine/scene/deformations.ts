import { mat4 } from "gl-matrix";
import type { Entity } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { MeshInstance, Transform } from "./components.ts";

/** The skeleton that moves a mesh's vertices. A skinned mesh goes where its joints are, whatever its own transform. */
export interface Skin {
  /** The entities that the mesh's `joints` index. */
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
  /** For each joint, the entities whose skins have named it. */
  readonly #followers = new Map<Entity, Set<Entity>>();

  /** @internal */
  constructor(private readonly world: World) {
    world.observe(MeshInstance, { remove: (entity) => this.clear(entity) });
    world.observe(Transform, { remove: (entity) => this.#release(entity) });
  }

  /** @internal */
  get skins(): ReadonlyMap<Entity, Skin> {
    return this.#skins;
  }

  /** @internal */
  get weights(): ReadonlyMap<Entity, Float32Array> {
    return this.#weights;
  }

  /** When a joint is despawned, its vertices go back to where they were modelled, and move with the entity. */
  setSkin(entity: Entity, skin: Skin): void {
    const { joints, inverseBindMatrices } = skin;
    if (joints.length === 0 || inverseBindMatrices.length !== joints.length * 16) {
      throw new RangeError(
        `A skin of ${joints.length} joints cannot have ${inverseBindMatrices.length / 16} matrices.`,
      );
    }
    const stranger = joints.find((joint) => !this.world.has(joint, Transform));
    if (stranger !== undefined) throw new Error(`Entity ${stranger} has no Transform, so it cannot be a joint.`);
    this.#skins.set(this.#changing(entity), skin);
    for (const joint of joints) this.#followers.getOrInsertComputed(joint, () => new Set()).add(entity);
  }

  /** One for each morph target. The array is kept and read every frame, so writing to it moves the mesh. */
  setMorphWeights(entity: Entity, weights: Float32Array): void {
    this.#weights.set(this.#changing(entity), weights);
  }

  /** @internal */
  clear(entity: Entity): void {
    if (this.#skins.delete(entity)) this.revision++;
    if (this.#weights.delete(entity)) this.revision++;
  }

  /** The joint's id is about to be another entity's. Skins may be shared, so they are copied to be changed. */
  #release(joint: Entity): void {
    const followers = this.#followers.get(joint);
    if (!followers) return;
    for (const entity of followers) {
      const skin = this.#skins.get(entity);
      if (!skin?.joints.includes(joint) || !this.world.exists(entity)) continue;
      const inverseBindMatrices = skin.inverseBindMatrices.slice();
      for (const [index, each] of skin.joints.entries())
        if (each === joint) mat4.identity(inverseBindMatrices.subarray(index * 16));
      this.#skins.set(entity, {
        joints: skin.joints.map((each) => (each === joint ? entity : each)),
        inverseBindMatrices,
      });
      this.revision++;
    }
    this.#followers.delete(joint);
  }

  #changing(entity: Entity): Entity {
    if (!this.world.has(entity, MeshInstance)) throw new Error(`Entity ${entity} has no MeshInstance to deform.`);
    this.revision++;
    return entity;
  }
}
