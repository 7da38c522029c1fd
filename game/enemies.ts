// One enemy, from its arrival to its death. How they move together is in swarm.ts.
import {
  defineComponent,
  defineResource,
  type Entity,
  f32,
  float2,
  type SystemContext,
  spawnModel,
  Transform,
  u8,
  type Vec2,
} from "bunsen";
import { Body } from "./arena.ts";
import { Art } from "./art.ts";
import { burst } from "./debris.ts";
import { ENEMY_KINDS, type EnemyKind } from "./enemy-kinds.ts";
import { FULL_TURN, pointAlong, pointOf } from "./floor.ts";
import { Grid } from "./grid.ts";
import { Health, hurt, isDead } from "./health.ts";
import { addScore, InMatch, isPlaying } from "./match.ts";
import { shakeCamera } from "./shake.ts";

/** Each enemy is this much faster or slower than its kind, at most, so that packs string out. */
const SPEED_SPREAD = 0.2;
/** Metres a second, for a mass of 1. */
const KNOCKBACK = 4;

export const Enemy = defineComponent("Enemy", {
  /** An index into `ENEMY_KINDS`. */
  kind: u8(),
  speed: f32(),
  velocity: float2(),
  /** Seconds since it appeared. */
  age: f32(),
  /** Keeps its scuttle out of step with the others. */
  phase: f32(),
  /** Seconds until it can bite again. */
  biteDelay: f32(),
});

/** Where the enemies are. It is filled anew in each tick, so it is no part of the game's state. */
export const SwarmGrid = defineResource("SwarmGrid", () => new Grid({ width: 48, cellWidth: 1.5 }));

export function spawnEnemy({ world, random }: SystemContext, kind: EnemyKind, [x, z]: Vec2): Entity {
  const speed = kind.speed * random.range(1 - SPEED_SPREAD, 1 + SPEED_SPREAD);
  return spawnModel(
    world,
    world.resource(Art).models[kind.model],
    Transform({ position: [x, 0, z] }),
    Enemy({ kind: ENEMY_KINDS.indexOf(kind), speed, phase: random.range(0, FULL_TURN) }),
    Body({ radius: kind.radius }),
    Health({ current: kind.health, full: kind.health }),
    InMatch,
  );
}

/** Hurts an enemy and knocks it along a heading. */
export function strikeEnemy(context: SystemContext, enemy: Entity, damage: number, heading: number): void {
  const { world } = context;
  const { kind: index, velocity } = world.get(enemy, Enemy);
  const kind = ENEMY_KINDS[index];
  hurt(world, enemy, damage);
  world.set(enemy, Enemy, { velocity: pointAlong(heading, KNOCKBACK / kind.mass, velocity) });
  if (!isDead(world, enemy)) return;
  burst(context, pointOf(world, enemy), kind.remains);
  shakeCamera(world, kind.shake);
  if (isPlaying(context)) addScore(world, kind.score);
  world.despawn(enemy);
}
