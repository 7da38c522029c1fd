import type { Collider as Native, Shape } from "@dimforge/rapier3d-compat";
import { quat, type ReadonlyQuat, type ReadonlyVec3, vec3 } from "gl-matrix";
import type { MeshHandle } from "../assets/handles.ts";
import { BunsenError } from "../base/errors.ts";
import { checkOptions } from "../base/options.ts";
import type { AnyComponent } from "../ecs/component.ts";
import type { Entity } from "../ecs/entity.ts";
import type { Vec3 } from "../ecs/fields.ts";
import type { Body } from "./bodies.ts";
import type { Part } from "./colliders.ts";
import { ALL_LAYERS, BodyType, Collider, ColliderShape } from "./components.ts";
import { checkVector, fromVector, toRotation, toVector } from "./rapier.ts";
import { createShape } from "./shapes.ts";
import type { Simulation } from "./simulation.ts";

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

/** How far a cast goes, in metres, and what it sees. */
export interface CastOptions extends ColliderFilter {
  /** In metres. */
  maxDistance?: number;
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

const FILTERS = ["mask", "exclude", "with", "sensors"];
/** Rapier takes 32-bit floats, and multiplies by this. */
const FARTHEST = 1e30;

/** Forces, collisions and queries: `world.resource(Physics)`. All vectors are in world space. */
export class Physics {
  /** Draws the outlines of colliders and joints with `DebugLines`. */
  debug = false;
  readonly #simulation: Simulation;

  /** @internal */
  constructor(simulation: Simulation) {
    this.#simulation = simulation;
  }

  /** In metres a second squared. Assign a whole vector to change it. */
  get gravity(): Readonly<Vec3> {
    return Object.freeze(fromVector(this.#simulation.context.space.gravity));
  }

  set gravity(gravity: ReadonlyVec3) {
    checkVector("Gravity", gravity);
    if (vec3.exactEquals(gravity, this.gravity)) return;
    this.#simulation.context.space.gravity = toVector(gravity);
    for (const { native } of this.#simulation.bodies.all.values()) native.wakeUp();
  }

  /** How many of each the simulation holds. */
  get counts(): { bodies: number; colliders: number; joints: number } {
    const { bodies, colliders, impulseJoints } = this.#simulation.context.space;
    // One body stands for the world, in joints.
    return { bodies: bodies.raw.len() - 1, colliders: colliders.raw.len(), joints: impulseJoints.raw.len() };
  }

  /** Changes a dynamic body's momentum at once, in newton seconds. At a `point` off its centre of mass, it spins too. */
  applyImpulse(entity: Entity, impulse: ReadonlyVec3, point?: ReadonlyVec3): void {
    const body = this.#dynamic("applyImpulse", entity, impulse, point);
    if (!body) return;
    if (point) body.native.applyImpulseAtPoint(toVector(impulse), toVector(point), true);
    else body.native.applyImpulse(toVector(impulse), true);
    this.#simulation.bodies.pullVelocity(body);
  }

  /** Changes a dynamic body's angular momentum at once. */
  applyAngularImpulse(entity: Entity, impulse: ReadonlyVec3): void {
    const body = this.#dynamic("applyAngularImpulse", entity, impulse);
    if (!body) return;
    body.native.applyTorqueImpulse(toVector(impulse), true);
    this.#simulation.bodies.pullVelocity(body);
  }

  /** Pushes a dynamic body during the next step only, in newtons. */
  applyForce(entity: Entity, force: ReadonlyVec3, point?: ReadonlyVec3): void {
    const body = this.#dynamic("applyForce", entity, force, point);
    if (!body) return;
    if (point) body.native.addForceAtPoint(toVector(force), toVector(point), true);
    else body.native.addForce(toVector(force), true);
    this.#simulation.forced.add(body);
  }

  /** Turns a dynamic body during the next step only, in newton metres. */
  applyTorque(entity: Entity, torque: ReadonlyVec3): void {
    const body = this.#dynamic("applyTorque", entity, torque);
    if (!body) return;
    body.native.addTorque(toVector(torque), true);
    this.#simulation.forced.add(body);
  }

  /** The contacts that began in the last step for entities with a component. Those of despawned entities are skipped. */
  *started(component: AnyComponent): Generator<Collision> {
    for (const collision of this.#collisions(component, true))
      if (collision.other !== undefined) yield collision as Collision;
  }

  /** The contacts that ended in the last step. `other` is undefined if it has been despawned. */
  stopped(component: AnyComponent): Generator<Collision<Entity | undefined>> {
    return this.#collisions(component, false);
  }

  /** The colliders that touched this entity's collider, or were inside it, in the last step. */
  touching(entity: Entity): Entity[] {
    const { colliders, context } = this.#simulation;
    return [...(colliders.all.get(entity)?.touching ?? [])].flatMap(({ ref }) => context.world.resolve(ref) ?? []);
  }

  /** The first collider along a ray, such as one from `screenRay`. From inside one, that is hit at a distance of 0. */
  castRay(ray: { origin: ReadonlyVec3; direction: ReadonlyVec3 }, options: CastOptions = {}): Hit | undefined {
    const { rapier, space } = this.#simulation.context;
    checkVector("castRay's origin", ray?.origin);
    const { heading, reach } = aim("castRay", ray.direction, options);
    const native = new rapier.Ray(toVector(ray.origin), heading);
    const hit = space.castRayAndGetNormal(native, reach, true, ...this.#filter("castRay", options));
    if (!hit) return undefined;
    const point = fromVector(native.pointAt(hit.timeOfImpact));
    return { ...this.#owners(hit.collider), distance: hit.timeOfImpact, point, normal: fromVector(hit.normal) };
  }

  /** The first collider that a shape would touch if it moved in a direction. */
  castShape(volume: Volume, direction: ReadonlyVec3, options: CastOptions = {}): Hit | undefined {
    const { heading, reach } = aim("castShape", direction, options);
    const [position, rotation, shape] = this.#place("castShape", volume);
    const filter = this.#filter("castShape", options);
    const hit = this.#simulation.context.space.castShape(position, rotation, heading, shape, 0, reach, true, ...filter);
    if (!hit) return undefined;
    const [point, normal] = [fromVector(hit.witness1), fromVector(hit.normal1)];
    return { ...this.#owners(hit.collider), distance: hit.time_of_impact, point, normal };
  }

  /** The entities of the colliders that a shape overlaps, in rising order. */
  overlap(volume: Volume, filter: ColliderFilter = {}): Entity[] {
    checkOptions("overlap", filter, FILTERS);
    const { colliders, context } = this.#simulation;
    const found: Entity[] = [];
    const collect = (collider: Native): boolean => found.push(colliders.partOf(collider).entity) > 0;
    context.space.intersectionsWithShape(
      ...this.#place("overlap", volume),
      collect,
      ...this.#filter("overlap", filter),
    );
    return found.sort((a, b) => a - b);
  }

  #dynamic(what: string, entity: Entity, vector: ReadonlyVec3, point?: ReadonlyVec3): Body | undefined {
    checkVector(what, vector);
    if (point) checkVector(`${what}'s point`, point);
    const { bodies, colliders } = this.#simulation;
    this.#simulation.update();
    const part = colliders.all.get(entity);
    const body = bodies.all.get(entity) ?? part?.body;
    if (!body && !part) throw new BunsenError(`${what}: entity ${entity} has no RigidBody or Collider.`);
    if (body?.type !== BodyType.dynamic) return undefined;
    bodies.push(body);
    return body;
  }

  *#collisions(component: AnyComponent, wanted: boolean): Generator<Collision<Entity | undefined>> {
    const { world } = this.#simulation.context;
    if (!component?.schema) throw new TypeError("Name the component whose collisions you want, such as Collider.");
    for (const { parts, started } of this.#simulation.changes) {
      for (let side = 0; started === wanted && side < 2; side++) {
        const [own, met] = [parts[side], parts[1 - side]];
        const entity = this.#holder(own, component);
        if (entity === undefined) continue;
        const other = world.resolve(met.ref);
        yield { entity, other, otherBody: other && (met.body?.entity ?? other), sensor: own.sensor || met.sensor };
      }
    }
  }

  /** The collider's entity or its body's, whichever has the component. */
  #holder({ ref, body }: Part, component: AnyComponent): Entity | undefined {
    const { world } = this.#simulation.context;
    const entity = world.resolve(ref);
    if (entity === undefined || world.has(entity, component)) return entity;
    return body && world.exists(body.entity) && world.has(body.entity, component) ? body.entity : undefined;
  }

  #owners(collider: Native): { entity: Entity; body: Entity } {
    const { entity, body } = this.#simulation.colliders.partOf(collider);
    return { entity, body: body?.entity ?? entity };
  }

  #place(what: string, volume: Volume): [ReturnType<typeof toVector>, ReturnType<typeof toRotation>, Shape] {
    checkOptions(`${what}'s shape`, volume, ["shape", "size", "mesh", "position", "rotation"]);
    const { shape = ColliderShape.box, size = [1, 1, 1], mesh, position, rotation = [0, 0, 0, 1] } = volume;
    checkVector(`${what}'s size`, size);
    checkVector(`${what}'s position`, position);
    checkVector(`${what}'s rotation`, rotation, 4);
    const turned = toRotation(quat.normalize([0, 0, 0, 1], rotation));
    return [toVector(position), turned, createShape(this.#simulation.context, what, { shape, size, mesh })];
  }

  /** The last five parameters of each of Rapier's queries. */
  #filter(what: string, { mask = ALL_LAYERS, exclude, with: component, sensors }: ColliderFilter) {
    const { colliders, context } = this.#simulation;
    if (component && !component.schema) throw new TypeError(`${what}: "with" takes a component.`);
    if (!Number.isInteger(mask)) throw new TypeError(`${what}: "mask" takes layers as bits, such as 1 << 3.`);
    const { layers } = context.world.store(Collider);
    // Rapier's own test of layers goes both ways, and would hide a collider whose mask is 0.
    const accepts = (collider: Native): boolean => {
      const part = colliders.partOf(collider);
      if (!(layers[part.entity] & mask) || part.entity === exclude) return false;
      if (part.body && part.body.entity === exclude) return false;
      return component ? this.#holder(part, component) !== undefined : context.world.exists(part.entity);
    };
    const flags = sensors ? undefined : context.rapier.QueryFilterFlags.EXCLUDE_SENSORS;
    return [flags, undefined, undefined, undefined, accepts] as const;
  }
}

function aim(what: string, direction: ReadonlyVec3, options: CastOptions) {
  checkOptions(what, options, ["maxDistance", ...FILTERS]);
  checkVector(`${what}'s direction`, direction);
  const { maxDistance = FARTHEST } = options;
  if (vec3.length(direction) === 0) throw new BunsenError(`${what}'s direction has no length.`);
  if (!(maxDistance >= 0)) throw new BunsenError(`${what}'s maxDistance must be 0 or more, not ${maxDistance}.`);
  return { heading: toVector(vec3.normalize([0, 0, 0], direction)), reach: Math.min(maxDistance, FARTHEST) };
}
