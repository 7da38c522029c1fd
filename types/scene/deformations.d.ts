// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Entity } from "../ecs/entity.js";
/** Skins and morph weights, which are too varied in length for component stores. They end with the `MeshInstance`. */
export declare abstract class Deformations {
    #private;
    /** When a joint is despawned, its vertices go back to where they were modelled, and move with the entity. */
    setSkin(entity: Entity, skin: Skin): void;
    /** One for each morph target. The array is kept and read every frame, so writing to it moves the mesh. */
    setMorphWeights(entity: Entity, weights: Float32Array): void;
}
/** The skeleton that moves a mesh's vertices. A skinned mesh goes where its joints are, whatever its own transform. */
export interface Skin {
    /** The entities that the mesh's `joints` index. */
    readonly joints: readonly Entity[];
    /** Sixteen numbers for each joint: from the mesh's space to the joint's, in the pose that it was modelled in. */
    readonly inverseBindMatrices: Float32Array;
}
