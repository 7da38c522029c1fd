// Aiming and firing.
import { Camera, defineSystem, type Entity, Input, screenRay, type Vec2, type World } from "bunsen";
import { vec2 } from "gl-matrix";
import { AIM, MOVE, readStick } from "./controls.ts";
import { show, VOLLEY } from "./effects.ts";
import { headingOf, pointAlong, pointOf } from "./floor.ts";
import { Hero } from "./hero.ts";
import { isPlaying, powersOf } from "./match.ts";
import { SHOT_HEIGHT, spawnShot } from "./shots.ts";

const MUZZLE_DISTANCE = 1.3;
const FAN = { gapRadians: 0.11, jitterRadians: 0.035 };

/** By the aim stick, or else at the mouse, or else the way the hero is going. It may have no length. */
function aimDirection(world: World, hero: Entity): Vec2 {
  const input = world.resource(Input);
  const stick = readStick(input, AIM);
  if (vec2.length(stick) > 0) return stick;
  if (!input.pointer || input.device === "gamepad") return readStick(input, MOVE);
  // The ray is met at the height of the shots, so that they pass right under the pointer.
  const { origin, direction } = screenRay(world, world.single(Camera), input.pointer);
  const distance = (SHOT_HEIGHT - origin[1]) / direction[1];
  const [x, z] = pointOf(world, hero);
  return [origin[0] + direction[0] * distance - x, origin[2] + direction[2] * distance - z];
}

export const aim = defineSystem(
  "aim",
  "fixedUpdate",
  ({ world }) => {
    const hero = world.single(Hero);
    const direction = aimDirection(world, hero);
    if (vec2.length(direction) > 0) world.set(hero, Hero, { heading: headingOf(direction) });
  },
  { when: isPlaying },
);

export const fire = defineSystem(
  "fire",
  "fixedUpdate",
  (context) => {
    const { world, time, random } = context;
    const hero = world.single(Hero);
    const { reload, heading } = world.store(Hero);
    const input = world.resource(Input);
    reload[hero] = Math.max(reload[hero] - time.delta, 0);
    // A quick click can begin and end between two ticks.
    if (reload[hero] > 0 || !(input.isDown("fire") || input.wasPressed("fire"))) return;
    const powers = powersOf(world);
    reload[hero] = powers.reloadSeconds;
    const muzzle = pointAlong(heading[hero], MUZZLE_DISTANCE, pointOf(world, hero));
    for (let index = 0; index < powers.shots; index++) {
      const spread =
        (index - (powers.shots - 1) / 2) * FAN.gapRadians + random.range(-FAN.jitterRadians, FAN.jitterRadians);
      spawnShot(world, muzzle, heading[hero] + spread, powers);
    }
    show(context, VOLLEY, muzzle);
  },
  { when: isPlaying },
);
