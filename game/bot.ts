// Plays by holding the same actions as a person. It reads the world, and changes nothing in it.
import { defineSystem, type Entity, Input, Transform, Ui, type Vec2, type World } from "bunsen";
import { vec2 } from "gl-matrix";
import { AIM, MOVE, pushStick } from "./controls.ts";
import { PickUp } from "./drops.ts";
import { Enemy, enemiesTouching } from "./enemies.ts";
import { headingOf, headingTo, pointAlong, pointOf } from "./floor.ts";
import { Offer } from "./flow.ts";
import { Hero } from "./hero.ts";
import { Phase } from "./match.ts";
import { RANKING } from "./upgrades.ts";

/** How far from the beacon it stands guard, in metres. */
const GUARD_DISTANCE = 4;
/** It backs away from enemies that are nearer than this, and dashes from those nearer than `PANIC_DISTANCE`. */
const COMFORT_DISTANCE = 3.5;
const PANIC_DISTANCE = 1;
const FEAR = 2.5;
/** It leaves its post for a pick-up that is this near. */
const GREED_DISTANCE = 7;
/** How much an enemy's distance from the hero counts, against its distance from the beacon. */
const SELF_INTEREST = 1.2;
/** An enemy behind it seems this many metres further off, so that it finishes one pack before turning to the next. */
const RELUCTANCE_TO_TURN = 5;
/** It sweeps its aim across a pack: radians to either side, and how fast. */
const SWEEP = { swing: 0.14, speed: 6 };

function mostUrgent(world: World, [heroX, heroZ]: Vec2, heading: number): Vec2 | undefined {
  const { position } = world.store(Transform);
  const [aheadX, aheadZ] = pointAlong(heading, 1);
  let target: Entity | undefined;
  let least = Infinity;
  for (const enemy of world.query(Enemy)) {
    const x = position[enemy * 3];
    const z = position[enemy * 3 + 2];
    const distance = Math.sqrt((x - heroX) ** 2 + (z - heroZ) ** 2);
    const turn = (1 - ((x - heroX) * aheadX + (z - heroZ) * aheadZ) / distance) / 2;
    const remoteness = Math.sqrt(x * x + z * z) + SELF_INTEREST * distance + RELUCTANCE_TO_TURN * turn;
    if (remoteness < least) {
      target = enemy;
      least = remoteness;
    }
  }
  return target === undefined ? undefined : pointOf(world, target);
}

/** Towards a pick-up or else a post between the beacon and the target, and away from whatever is too close. */
function chooseStep(world: World, hero: Vec2, target: Vec2): Vec2 {
  const gifts = world.query(PickUp).map((pickUp) => pointOf(world, pickUp));
  const goal =
    gifts.find((gift) => vec2.distance(gift, hero) < GREED_DISTANCE) ?? pointAlong(headingOf(target), GUARD_DISTANCE);
  const step = vec2.subtract([0, 0], goal, hero) as Vec2;
  vec2.scale(step, step, 1 / Math.max(vec2.length(step), 1));
  const { position } = world.store(Transform);
  const away: Vec2 = [0, 0];
  for (const enemy of enemiesTouching(world, hero, COMFORT_DISTANCE)) {
    vec2.set(away, hero[0] - position[enemy * 3], hero[1] - position[enemy * 3 + 2]);
    const closeness = Math.max(1 - vec2.length(away) / COMFORT_DISTANCE, 0);
    vec2.scaleAndAdd(step, step, vec2.normalize(away, away), FEAR * closeness);
  }
  return step;
}

export const playBot = defineSystem("playBot", "fixedUpdate", ({ world, time }) => {
  const input = world.resource(Input);
  const hero = pointOf(world, world.single(Hero));
  const target = mostUrgent(world, hero, world.get(world.single(Hero), Hero).heading);
  input.simulate("fire", target !== undefined);
  input.simulate("dash", !input.isDown("dash") && enemiesTouching(world, hero, PANIC_DISTANCE).length > 0);
  if (!target) return pushStick(input, MOVE, [0, 0]);

  const sweep = SWEEP.swing * Math.sin(time.elapsed * SWEEP.speed);
  pushStick(input, AIM, pointAlong(headingTo(hero, target) + sweep, 1));
  pushStick(input, MOVE, chooseStep(world, hero, target));
});

/** Taps its way to the best card, and takes it. It runs in frames, as there are no ticks while the cards are up. */
export const chooseForBot = defineSystem("chooseForBot", "update", ({ world }) => {
  const input = world.resource(Input);
  const held = ["Tab", "Enter"].find((key) => input.isHeld(key));
  if (held) return input.simulate(held, false);
  if (Phase.get(world) !== "upgrade") return;
  const best = RANKING.find((upgrade) => world.resource(Offer).includes(upgrade));
  input.simulate(world.resource(Ui).focused?.id === best ? "Enter" : "Tab");
});
