// Plays by holding the same actions as a person. It reads the world, and changes nothing in it.
import { defineSystem, Input, type Vec2 } from "bunsen";
import { vec2 } from "gl-matrix";
import { AIM, MOVE, pushStick } from "./controls.ts";
import { Enemy } from "./enemies.ts";
import { headingOf, headingTo, pointAlong, pointOf } from "./floor.ts";
import { Hero } from "./hero.ts";

/** How far from the beacon it stands guard, in metres. */
const GUARD_DISTANCE = 4.5;
/** It backs away from enemies that are nearer than this. */
const COMFORT_DISTANCE = 4.5;
const FEAR = 2.5;
/** How much an enemy's distance from the hero counts, against its distance from the beacon. */
const SELF_INTEREST = 1.2;
/** An enemy behind it seems this many metres further off, so that it finishes one pack before turning to the next. */
const RELUCTANCE_TO_TURN = 5;
/** It sweeps its aim across a pack: radians to either side, and how fast. */
const SWEEP = { swing: 0.14, speed: 6 };

function mostUrgent(hero: Vec2, heading: number, enemies: readonly Vec2[]): Vec2 {
  const remoteness = (enemy: Vec2): number => {
    const turn = (1 - Math.cos(headingTo(hero, enemy) - heading)) / 2;
    return vec2.length(enemy) + SELF_INTEREST * vec2.distance(enemy, hero) + RELUCTANCE_TO_TURN * turn;
  };
  return enemies.reduce((best, enemy) => (remoteness(enemy) < remoteness(best) ? enemy : best));
}

/** Towards a post between the beacon and the target, and away from whatever is too close. */
function chooseStep(hero: Vec2, target: Vec2, enemies: readonly Vec2[]): Vec2 {
  const step = pointAlong(headingOf(target), GUARD_DISTANCE, [-hero[0], -hero[1]]);
  vec2.scale(step, step, 1 / Math.max(vec2.length(step), 1));
  for (const enemy of enemies) {
    const closeness = 1 - vec2.distance(hero, enemy) / COMFORT_DISTANCE;
    if (closeness <= 0) continue;
    const away = vec2.subtract([0, 0], hero, enemy);
    vec2.scaleAndAdd(step, step, vec2.normalize(away, away), FEAR * closeness);
  }
  return step;
}

export const playBot = defineSystem("playBot", "fixedUpdate", ({ world, time }) => {
  const input = world.resource(Input);
  const hero = pointOf(world, world.single(Hero));
  const enemies = world.query(Enemy).map((enemy) => pointOf(world, enemy));
  input.simulate("fire", enemies.length > 0);
  if (enemies.length === 0) return pushStick(input, MOVE, [0, 0]);

  const target = mostUrgent(hero, world.get(world.single(Hero), Hero).heading, enemies);
  const sweep = SWEEP.swing * Math.sin(time.elapsed * SWEEP.speed);
  pushStick(input, AIM, pointAlong(headingTo(hero, target) + sweep, 1));
  pushStick(input, MOVE, chooseStep(hero, target, enemies));
});
