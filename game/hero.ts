// How the hero runs, dashes and looks. The shooting is in lantern.ts.
import {
  animatorOf,
  BodyType,
  Collider,
  ColliderShape,
  defineComponent,
  defineSystem,
  type Entity,
  f32,
  findNode,
  float2,
  Input,
  MeshInstance,
  Parent,
  PointLight,
  RigidBody,
  type SystemContext,
  spawnModel,
  srgb,
  Transform,
  type World,
  without,
} from "bunsen";
import { vec2 } from "gl-matrix";
import { ARENA_RADIUS, Obstacle, pushOut } from "./arena.ts";
import { Art } from "./art.ts";
import { MOVE, readStick } from "./controls.ts";
import { Crate, cratesTouching, knockCrate } from "./crates.ts";
import { DASH, show, TRAIL } from "./effects.ts";
import { easing, facing, headingOf, headingTo, pointAlong, pointOf } from "./floor.ts";
import { type GaugeStyle, spawnGauge } from "./gauges.ts";
import { Health, isDead } from "./health.ts";
import { InMatch, isPlaying, Phase, powersOf } from "./match.ts";
import { spawnShockwave } from "./shockwaves.ts";

export const HERO_RADIUS = 0.55;
/** Metres a second, and seconds. `recharge` counts from the start of one dash to the next. */
export const DASHING = { speed: 26, seconds: 0.18, recharge: 1.2, grace: 0.45, knock: 2.5 };

const START = [0, 0, 5];
const SIZE = [1.15, 1.15, 1.15];
const GAUGE: GaugeStyle = { pips: 10, radius: 1.1, thickness: 0.13, color: srgb(0x9cff70) };
/** It only shoves crates: the rest of the game is played on a flat floor. */
const BODY = { shape: ColliderShape.cylinder, size: [1, 2, 1], offset: [0, 1, 0] };
const LIGHT = { color: srgb(0xffdca8), intensity: 16, range: 9 };
const LIGHT_POSITION = [0, 3.4, 2.2];
const LANTERN_GLOW = [5, 4, 2.5, 1];
const ACCELERATION_RATE = 16;
const CLIP_FADE = 0.12;

/** The player. */
export const Hero = defineComponent("Hero", {
  velocity: float2(),
  heading: f32(),
  /** Seconds until the next shot. */
  reload: f32(),
  /** Seconds until a bite can hurt again. */
  grace: f32(),
  /** Seconds since the last dash began. */
  sinceDash: f32(DASHING.recharge),
});

export function spawnHero(world: World): void {
  const { models, parts } = world.resource(Art);
  const full = powersOf(world).health;
  const health = Health({ current: full, full, flashTint: [5, 0.3, 0.3] });
  const hero = spawnModel(world, models.hero, Transform({ position: START, scale: SIZE }), Hero, health, InMatch);
  world.spawn(
    MeshInstance({ ...parts.lantern, tint: LANTERN_GLOW }),
    Parent({ entity: findNode(world, hero, "Lantern") }),
  );
  world.add(hero, RigidBody({ type: BodyType.kinematic }), Collider(BODY));
  world.spawn(PointLight(LIGHT), Transform({ position: LIGHT_POSITION }), Parent({ entity: hero }));
  spawnGauge(world, hero, GAUGE);
}

function isDashing(world: World, hero: Entity): boolean {
  return world.store(Hero).sinceDash[hero] < DASHING.seconds;
}

/** It goes the way that the player is steering, or else straight ahead. Nothing can bite a hero who dashes. */
export const dash = defineSystem("dash", "fixedUpdate", (context) => {
  const { world, time } = context;
  const input = world.resource(Input);
  const hero = world.single(Hero);
  const { sinceDash, heading } = world.store(Hero);
  const wasDashing = isDashing(world, hero);
  sinceDash[hero] += time.delta;
  if (wasDashing) {
    const point = pointOf(world, hero);
    show(context, TRAIL, point);
    for (const crate of cratesTouching(world, point, 2 * HERO_RADIUS))
      knockCrate(context, crate, headingTo(point, pointOf(world, crate)), DASHING.knock);
  }
  if (wasDashing && !isDashing(world, hero)) {
    const { cometRadius } = powersOf(world);
    if (cometRadius > 0) spawnShockwave(context, pointOf(world, hero), cometRadius);
  }
  if (!isPlaying(context) || sinceDash[hero] < DASHING.recharge || !input.wasPressed("dash")) return;
  const stick = readStick(input, MOVE);
  const velocity = pointAlong(vec2.length(stick) > 0 ? headingOf(stick) : heading[hero], DASHING.speed);
  world.set(hero, Hero, { velocity, sinceDash: 0, grace: DASHING.grace });
  show(context, DASH, pointOf(world, hero));
});

export const moveHero = defineSystem("moveHero", "fixedUpdate", (context) => {
  const { world, time } = context;
  const hero = world.single(Hero);
  const { velocity } = world.get(hero, Hero);
  const wanted = vec2.scale(
    [0, 0],
    readStick(world.resource(Input), MOVE),
    isPlaying(context) ? powersOf(world).speed : 0,
  );
  if (!isDashing(world, hero)) vec2.lerp(velocity, velocity, wanted, easing(ACCELERATION_RATE, time.delta));
  const point = vec2.scaleAndAdd([0, 0], pointOf(world, hero), velocity, time.delta);
  vec2.scale(point, point, Math.min(ARENA_RADIUS / vec2.length(point), 1));
  world.set(hero, Hero, { velocity });
  world.set(hero, Transform, { position: [point[0], 0, point[1]] });
  for (const obstacle of world.query(Obstacle, without(Crate))) pushOut(world, obstacle, hero, HERO_RADIUS);
});

function clipOf({ world }: SystemContext, hero: Entity): string {
  if (isDead(world, hero)) return "Fall";
  if (Phase.get(world) === "won") return "Cheer";
  if (isDashing(world, hero)) return "Dash";
  return vec2.length(world.get(hero, Hero).velocity) > 1 ? "Run" : "Idle";
}

export const poseHero = defineSystem("poseHero", "fixedUpdate", (context) => {
  const { world } = context;
  const hero = world.single(Hero);
  const { heading, velocity } = world.get(hero, Hero);
  const [animator, clip] = [animatorOf(world, hero), clipOf(context, hero)];
  if (animator.clip !== clip) animator.play(clip, { fade: CLIP_FADE, loop: clip !== "Fall" });
  world.set(hero, Transform, { rotation: facing(isDashing(world, hero) ? headingOf(velocity) : heading) });
});
