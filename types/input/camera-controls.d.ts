// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Component } from "../ecs/component.js";
import type { Field, Vec3 } from "../ecs/fields.js";
import type { Plugin } from "../ecs/plugin.js";
/** Makes `OrbitControls` and `FlyControls` work, on cameras that are active. */
export declare function cameraControlsPlugin(): Plugin;
/** WASD flies a camera at `speed` metres a second, Q and E sink and rise, Shift multiplies by `boost`, and dragging looks. */
export declare const FlyControls: Component<{
    speed: Field<number, Float32Array>;
    boost: Field<number, Float32Array>;
}>;
/**
 * Keeps a camera facing `target`, which is in the same space as its position. Dragging orbits, the wheel zooms, and
 * dragging with the right or middle button pans.
 */
export declare const OrbitControls: Component<{
    target: Field<Vec3, Float32Array>;
    minDistance: Field<number, Float32Array>;
    maxDistance: Field<number, Float32Array>;
}>;
