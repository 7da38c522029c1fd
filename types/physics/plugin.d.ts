// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Plugin } from "../ecs/plugin.js";
import type { ReadonlyVec3 } from "gl-matrix";
/** How physics starts. `Physics` can change both later. */
export interface PhysicsOptions {
    /** In metres a second squared. Default: [0, -9.81, 0]. */
    gravity?: ReadonlyVec3;
    /** Draws the outlines of colliders and joints. */
    debug?: boolean;
}
/** Provides `Physics`, and steps it in each tick after `fixedUpdate`. It goes after `defaults()`. */
export declare function physicsPlugin(options?: PhysicsOptions): Plugin;
