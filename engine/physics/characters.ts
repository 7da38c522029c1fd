import type { KinematicCharacterController } from "@dimforge/rapier3d-compat";
import { glMatrix, vec3 } from "gl-matrix";
import type { Vec3 } from "../ecs/fields.ts";
import type { Bodies, Body } from "./bodies.ts";
import type { Colliders, Part } from "./colliders.ts";
import { CharacterController } from "./components.ts";
import { type Context, checkFields, fromVector, toVector } from "./rapier.ts";

/** The gap that a character keeps from what it touches, in metres. Without one, rounding would get it stuck. */
const SKIN = 0.01;
/** A ledge narrower than this is not a step, in metres. */
const LEAST_STEP_DEPTH = 0.1;
/** Any slower, in m/s, and it is standing. */
const LEAST_WALK = 0.01;
const NO_SPIN: Vec3 = [0, 0, 0];

/** Moves the entities that have a `CharacterController`. */
export class Characters {
  readonly #controller: KinematicCharacterController;

  constructor(
    private readonly context: Context,
    private readonly bodies: Bodies,
    private readonly colliders: Colliders,
  ) {
    this.#controller = context.space.createCharacterController(SKIN);
  }

  move(seconds: number): void {
    for (const entity of this.context.world.query(CharacterController)) {
      const part = this.colliders.all.get(entity);
      if (part?.body?.entity === entity) this.#move(part, part.body, seconds);
    }
  }

  #move({ entity, native }: Part, body: Body, seconds: number): void {
    const { world, rapier, space } = this.context;
    const controller = this.#controller;
    const values = world.get(entity, CharacterController);
    checkFields(`The CharacterController of entity ${entity}`, values, ["maxSlope", "stepHeight"]);
    const { velocity, maxSlope, stepHeight } = values;
    const steepest = glMatrix.toRadian(maxSlope);
    const walking = values.grounded && Math.hypot(velocity[0], velocity[2]) > LEAST_WALK;
    controller.setMaxSlopeClimbAngle(steepest);
    // Rapier keeps a character from slipping by dropping its downhill motion. On a level floor, rounding decides which
    // way that is, and a walker would lose whole moves. So only a character that stands is held.
    controller.setMinSlopeSlideAngle(walking ? -1 : steepest);
    controller.enableAutostep(stepHeight, LEAST_STEP_DEPTH, false);
    controller.enableSnapToGround(stepHeight);
    controller.setApplyImpulsesToDynamicBodies(values.pushes);

    // Half of the tick's gain in speed gives the exact parabola, so a jump is as high at any tick rate.
    const gain = space.gravity.y * values.gravityScale * seconds;
    const wanted = vec3.scale([0, 0, 0], [velocity[0], velocity[1] + gain / 2, velocity[2]], seconds);
    controller.computeColliderMovement(
      native,
      toVector(wanted),
      rapier.QueryFilterFlags.EXCLUDE_SENSORS,
      native.collisionGroups(),
      (other) => this.colliders.partOf(other).body !== body,
    );
    const moved = fromVector(controller.computedMovement());
    const rising = wanted[1] > 0;
    const held = moved[1] >= wanted[1] / 10;
    const grounded = !rising && controller.computedGrounded() && (held || this.#metFloor(steepest, values.grounded));
    const stopped = rising ? moved[1] < wanted[1] / 2 : grounded;
    const store = world.store(CharacterController);
    store.velocity[entity * 3 + 1] = stopped ? 0 : velocity[1] + gain;
    store.grounded[entity] = Number(grounded);
    this.bodies.travel(body, moved, NO_SPIN, 1);
  }

  /**
   * To Rapier, anything near that faces upwards is ground, which would let a character jump up a cliff. A walker that
   * met nothing has been snapped down a slope or a step.
   */
  #metFloor(steepest: number, wasGrounded: boolean): boolean {
    const controller = this.#controller;
    const count = controller.numComputedCollisions();
    for (let index = 0; index < count; index++) {
      if ((controller.computedCollision(index)?.normal1.y ?? 0) >= Math.cos(steepest)) return true;
    }
    return count === 0 && wasGrounded;
  }
}
