// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { AnyComponent } from "../ecs/component.js";
import type { ColliderShape } from "./components.js";
import type { Entity } from "../ecs/entity.js";
import type { MeshHandle } from "../assets/handles.js";
import type { ReadonlyQuat, ReadonlyVec3 } from "gl-matrix";
import type { Vec3 } from "../ecs/fields.js";
/** How far a cast goes, in metres, and what it sees. */
export interface CastOptions extends ColliderFilter {
    /** In metres. */
    maxDistance?: number;
}
/** Which colliders a query sees. */
export interface ColliderFilter {
    /** Only those in one of these layers. */
    mask?: number;
    /** Not this collider, nor any of this body's. */
    exclude?: Entity;
    /** Only those that have this component, or whose body has. */
    with?: AnyComponent;
    /** Sensors too. */
    sensors?: boolean;
}
/** A contact, as seen from one side. */
export interface Collision<Other = Entity> {
    /** The collider's entity, or its body's if only that has the component asked for. */
    entity: Entity;
    /** The entity of the collider that it met. */
    other: Other;
    /** The body that `other` is part of, or else `other` again. */
    otherBody: Other;
    /** Whether either is a sensor. */
    sensor: boolean;
}
/** What a cast met first. */
export interface Hit {
    /** The collider's entity. */
    entity: Entity;
    /** The body that it is part of, or else `entity` again. */
    body: Entity;
    /** How far the cast went, in metres. */
    distance: number;
    /** Where it touched, in the world. */
    point: Vec3;
    /** Out of the surface that was hit. */
    normal: Vec3;
}
/** Forces, collisions and queries: `world.resource(Physics)`. All vectors are in world space. */
export declare abstract class Physics {
    #private;
    /** Draws the outlines of colliders and joints with `DebugLines`. */
    debug: boolean;
    /** In metres a second squared. Assign a whole vector to change it. */
    get gravity(): Readonly<Vec3>;
    set gravity(gravity: ReadonlyVec3);
    /** How many of each the simulation holds. */
    get counts(): {
        bodies: number;
        colliders: number;
        joints: number;
    };
    /** Changes a dynamic body's momentum at once, in newton seconds. At a `point` off its centre of mass, it spins too. */
    applyImpulse(entity: Entity, impulse: ReadonlyVec3, point?: ReadonlyVec3): void;
    /** Changes a dynamic body's angular momentum at once. */
    applyAngularImpulse(entity: Entity, impulse: ReadonlyVec3): void;
    /** Pushes a dynamic body during the next step only, in newtons. */
    applyForce(entity: Entity, force: ReadonlyVec3, point?: ReadonlyVec3): void;
    /** Turns a dynamic body during the next step only, in newton metres. */
    applyTorque(entity: Entity, torque: ReadonlyVec3): void;
    /** The contacts that began in the last step for entities with a component. Those of despawned entities are skipped. */
    started(component: AnyComponent): Generator<Collision>;
    /** The contacts that ended in the last step. `other` is undefined if it has been despawned. */
    stopped(component: AnyComponent): Generator<Collision<Entity | undefined>>;
    /** The colliders that touched this entity's collider, or were inside it, in the last step. */
    touching(entity: Entity): Entity[];
    /** The first collider along a ray, such as one from `screenRay`. From inside one, that is hit at a distance of 0. */
    castRay(ray: {
        origin: ReadonlyVec3;
        direction: ReadonlyVec3;
    }, options?: CastOptions): Hit | undefined;
    /** The first collider that a shape would touch if it moved in a direction. */
    castShape(volume: Volume, direction: ReadonlyVec3, options?: CastOptions): Hit | undefined;
    /** The entities of the colliders that a shape overlaps, in rising order. */
    overlap(volume: Volume, filter?: ColliderFilter): Entity[];
}
/** A shape placed in the world. `shape`, `size` and `mesh` are as in a `Collider`. */
export interface Volume {
    /** As in a `Collider`. */
    shape?: ColliderShape;
    /** As in a `Collider`. */
    size?: ReadonlyVec3;
    /** For a hull or triangles. */
    mesh?: MeshHandle;
    /** In the world. */
    position: ReadonlyVec3;
    /** A quaternion. Default: not turned. */
    rotation?: ReadonlyQuat;
}
