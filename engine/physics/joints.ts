import type { ImpulseJoint, RigidBody as Native, UnitImpulseJoint } from "@dimforge/rapier3d-compat";
import { quat, vec3 } from "gl-matrix";
import { BunsenError } from "../base/errors.ts";
import type { Values } from "../ecs/component.ts";
import type { Entity } from "../ecs/entity.ts";
import type { Vec3, Vec4 } from "../ecs/fields.ts";
import type { Bodies } from "./bodies.ts";
import { Joint, JointType } from "./components.ts";
import { type Context, checkFields, fromRotation, fromVector, toRotation, toVector } from "./rapier.ts";

type JointValues = Values<typeof Joint.schema>;

/** Rapier's joints are free about or along the X axis of their frames. */
const X: Vec3 = [1, 0, 0];
/** Newtons for each m/s that a motor is short of its speed: so many that only its `motorForce` holds it back. */
const MOTOR_GAIN = 1e6;

/** Keeps Rapier's joints in step with the `Joint` components. */
export class Joints {
  /** Entities whose component has come or changed. */
  readonly stale = new Set<Entity>();
  /** The body that stands for the world. */
  readonly ground: Native;
  readonly #all = new Map<Entity, ImpulseJoint>();

  constructor(
    private readonly context: Context,
    private readonly bodies: Bodies,
  ) {
    this.ground = context.space.createRigidBody(context.rapier.RigidBodyDesc.fixed());
  }

  /** Makes the joints that have changed, or that lack a body until now. */
  update(): void {
    const { world } = this.context;
    for (const entity of world.query(Joint)) {
      if (!this.stale.has(entity) && this.#all.get(entity)?.isValid()) continue;
      this.remove(entity);
      const values = world.get(entity, Joint);
      const [body, to] = [values.body ? world.resolve(values.body) : entity, values.to && world.resolve(values.to)];
      if (body === undefined || to === undefined) {
        world.remove(entity, Joint);
        continue;
      }
      if (body === to) throw new BunsenError(`The Joint of entity ${entity} joins a body to itself.`);
      const [own, other] = [this.bodies.all.get(body)?.native, to ? this.bodies.all.get(to)?.native : this.ground];
      if (own && other) this.#create(entity, values, own, other);
    }
    this.stale.clear();
  }

  remove(entity: Entity): void {
    const joint = this.#all.get(entity);
    if (joint?.isValid()) this.context.space.removeImpulseJoint(joint, true);
    this.#all.delete(entity);
  }

  #create(entity: Entity, values: JointValues, own: Native, other: Native): void {
    const { world, rapier, space } = this.context;
    checkJoint(`The Joint of entity ${entity}`, values);
    // Kept in the component, so that a joint that is saved while bent comes back with the same zero.
    if (quat.length(values.restRotation) === 0) world.set(entity, Joint, restBetween(own, other, values.anchor));
    const { type, anchor, axis, limits, restAnchor, restRotation } = world.get(entity, Joint);

    const [there, here, level] = [toVector(restAnchor), toVector(anchor), toRotation([0, 0, 0, 1])];
    const description = [
      rapier.JointData.fixed(there, level, here, level),
      rapier.JointData.spherical(there, here),
      rapier.JointData.revolute(there, here, toVector(X)),
      rapier.JointData.prismatic(there, here, toVector(X)),
    ][type];
    const joint = space.createImpulseJoint(description, other, own, true);
    this.#all.set(entity, joint);
    const frame = quat.rotationTo([0, 0, 0, 1], X, vec3.normalize(axis, axis));
    joint.setFrameX2(toRotation(frame));
    joint.setFrameX1(toRotation(quat.multiply(frame, restRotation, frame)));
    joint.setContactsEnabled(values.collide);
    if (limits[0] !== limits[1]) (joint as UnitImpulseJoint).setLimits(...limits);
    if (values.motorForce > 0) this.#drive(joint, values);
  }

  #drive(joint: ImpulseJoint, { motorForce, motorSpeed, motorTarget, motorStiffness }: JointValues): void {
    const { MotorModel } = this.context.rapier;
    const motor = joint as UnitImpulseJoint;
    const springs = motorStiffness > 0;
    const criticalDamping = 2 * Math.sqrt(motorStiffness);
    motor.configureMotorModel(springs ? MotorModel.AccelerationBased : MotorModel.ForceBased);
    motor.configureMotor(motorTarget, motorSpeed, motorStiffness, springs ? criticalDamping : MOTOR_GAIN);
    motor.setMotorMaxForce(motorForce);
  }
}

function checkJoint(what: string, values: JointValues): void {
  checkFields(what, values, ["motorForce", "motorStiffness"]);
  const { type, axis, limits, motorForce } = values;
  if (type > JointType.slider) throw new BunsenError(`${what}: ${type} is not a JointType.`);
  if (vec3.length(axis) === 0) throw new BunsenError(`${what} has an axis of no length.`);
  if (limits[0] > limits[1]) throw new BunsenError(`${what} has limits of ${limits}. Give the lower one first.`);
  if (type < JointType.hinge && (limits[0] !== limits[1] || motorForce > 0))
    throw new BunsenError(`${what} has limits or a motor, which only a hinge or a slider can.`);
}

function restBetween(own: Native, other: Native, anchor: Vec3): { restAnchor: Vec3; restRotation: Vec4 } {
  const rotation = fromRotation(own.rotation());
  const back = quat.conjugate([0, 0, 0, 1], fromRotation(other.rotation()));
  const restAnchor = vec3.transformQuat([0, 0, 0], anchor, rotation) as Vec3;
  vec3.add(restAnchor, restAnchor, fromVector(own.translation()));
  vec3.subtract(restAnchor, restAnchor, fromVector(other.translation()));
  vec3.transformQuat(restAnchor, restAnchor, back);
  return { restAnchor, restRotation: quat.multiply(rotation, back, rotation) as Vec4 };
}
