import { defineComponent } from "../ecs/component.ts";
import { bool, entityRef, f32, float2, float3, float4, u8, u32 } from "../ecs/fields.ts";
import { meshHandle } from "../scene/asset-fields.ts";
import { Transform } from "../scene/components.ts";

/** What moves a body: forces and contacts, the game alone, or nothing. */
export const BodyType = { dynamic: 0, kinematic: 1, fixed: 2 } as const;
export type BodyType = (typeof BodyType)[keyof typeof BodyType];

/** A capsule, cylinder or cone stands along Y. `hull` wraps a mesh, and `triangles` is the mesh itself, hollow. */
export const ColliderShape = { box: 0, sphere: 1, capsule: 2, cylinder: 3, cone: 4, hull: 5, triangles: 6 } as const;
export type ColliderShape = (typeof ColliderShape)[keyof typeof ColliderShape];

/** What a joint leaves free: nothing, all turning, turning about its axis, or moving along it. */
export const JointType = { fixed: 0, ball: 1, hinge: 2, slider: 3 } as const;
export type JointType = (typeof JointType)[keyof typeof JointType];

/** Rapier has 16 collision layers, a bit each. */
export const ALL_LAYERS = 0xffff;

const placed = { requires: [Transform] };

/**
 * Moves as one with the colliders on and below its entity. The velocities are in world space, in metres and radians a
 * second, and may be written in the store; change the rest with `world.set`. A 1 in `lockPosition` or `lockRotation`
 * locks that axis of the world. `continuous` keeps a fast body from passing through others.
 */
export const RigidBody = defineComponent(
  "RigidBody",
  {
    type: u8<BodyType>(BodyType.dynamic),
    velocity: float3(),
    angularVelocity: float3(),
    gravityScale: f32(1),
    damping: f32(),
    angularDamping: f32(),
    lockPosition: float3(),
    lockRotation: float3(),
    continuous: bool(),
  },
  placed,
);

/**
 * A solid shape, or a `sensor` that only reports what is in it. It is part of the nearest `RigidBody` at or above its
 * entity, and is scenery if there is none. `size` is the whole width, height and depth, before the entity's scale; it
 * multiplies a mesh. `mesh` defaults to the `MeshInstance`'s. `mass` is in kilograms. Two colliders meet when each one's
 * `mask` has a bit of the other's `layers`. Change it with `world.set`.
 */
export const Collider = defineComponent(
  "Collider",
  {
    shape: u8<ColliderShape>(ColliderShape.box),
    size: float3(1),
    offset: float3(),
    mesh: meshHandle(),
    mass: f32(1),
    friction: f32(0.5),
    restitution: f32(),
    sensor: bool(),
    layers: u32(1),
    mask: u32(ALL_LAYERS),
  },
  placed,
);

/**
 * Joins `body` (by default its own entity) `to` another (by default the world), as they stand when both exist. `anchor`
 * and `axis` are in `body`'s space, without its scale. `limits` hold when they differ. A motor with a `motorForce` above
 * 0 drives at `motorSpeed`, or, given a `motorStiffness`, springs to `motorTarget`. Angles are in radians. The engine
 * fills in `restAnchor` and `restRotation`: where `body` was joined, in the other's space. Change it with `world.set`.
 */
export const Joint = defineComponent("Joint", {
  type: u8<JointType>(JointType.fixed),
  body: entityRef(),
  to: entityRef(),
  anchor: float3(),
  axis: float3(0, 1, 0),
  limits: float2(),
  motorForce: f32(),
  motorSpeed: f32(),
  motorTarget: f32(),
  motorStiffness: f32(),
  collide: bool(),
  restAnchor: float3(),
  restRotation: float4(),
});

/**
 * Walks its entity's collider at `velocity`, sliding along walls. Set X and Z to steer and Y to jump: gravity changes Y,
 * and a floor or a ceiling stops it. It climbs slopes up to `maxSlope` degrees and steps up to `stepHeight` metres, and
 * pushes dynamic bodies with its collider's mass. The engine sets `grounded`. All fields may be written in the store.
 */
export const CharacterController = defineComponent(
  "CharacterController",
  {
    velocity: float3(),
    grounded: bool(),
    maxSlope: f32(45),
    stepHeight: f32(0.3),
    gravityScale: f32(1),
    pushes: bool(true),
  },
  { requires: [RigidBody, Collider] },
);
