import { defineSystem, type SystemContext, Transform, type Vec2 } from "bunsen";
import { vec2 } from "gl-matrix";
import { Beacon } from "./beacon.ts";
import { GIFTS, type Gift, PickUp } from "./drops.ts";
import { GIFT, show } from "./effects.ts";
import { easing, facing, pointOf } from "./floor.ts";
import { heal } from "./health.ts";
import { Hero } from "./hero.ts";
import { isPlaying } from "./match.ts";
import { spawnShockwave } from "./shockwaves.ts";

const REACH = 0.9;
/** Within this many metres, a pick-up flies to the hero. */
const MAGNET = { metres: 3.5, rate: 7 };
const HOVER = { height: 0.9, bob: 0.15, speed: 3 };
const SHRINK_SECONDS = 1.5;

const GIVE: Record<Gift, (context: SystemContext, point: Vec2) => void> = {
  heart: ({ world }) => heal(world, world.single(Hero), 0.3),
  oil: ({ world }) => heal(world, world.single(Beacon), 0.12),
  flare: (context, point) => spawnShockwave(context, point, 8),
};

export const collectPickUps = defineSystem("collectPickUps", "fixedUpdate", (context) => {
  const { world, time } = context;
  const { gift, secondsLeft } = world.store(PickUp);
  const hero = pointOf(world, world.single(Hero));
  for (const pickUp of world.query(PickUp)) {
    const point = pointOf(world, pickUp);
    const distance = isPlaying(context) ? vec2.distance(point, hero) : Infinity;
    if (distance < MAGNET.metres) vec2.lerp(point, point, hero, easing(MAGNET.rate, time.delta));
    secondsLeft[pickUp] -= time.delta;
    const turn = secondsLeft[pickUp] * HOVER.speed;
    const size = Math.min(Math.max(secondsLeft[pickUp], 0) / SHRINK_SECONDS, 1);
    const position = [point[0], HOVER.height + HOVER.bob * Math.sin(turn), point[1]];
    world.set(pickUp, Transform, { position, rotation: facing(turn), scale: [size, size, size] });
    if (distance < REACH) {
      GIVE[GIFTS[gift[pickUp]]](context, point);
      show(context, GIFT, point);
    }
    if (distance < REACH || size === 0) world.despawn(pickUp);
  }
});
