import {
  Camera,
  defineComponent,
  defineSystem,
  type Entity,
  f32,
  float2,
  Input,
  Parent,
  PointLight,
  type SystemContext,
  screenRay,
  spawnModel,
  srgb,
  Transform,
  type Vec2,
  type World,
} from "bunsen";
import { quat, vec2 } from "gl-matrix";
import { ARENA_RADIUS, Body } from "./arena.ts";
import { Art } from "./art.ts";
import { AIM, MOVE, readStick } from "./controls.ts";
import { easing, facing, headingOf, pointAlong, pointOf } from "./floor.ts";
import { type GaugeStyle, spawnGauge } from "./gauges.ts";
import { Health, isDead } from "./health.ts";
import { InMatch, isPlaying, Match } from "./match.ts";
import { SHOT_HEIGHT, spawnShot } from "./shots.ts";

/** Metres a second. */
export const HERO_SPEED = 7.5;
export const HERO_HEALTH = 10;
export const HERO_RADIUS = 0.55;

const START = [0, 0, 5];
const GAUGE: GaugeStyle = { pips: HERO_HEALTH, radius: 1.1, thickness: 0.17, color: srgb(0x9cff70) };
const LANTERN = { color: srgb(0xffdca8), intensity: 16, range: 7 };
const LANTERN_POSITION = [0, 3, 2];
const ACCELERATION_RATE = 16;
/** How the hero rocks at a run: radians from side to side, and how fast. */
const STRIDE = { roll: 0.09, speed: 15 };
const FALLEN_PITCH = -1.4;

const RELOAD_SECONDS = 0.11;
const MUZZLE_DISTANCE = 1.3;
/** The lantern fires a fan of shots, which gains one with each wave. */
const FAN = { firstWaveShots: 3, gapRadians: 0.12, jitterRadians: 0.025 };

/** The player. `reload` is the seconds until the next shot, and `grace` those until a bite can hurt again. */
export const Hero = defineComponent("Hero", { velocity: float2(), heading: f32(), reload: f32(), grace: f32() });

export function spawnHero(world: World): void {
  const hero = spawnModel(
    world,
    world.resource(Art).models.hero,
    Transform({ position: START }),
    Hero,
    Body({ radius: HERO_RADIUS }),
    Health({ current: HERO_HEALTH, full: HERO_HEALTH, flashTint: [5, 0.3, 0.3] }),
    InMatch,
  );
  world.spawn(PointLight(LANTERN), Transform({ position: LANTERN_POSITION }), Parent({ entity: hero }));
  spawnGauge(world, hero, GAUGE);
}

export const moveHero = defineSystem("moveHero", "fixedUpdate", (context) => {
  const { world, time } = context;
  const hero = world.single(Hero);
  const { velocity } = world.get(hero, Hero);
  const wanted = vec2.scale([0, 0], readStick(world.resource(Input), MOVE), isPlaying(context) ? HERO_SPEED : 0);
  vec2.lerp(velocity, velocity, wanted, easing(ACCELERATION_RATE, time.delta));
  const point = vec2.scaleAndAdd([0, 0], pointOf(world, hero), velocity, time.delta);
  vec2.scale(point, point, Math.min(ARENA_RADIUS / vec2.length(point), 1));
  world.set(hero, Hero, { velocity });
  world.set(hero, Transform, { position: [point[0], 0, point[1]] });
});

/** By the aim keys, or else at the mouse, or else the way the hero is going. It may have no length. */
function aimDirection(world: World, hero: Entity): Vec2 {
  const input = world.resource(Input);
  const stick = readStick(input, AIM);
  if (vec2.length(stick) > 0) return stick;
  if (!input.pointer) return readStick(input, MOVE);
  // The ray is met at the height of the shots, so that they pass right under the pointer.
  const { origin, direction } = screenRay(world, world.single(Camera), input.pointer);
  const distance = (SHOT_HEIGHT - origin[1]) / direction[1];
  const [x, z] = pointOf(world, hero);
  return [origin[0] + direction[0] * distance - x, origin[2] + direction[2] * distance - z];
}

function poseOf({ world, time }: SystemContext, hero: Entity): quat {
  const { heading, velocity } = world.get(hero, Hero);
  const pose = facing(heading);
  if (isDead(world, hero)) return quat.rotateX(pose, pose, FALLEN_PITCH);
  const pace = vec2.length(velocity) / HERO_SPEED;
  return quat.rotateZ(pose, pose, STRIDE.roll * pace * Math.sin(time.elapsed * STRIDE.speed));
}

export const aimHero = defineSystem("aimHero", "fixedUpdate", (context) => {
  const { world } = context;
  const hero = world.single(Hero);
  const aim = aimDirection(world, hero);
  if (vec2.length(aim) > 0 && !isDead(world, hero)) world.set(hero, Hero, { heading: headingOf(aim) });
  world.set(hero, Transform, { rotation: poseOf(context, hero) });
});

export const fire = defineSystem(
  "fire",
  "fixedUpdate",
  ({ world, time, random }) => {
    const hero = world.single(Hero);
    const { reload, heading } = world.store(Hero);
    const input = world.resource(Input);
    reload[hero] = Math.max(reload[hero] - time.delta, 0);
    // A quick click can begin and end between two ticks.
    if (reload[hero] > 0 || !(input.isDown("fire") || input.wasPressed("fire"))) return;
    reload[hero] = RELOAD_SECONDS;
    const muzzle = pointAlong(heading[hero], MUZZLE_DISTANCE, pointOf(world, hero));
    const shots = FAN.firstWaveShots + world.get(world.single(Match), Match).wave - 1;
    for (let index = 0; index < shots; index++) {
      const spread = (index - (shots - 1) / 2) * FAN.gapRadians + random.range(-FAN.jitterRadians, FAN.jitterRadians);
      spawnShot(world, muzzle, heading[hero] + spread);
    }
  },
  { when: isPlaying },
);
