// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Entity } from "../ecs/entity.js";
import type { ReadonlyVec3, mat4, quat } from "gl-matrix";
import type { World } from "../ecs/world.js";
/** The entities whose `Parent` is this one. */
export declare function childrenOf(world: World, entity: Entity): Entity[];
/** The values of a `Transform` at `eye` whose -Z axis points at `target`, as cameras and lights need. */
export declare function lookAt(eye: ReadonlyVec3, target?: ReadonlyVec3): {
    position: ReadonlyVec3;
    rotation: quat;
};
/** Turns an entity about its parent's Y axis, counter-clockwise seen from above. */
export declare function rotateY(world: World, entity: Entity, radians: number): void;
/** Moves an entity without it being seen to travel there. */
export declare function teleport(world: World, entity: Entity, position: ReadonlyVec3): void;
/** The entity's transform combined with those of all its ancestors. */
export declare function worldMatrix(world: World, entity: Entity, out?: mat4): mat4;
