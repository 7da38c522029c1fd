// Crates are rigid bodies. The swarm must go round them, and one that is sent flying crushes what it meets.
import {
  Collider,
  defineComponent,
  defineSystem,
  type Entity,
  MeshInstance,
  Physics,
  RigidBody,
  type SystemContext,
  Transform,
  type Vec2,
  type World,
} from "bunsen";
import { vec2 } from "gl-matrix";
import { Obstacle } from "./arena.ts";
import { Art } from "./art.ts";
import { KNOCK, show } from "./effects.ts";
import { enemiesTouching, strikeEnemy } from "./enemies.ts";
import { FULL_TURN, facing, headingOf, pointAlong, pointOf } from "./floor.ts";
import { InMatch } from "./match.ts";

const STACKS = { count: 4, distance: 11.6, firstHeading: 0.9 };
/** Across and up, in crates. */
const STACK = [
  [-1.05, 0],
  [0, 0],
  [1.05, 0],
  [-0.52, 1],
  [0.52, 1],
];
const RADIUS = 0.6;
const MASS = 10;
/** A knock lifts a crate by this share of its push. */
const LIFT = 0.6;
const CRUSH = { speed: 4, damage: 2 };

export const Crate = defineComponent("Crate");

export function stackCrates(world: World): void {
  for (let stack = 0; stack < STACKS.count; stack++) {
    const heading = STACKS.firstHeading + (FULL_TURN * stack) / STACKS.count;
    for (const [across, up] of STACK) {
      const [x, z] = pointAlong(heading + FULL_TURN / 4, across, pointAlong(heading, STACKS.distance));
      world.spawn(
        Transform({ position: [x, 0.5 + up, z], rotation: facing(heading) }),
        MeshInstance(world.resource(Art).parts.crate),
        RigidBody({ gravityScale: 2, damping: 0.4 }),
        Collider({ mass: MASS }),
        Obstacle({ radius: RADIUS }),
        Crate,
        InMatch,
      );
    }
  }
}

/** The crates that overlap a circle. */
export function cratesTouching(world: World, [x, z]: Vec2, radius: number): Entity[] {
  const { position } = world.store(Transform);
  const found: Entity[] = [];
  for (const crate of world.query(Crate))
    if ((position[crate * 3] - x) ** 2 + (position[crate * 3 + 2] - z) ** 2 < (radius + RADIUS) ** 2) found.push(crate);
  return found;
}

/** Adds `speed` along a heading, off centre so that the crate tumbles. */
export function knockCrate(context: SystemContext, crate: Entity, heading: number, speed: number): void {
  const { world } = context;
  const [x, y, z] = world.get(crate, Transform).position;
  const [pushX, pushZ] = pointAlong(heading, MASS * speed);
  world.resource(Physics).applyImpulse(crate, [pushX, LIFT * MASS * speed, pushZ], [x, y + 0.15, z]);
  show(context, KNOCK, [x, z]);
}

export const crush = defineSystem("crush", "fixedUpdate", (context) => {
  const { world } = context;
  const { velocity } = world.store(RigidBody);
  const slide: Vec2 = [0, 0];
  for (const crate of world.query(Crate)) {
    vec2.set(slide, velocity[crate * 3], velocity[crate * 3 + 2]);
    if (vec2.length(slide) < CRUSH.speed) continue;
    for (const enemy of enemiesTouching(world, pointOf(world, crate), RADIUS))
      strikeEnemy(context, enemy, CRUSH.damage, headingOf(slide));
  }
});
