// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Entity } from "../ecs/entity.js";
import type { ReadonlyVec3 } from "gl-matrix";
import type { Vec3 } from "../ecs/fields.js";
import type { World } from "../ecs/world.js";
/** A half-line in the world. `direction` has length 1. */
export interface Ray {
    /** Where it starts. */
    origin: Vec3;
    /** Of length 1. */
    direction: Vec3;
}
/** Where a point of the world is on the screen, in pixels from the top left. Undefined if it is behind the camera. */
export declare function screenPoint(world: World, camera: Entity, point: ReadonlyVec3): {
    x: number;
    y: number;
} | undefined;
/** The ray from a camera through a point of the screen, in pixels from the top left. */
export declare function screenRay(world: World, camera: Entity, point: {
    x: number;
    y: number;
}): Ray;
