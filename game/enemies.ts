// One enemy, from its arrival to its death. How they move together is in swarm.ts.
import {
  defineComponent,
  defineResource,
  type Entity,
  f32,
  float2,
  MeshInstance,
  type SystemContext,
  Transform,
  u8,
  type Vec2,
  type World,
} from "bunsen";
import { Art } from "./art.ts";
import { dropPickUp } from "./drops.ts";
import { show } from "./effects.ts";
import { ENEMY_KINDS, type EnemyKind, LARGEST_ENEMY_RADIUS } from "./enemy-kinds.ts";
import { FULL_TURN, pointOf } from "./floor.ts";
import { Grid } from "./grid.ts";
import { Health, hurt, isDead } from "./health.ts";
import { addScore, InMatch, isPlaying } from "./match.ts";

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
  /** The age at which it can bite again. */
  nextBite: f32(),
});

/** Where the enemies are. It is filled anew in each tick, so it is no part of the game's state. */
export const SwarmGrid = defineResource("SwarmGrid", () => new Grid({ width: 56, cellWidth: 0.7 }));

export function spawnEnemy({ world, random }: SystemContext, kind: EnemyKind, [x, z]: Vec2): Entity {
  const speed = kind.speed * random.range(1 - SPEED_SPREAD, 1 + SPEED_SPREAD);
  const { parts, creature } = world.resource(Art);
  return world.spawn(
    Transform({ position: [x, 0, z], scale: [0, 0, 0] }),
    MeshInstance({ mesh: parts[kind.model].mesh, material: kind.castsShadow ? creature.large : creature.small }),
    Enemy({ kind: ENEMY_KINDS.indexOf(kind), speed, phase: random.range(0, FULL_TURN) }),
    Health({ current: kind.health, full: kind.health }),
    InMatch,
  );
}

/** The living enemies that overlap a circle. */
export function enemiesTouching(world: World, [x, z]: Vec2, radius: number): Entity[] {
  const { position } = world.store(Transform);
  const { kind } = world.store(Enemy);
  const found: Entity[] = [];
  const grid = world.resource(SwarmGrid);
  const count = grid.findNear(x, z, radius + LARGEST_ENEMY_RADIUS);
  for (let near = 0; near < count; near++) {
    const enemy = grid.found[near];
    const reach = radius + ENEMY_KINDS[kind[enemy]].radius;
    const touches = (position[enemy * 3] - x) ** 2 + (position[enemy * 3 + 2] - z) ** 2 < reach ** 2;
    // The grid still lists those that have died in this tick.
    if (touches && world.exists(enemy) && world.has(enemy, Enemy)) found.push(enemy);
  }
  return found;
}

/** Hurts an enemy and knocks it along a heading. Tells whether that killed it. */
export function strikeEnemy(context: SystemContext, enemy: Entity, damage: number, heading: number): boolean {
  const { world, random } = context;
  const { kind: kinds, velocity } = world.store(Enemy);
  const kind = ENEMY_KINDS[kinds[enemy]];
  hurt(world, enemy, damage);
  velocity[enemy * 2] += (KNOCKBACK / kind.mass) * Math.sin(heading);
  velocity[enemy * 2 + 1] += (KNOCKBACK / kind.mass) * Math.cos(heading);
  if (!isDead(world, enemy)) return false;
  const point = pointOf(world, enemy);
  show(context, kind.death, point);
  if (isPlaying(context)) addScore(world, kind.score);
  if (random.chance(kind.dropChance)) dropPickUp(context, point);
  world.despawn(enemy);
  return true;
}
