import type { Collider as Native } from "@dimforge/rapier3d-compat";
import { vec3 } from "gl-matrix";
import type { MeshHandle } from "../assets/handles.ts";
import { BunsenError } from "../base/errors.ts";
import { type Entity, type EntityRef, NO_ENTITY } from "../ecs/entity.ts";
import type { Vec3 } from "../ecs/fields.ts";
import { MeshInstance } from "../scene/components.ts";
import type { Bodies, Body } from "./bodies.ts";
import { Collider, ColliderShape } from "./components.ts";
import { ListedMap } from "./listed-map.ts";
import { Pose, type Poses } from "./pose.ts";
import { type Context, checkFields, checkVector, interactionGroups, toRotation, toVector } from "./rapier.ts";
import { createShape } from "./shapes.ts";

/** A collider in Rapier. It outlives that by a step, which reports the contacts that ended with it. */
export interface Part {
  readonly entity: Entity;
  readonly ref: EntityRef;
  readonly native: Native;
  readonly body: Body | undefined;
  /** In its body's space, or else the world's. */
  readonly pose: Pose;
  readonly touching: Set<Part>;
  sensor: boolean;
}

/** Keeps Rapier's colliders in step with the `Collider` components and the hierarchy. */
export class Colliders {
  readonly all = new ListedMap<Entity, Part>();
  readonly byHandle = new Map<number, Part>();
  /** Entities whose component has come or changed. */
  readonly stale = new Set<Entity>();
  #removed: number[] = [];
  readonly #pose = new Pose();

  constructor(
    private readonly context: Context,
    private readonly poses: Poses,
    private readonly bodies: Bodies,
  ) {}

  update(): void {
    if (this.stale.size === 0) return;
    for (const entity of this.stale) {
      this.stale.delete(entity);
      if (this.context.world.has(entity, Collider)) this.#configure(entity);
    }
  }

  /** Systems write transforms and tell nobody, so each collider is compared with where it was. */
  follow(): void {
    for (const part of this.all.list) {
      const body = this.#bodyAbove(part.entity);
      const pose = this.poses.within(this.#pose, part.entity, body?.entity);
      if (body !== part.body || !vec3.equals(pose.scale, part.pose.scale)) this.stale.add(part.entity);
      else if (!pose.isAt(part.pose)) this.#place(part, pose);
    }
  }

  /** Makes anew the shapes that come from these meshes, and returns why any had to stay as it was. */
  remake(meshes: ReadonlySet<number>): string[] {
    const { shape } = this.context.world.store(Collider);
    return [...this.all.keys()].flatMap((entity) => {
      const fromMesh = shape[entity] === ColliderShape.hull || shape[entity] === ColliderShape.triangles;
      try {
        if (!fromMesh || !meshes.has(this.#meshOf(entity))) return [];
        this.#configure(entity);
        // What sleeps on a fixed collider would otherwise hang where that was.
        for (const { body } of this.all.get(entity)?.touching ?? []) body?.native.wakeUp();
        return [];
      } catch (error) {
        if (error instanceof BunsenError) return error.message;
        throw error;
      }
    });
  }

  remove(entity: Entity): void {
    const part = this.all.get(entity);
    if (!part) return;
    this.context.space.removeCollider(part.native, true);
    this.all.delete(entity);
    this.#removed.push(part.native.handle);
  }

  /** Takes a body's colliders off it, to be made again if they outlive it. */
  detach({ native }: Body): void {
    while (native.numColliders() > 0) {
      const { entity } = this.partOf(native.collider(0));
      this.remove(entity);
      this.stale.add(entity);
    }
  }

  partOf({ handle }: Native): Part {
    return this.byHandle.get(handle) as Part;
  }

  forgetRemoved(): void {
    for (const handle of this.#removed) this.byHandle.delete(handle);
    this.#removed.length = 0;
  }

  #bodyAbove(entity: Entity): Body | undefined {
    for (let link = entity; link !== NO_ENTITY; link = this.poses.parents[link]) {
      const body = this.bodies.all.get(link);
      if (body) return body;
    }
    return undefined;
  }

  #meshOf(entity: Entity): MeshHandle {
    const { world } = this.context;
    const own = world.store(Collider).mesh[entity];
    return (own ||
      (world.has(entity, MeshInstance) ? world.fields(MeshInstance).mesh.values[entity] : 0)) as MeshHandle;
  }

  #configure(entity: Entity): void {
    const { world, rapier, space } = this.context;
    const what = `The Collider of entity ${entity}`;
    const values = world.get(entity, Collider);
    checkFields(what, values, ["size", "mass", "friction", "restitution"]);
    const groups = interactionGroups(what, values.layers, values.mask);
    const body = this.#bodyAbove(entity);
    const pose = this.poses.within(this.#pose, entity, body?.entity);
    checkVector(`The scale of entity ${entity}`, pose.scale);
    const size = vec3.multiply([0, 0, 0], values.size, pose.scale);
    const shape = createShape(this.context, what, { shape: values.shape, size, mesh: this.#meshOf(entity) });

    if (this.all.get(entity)?.body !== body) this.remove(entity);
    let part = this.all.get(entity);
    if (part) part.native.setShape(shape);
    else {
      const description = new rapier.ColliderDesc(shape)
        .setActiveEvents(rapier.ActiveEvents.COLLISION_EVENTS)
        .setActiveCollisionTypes(rapier.ActiveCollisionTypes.ALL)
        // Rapier's own rule, the mean, would have a rubber ball bounce half as well on a floor with the defaults.
        .setRestitutionCombineRule(rapier.CoefficientCombineRule.Max);
      const native = space.createCollider(description, body?.native);
      part = { entity, ref: world.ref(entity), native, body, pose: new Pose(), touching: new Set(), sensor: false };
      this.all.set(entity, part);
      this.byHandle.set(native.handle, part);
    }
    const { native } = part;
    part.sensor = values.sensor;
    native.setSensor(values.sensor);
    native.setCollisionGroups(groups);
    native.setFriction(values.friction);
    native.setRestitution(values.restitution);
    // A sensor around a body should not weigh it down, but a body that is only a sensor must still fall.
    native.setMass(values.sensor && body?.entity !== entity ? 0 : values.mass);
    this.#place(part, pose);
    body?.native.recomputeMassPropertiesFromColliders();
    body?.native.wakeUp();
  }

  #place(part: Part, pose: Pose): void {
    const { entity, native, body } = part;
    const centre = [...this.context.world.store(Collider).offset.subarray(entity * 3, entity * 3 + 3)] as Vec3;
    vec3.transformQuat(centre, vec3.multiply(centre, centre, pose.scale), pose.rotation);
    checkVector(`The position of entity ${entity}`, vec3.add(centre, centre, pose.position));
    part.pose.copy(pose);
    if (body) {
      native.setTranslationWrtParent(toVector(centre));
      native.setRotationWrtParent(toRotation(pose.rotation));
    } else {
      native.setTranslation(toVector(centre));
      native.setRotation(toRotation(pose.rotation));
    }
  }
}
