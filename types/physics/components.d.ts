// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Component } from "../ecs/component.js";
import type { EntityRef } from "../ecs/entity.js";
import type { Field, Vec2, Vec3, Vec4 } from "../ecs/fields.js";
import type { MeshHandle } from "../assets/handles.js";
/** What moves a body: forces and contacts, the game alone, or nothing. */
export declare const BodyType: {
    readonly dynamic: 0;
    readonly kinematic: 1;
    readonly fixed: 2;
};
export type BodyType = (typeof BodyType)[keyof typeof BodyType];
/**
 * Walks its entity's collider at `velocity`, sliding along walls. Set X and Z to steer and Y to jump: gravity changes Y,
 * and a floor or a ceiling stops it. It climbs slopes up to `maxSlope` degrees and steps up to `stepHeight` metres, and
 * pushes dynamic bodies with its collider's mass. The engine sets `grounded`. All fields may be written in the store.
 */
export declare const CharacterController: Component<{
    velocity: Field<Vec3, Float32Array>;
    grounded: Field<boolean, Uint8Array>;
    maxSlope: Field<number, Float32Array>;
    stepHeight: Field<number, Float32Array>;
    gravityScale: Field<number, Float32Array>;
    pushes: Field<boolean, Uint8Array>;
}>;
/**
 * A solid shape, or a `sensor` that only reports what is in it. It is part of the nearest `RigidBody` at or above its
 * entity, and is scenery if there is none. `size` is the whole width, height and depth, before the entity's scale; it
 * multiplies a mesh. `mesh` defaults to the `MeshInstance`'s. `mass` is in kilograms. Two colliders meet when each one's
 * `mask` has a bit of the other's `layers`. Change it with `world.set`.
 */
export declare const Collider: Component<{
    shape: Field<ColliderShape, Uint8Array>;
    size: Field<Vec3, Float32Array>;
    offset: Field<Vec3, Float32Array>;
    mesh: Field<MeshHandle, Uint32Array>;
    mass: Field<number, Float32Array>;
    friction: Field<number, Float32Array>;
    restitution: Field<number, Float32Array>;
    sensor: Field<boolean, Uint8Array>;
    layers: Field<number, Uint32Array>;
    mask: Field<number, Uint32Array>;
}>;
/** A capsule, cylinder or cone stands along Y. `hull` wraps a mesh, and `triangles` is the mesh itself, hollow. */
export declare const ColliderShape: {
    readonly box: 0;
    readonly sphere: 1;
    readonly capsule: 2;
    readonly cylinder: 3;
    readonly cone: 4;
    readonly hull: 5;
    readonly triangles: 6;
};
export type ColliderShape = (typeof ColliderShape)[keyof typeof ColliderShape];
/**
 * Joins `body` (by default its own entity) `to` another (by default the world), as they stand when both exist. `anchor`
 * and `axis` are in `body`'s space, without its scale. `limits` hold when they differ. A motor with a `motorForce` above
 * 0 drives at `motorSpeed`, or, given a `motorStiffness`, springs to `motorTarget`. Angles are in radians. The engine
 * fills in `restAnchor` and `restRotation`: where `body` was joined, in the other's space. Change it with `world.set`.
 */
export declare const Joint: Component<{
    type: Field<JointType, Uint8Array>;
    body: Field<EntityRef, Float64Array>;
    to: Field<EntityRef, Float64Array>;
    anchor: Field<Vec3, Float32Array>;
    axis: Field<Vec3, Float32Array>;
    limits: Field<Vec2, Float32Array>;
    motorForce: Field<number, Float32Array>;
    motorSpeed: Field<number, Float32Array>;
    motorTarget: Field<number, Float32Array>;
    motorStiffness: Field<number, Float32Array>;
    collide: Field<boolean, Uint8Array>;
    restAnchor: Field<Vec3, Float32Array>;
    restRotation: Field<Vec4, Float32Array>;
}>;
/** What a joint leaves free: nothing, all turning, turning about its axis, or moving along it. */
export declare const JointType: {
    readonly fixed: 0;
    readonly ball: 1;
    readonly hinge: 2;
    readonly slider: 3;
};
export type JointType = (typeof JointType)[keyof typeof JointType];
/**
 * Moves as one with the colliders on and below its entity. The velocities are in world space, in metres and radians a
 * second, and may be written in the store; change the rest with `world.set`. A 1 in `lockPosition` or `lockRotation`
 * locks that axis of the world. `continuous` keeps a fast body from passing through others.
 */
export declare const RigidBody: Component<{
    type: Field<BodyType, Uint8Array>;
    velocity: Field<Vec3, Float32Array>;
    angularVelocity: Field<Vec3, Float32Array>;
    gravityScale: Field<number, Float32Array>;
    damping: Field<number, Float32Array>;
    angularDamping: Field<number, Float32Array>;
    lockPosition: Field<Vec3, Float32Array>;
    lockRotation: Field<Vec3, Float32Array>;
    continuous: Field<boolean, Uint8Array>;
}>;
