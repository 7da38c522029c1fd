import type { RigidBody as Native } from "@dimforge/rapier3d-compat";
import { quat, vec3 } from "gl-matrix";
import { BunsenError } from "../base/errors.ts";
import { type Entity, NO_ENTITY } from "../ecs/entity.ts";
import type { Vec3 } from "../ecs/fields.ts";
import { Static, Transform } from "../scene/components.ts";
import { BodyType, CharacterController, RigidBody } from "./components.ts";
import { ListedMap } from "./listed-map.ts";
import { Pose, type Poses } from "./pose.ts";
import { type Context, checkFields, checkVector, toRotation, toVector } from "./rapier.ts";

/** A body in Rapier, and what the stores held when the two last agreed. Any difference is the game's doing. */
export interface Body {
  readonly entity: Entity;
  readonly native: Native;
  type: BodyType;
  isCharacter: boolean;
  /** In the world, or relative to the parent for a dynamic body, which its parent does not carry along. */
  readonly pose: Pose;
  readonly velocity: Vec3;
  readonly angularVelocity: Vec3;
  awake: boolean;
}

/** Keeps Rapier's bodies and the `RigidBody` and `Transform` stores in step. */
export class Bodies {
  readonly all = new ListedMap<Entity, Body>();
  /** Entities whose component has come or changed. */
  readonly stale = new Set<Entity>();
  readonly #store;
  readonly #pose = new Pose();
  readonly #read = { x: 0, y: 0, z: 0, w: 1 };

  constructor(
    private readonly context: Context,
    private readonly poses: Poses,
  ) {
    this.#store = context.world.store(RigidBody);
  }

  update(): void {
    if (this.stale.size === 0) return;
    for (const entity of this.stale) {
      this.stale.delete(entity);
      if (this.context.world.has(entity, RigidBody)) this.#configure(entity);
    }
  }

  /** Rapier removes its colliders and joints with it. */
  remove(entity: Entity): void {
    const body = this.all.get(entity);
    if (body) this.context.space.removeRigidBody(body.native);
    this.all.delete(entity);
  }

  /** Hands Rapier what the game has changed. A kinematic body does not jump there, but is driven. */
  push(body: Body): void {
    if (body.type === BodyType.dynamic) {
      if (!this.poses.local(this.#pose, body.entity).isAt(body.pose)) this.#place(body);
      const { velocity, angularVelocity } = this.#store;
      if (take(body, "velocity", velocity)) body.native.setLinvel(toVector(body.velocity), true);
      if (take(body, "angularVelocity", angularVelocity)) body.native.setAngvel(toVector(body.angularVelocity), true);
    } else if (body.type === BodyType.fixed || body.isCharacter) {
      if (!this.poses.within(this.#pose, body.entity).isAt(body.pose)) this.#place(body);
    }
  }

  /** Sends a kinematic body to its transform, and on from there at its velocity. */
  drive(body: Body, seconds: number): void {
    if (body.type !== BodyType.kinematic || body.isCharacter) return;
    take(body, "velocity", this.#store.velocity);
    take(body, "angularVelocity", this.#store.angularVelocity);
    this.travel(body, body.velocity, body.angularVelocity, seconds);
  }

  /** Moves a kinematic body's transform, and has the body follow it during the next step. */
  travel(body: Body, velocity: Vec3, angularVelocity: Vec3, seconds: number): void {
    const pose = this.#worldPose(body.entity);
    const spin = vec3.length(angularVelocity);
    if (spin > 0 || vec3.length(velocity) > 0) {
      vec3.scaleAndAdd(pose.position, pose.position, velocity, seconds);
      const turn = quat.setAxisAngle([0, 0, 0, 1], vec3.normalize([0, 0, 0], angularVelocity), spin * seconds);
      quat.multiply(pose.rotation, turn, pose.rotation);
      this.poses.write(body.entity, pose);
      this.poses.within(pose, body.entity);
    }
    if (pose.isAt(body.pose)) return;
    body.pose.copy(pose);
    body.native.setNextKinematicTranslation(toVector(pose.position));
    body.native.setNextKinematicRotation(toRotation(pose.rotation));
  }

  /** Writes the outcome of a step into the stores. */
  pull(): void {
    const { parents } = this.poses;
    let children: Body[] | undefined;
    for (const body of this.all.list) {
      if (body.type !== BodyType.dynamic) continue;
      const wasAwake = body.awake;
      body.awake = !body.native.isSleeping();
      if (parents[body.entity] !== NO_ENTITY) {
        children ??= [];
        children.push(body);
      } else if (body.awake || wasAwake) this.#pull(body);
    }
    if (children) this.#pullChildren(children);
  }

  pullVelocity(body: Body): void {
    this.#give(body, "velocity", body.native.linvel(this.#read));
    this.#give(body, "angularVelocity", body.native.angvel(this.#read));
  }

  /** A child's transform is relative to where its ancestors have ended up. */
  #pullChildren(children: Body[]): void {
    const depthOf = (entity: Entity): number => (entity === NO_ENTITY ? 0 : 1 + depthOf(this.poses.parents[entity]));
    for (const body of children.sort((a, b) => depthOf(a.entity) - depthOf(b.entity))) this.#pull(body);
  }

  #pull(body: Body): void {
    const read = this.#read;
    body.native.translation(read);
    vec3.set(this.#pose.position, read.x, read.y, read.z);
    body.native.rotation(read);
    quat.set(this.#pose.rotation, read.x, read.y, read.z, read.w);
    this.poses.write(body.entity, this.#pose);
    this.poses.local(body.pose, body.entity);
    this.pullVelocity(body);
  }

  #give(body: Body, field: "velocity" | "angularVelocity", { x, y, z }: { x: number; y: number; z: number }): void {
    vec3.set(body[field], x, y, z);
    for (let axis = 0; axis < 3; axis++) this.#store[field][body.entity * 3 + axis] = body[field][axis];
  }

  #worldPose(entity: Entity): Pose {
    const pose = this.poses.within(this.#pose, entity);
    const { position, rotation } = pose;
    if (Number.isFinite(vec3.length(position)) && quat.length(rotation) > 0) return pose;
    const values = Bun.inspect(this.context.world.get(entity, Transform), { compact: true });
    throw new BunsenError(`Entity ${entity} has a RigidBody, but its Transform or a parent's is not valid: ${values}.`);
  }

  #place(body: Body): void {
    const pose = this.#worldPose(body.entity);
    body.native.setTranslation(toVector(pose.position), true);
    body.native.setRotation(toRotation(pose.rotation), true);
    body.pose.copy(body.type === BodyType.dynamic ? this.poses.local(pose, body.entity) : pose);
  }

  #configure(entity: Entity): void {
    const { world, rapier, space } = this.context;
    const what = `The RigidBody of entity ${entity}`;
    const values = world.get(entity, RigidBody);
    checkFields(what, values, ["damping", "angularDamping"]);
    const isCharacter = world.has(entity, CharacterController);
    const type = isCharacter ? BodyType.kinematic : values.type;
    const { Dynamic, KinematicPositionBased, Fixed } = rapier.RigidBodyType;
    const nativeType = [Dynamic, KinematicPositionBased, Fixed][type];
    if (nativeType === undefined) throw new BunsenError(`${what}: ${type} is not a BodyType.`);
    if (type !== BodyType.fixed && world.has(entity, Static))
      throw new BunsenError(`${what} can move, so the entity cannot be Static.`);

    const known = this.all.get(entity);
    const body = known ?? this.#create(entity, type, space.createRigidBody(new rapier.RigidBodyDesc(nativeType)));
    const { native } = body;
    body.isCharacter = isCharacter;
    if (type !== known?.type) {
      body.type = type;
      native.setBodyType(nativeType, true);
      native.setLinvel(toVector(vec3.zero(body.velocity)), true);
      native.setAngvel(toVector(vec3.zero(body.angularVelocity)), true);
      this.#place(body);
    }
    const free = (locks: Vec3): [boolean, boolean, boolean] => [!locks[0], !locks[1], !locks[2]];
    native.setEnabledTranslations(...free(values.lockPosition), true);
    native.setEnabledRotations(...free(values.lockRotation), true);
    native.setGravityScale(values.gravityScale, true);
    native.setLinearDamping(values.damping);
    native.setAngularDamping(values.angularDamping);
    native.enableCcd(values.continuous);
  }

  #create(entity: Entity, type: BodyType, native: Native): Body {
    const still = { velocity: [0, 0, 0] as Vec3, angularVelocity: [0, 0, 0] as Vec3 };
    const body = { entity, native, type, isCharacter: false, pose: new Pose(), awake: true, ...still };
    this.all.set(entity, body);
    return body;
  }
}

/** Copies a velocity from its store, and says whether it had changed. */
function take(body: Body, field: "velocity" | "angularVelocity", store: Float32Array): boolean {
  const known = body[field];
  const at = body.entity * 3;
  if (known[0] === store[at] && known[1] === store[at + 1] && known[2] === store[at + 2]) return false;
  const value: Vec3 = [store[at], store[at + 1], store[at + 2]];
  checkVector(`RigidBody.${field} of entity ${body.entity}`, value);
  vec3.copy(known, value);
  return true;
}
