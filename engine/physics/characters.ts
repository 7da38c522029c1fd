import type { RigidBody as Native } from "@dimforge/rapier3d-compat";
import { glMatrix, quat, vec3 } from "gl-matrix";
import type { Vec3 } from "../ecs/fields.ts";
import type { Bodies, Body } from "./bodies.ts";
import type { Colliders, Part } from "./colliders.ts";
import { CharacterController } from "./components.ts";
import { Mover, type Obstacle } from "./mover.ts";
import { type Context, checkFields, fromRotation, fromVector, toVector } from "./rapier.ts";

/** In metres, for rounding: a step of exactly `stepHeight` is climbed, and a floor this near is stood on. */
const TOLERANCE = 0.005;
const NO_SPIN: Vec3 = [0, 0, 0];

/** Moves the entities that have a `CharacterController`. */
export class Characters {
  constructor(
    private readonly context: Context,
    private readonly bodies: Bodies,
    private readonly colliders: Colliders,
  ) {}

  /** Kinematic bodies must have been told where they are going. */
  move(seconds: number): void {
    for (const entity of this.context.world.query(CharacterController)) {
      const part = this.colliders.all.get(entity);
      if (part?.body?.entity === entity) this.#move(part, part.body, seconds);
    }
  }

  #move({ entity, native }: Part, body: Body, seconds: number): void {
    const { world, space } = this.context;
    const values = world.get(entity, CharacterController);
    checkFields(`The CharacterController of entity ${entity}`, values, ["maxSlope", "stepHeight"]);
    const { velocity, stepHeight } = values;
    const level = Math.cos(glMatrix.toRadian(Math.min(values.maxSlope + 0.1, 89)));
    let platform: Native | null | undefined;
    const mover = new Mover(this.context, native, level, (other) => {
      const owner = this.colliders.partOf(other).body;
      return !owner || (owner !== body && owner.native !== platform);
    });
    const start = mover.position;
    mover.escape();

    // Half of the tick's gain in speed gives the exact parabola, so a jump is as high at any tick rate.
    const gain = space.gravity.y * values.gravityScale * seconds;
    const rise = (velocity[1] + gain / 2) * seconds;
    const footing = rise > 0 ? undefined : mover.findFloor(TOLERANCE);
    const stride: Vec3 = [velocity[0] * seconds, 0, velocity[2] * seconds];
    const met = walk(mover, stride, footing, stepHeight, level);
    if (values.pushes) for (const obstacle of met) push(obstacle, velocity, native.mass());

    const slopeDrop = vec3.length(stride) * Math.tan(Math.acos(level));
    const floor = rise > 0 ? undefined : mover.land(footing ? Math.max(stepHeight, slopeDrop) + TOLERANCE : -rise);
    const height = mover.position[1];
    const blocked = !floor && mover.slide([0, rise, 0]).length > 0 && (mover.position[1] - height) / rise < 0.1;

    platform = floor?.collider.parent();
    if (platform?.isKinematic()) mover.slide(carriedBy(platform, mover.position));

    const store = world.store(CharacterController);
    store.velocity[entity * 3 + 1] = floor || blocked ? 0 : velocity[1] + gain;
    // Wedged between steep slopes, it must still be able to jump out.
    store.grounded[entity] = Number(floor !== undefined || (blocked && rise < 0));
    this.bodies.travel(body, vec3.subtract([0, 0, 0], mover.position, start) as Vec3, NO_SPIN, 1);
  }
}

/** Takes a level stride, over a step if that gets further, and gives what stood in the way. */
function walk(
  mover: Mover,
  stride: Vec3,
  footing: Obstacle | undefined,
  stepHeight: number,
  level: number,
): Obstacle[] {
  const start = mover.position;
  const walls = mover.slide(stride, true).filter(({ normal }) => normal[1] < level);
  if (!footing || walls.every(({ collider }) => collider.parent()?.isDynamic())) return walls;

  const below = mover.position;
  mover.position = start;
  mover.slide([0, stepHeight, 0]);
  mover.slide(stride, true);
  const step = mover.land(stepHeight + TOLERANCE);
  const isFurther = vec3.dot(mover.position, stride) > vec3.dot(below, stride);
  if (step && isFurther && step.point[1] - footing.point[1] <= stepHeight + TOLERANCE) return [];
  mover.position = below;
  return walls;
}

/** The impulse of a collision with no bounce. */
function push({ collider, normal }: Obstacle, velocity: Vec3, mass: number): void {
  const other = collider.parent();
  if (!other?.isDynamic()) return;
  const direction = vec3.normalize([0, 0, 0], [-normal[0], 0, -normal[2]]);
  const closing = vec3.dot(velocity, direction) - vec3.dot(fromVector(other.linvel()), direction);
  const impulse = closing / (1 / mass + 1 / other.mass());
  if (impulse > 0) other.applyImpulse(toVector(vec3.scale(direction, direction, impulse)), true);
}

/** How far the next step moves a point that rides on a kinematic body. */
function carriedBy(platform: Native, point: Vec3): vec3 {
  const turn = quat.conjugate([0, 0, 0, 1], fromRotation(platform.rotation()));
  quat.multiply(turn, fromRotation(platform.nextRotation()), turn);
  const moved = vec3.subtract([0, 0, 0], point, fromVector(platform.translation()));
  vec3.add(moved, vec3.transformQuat(moved, moved, turn), fromVector(platform.nextTranslation()));
  return vec3.subtract(moved, moved, point);
}
