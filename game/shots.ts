import { defineComponent, defineSystem, type Entity, f32, spawnModel, Transform, type Vec2, type World } from "bunsen";
import { vec2 } from "gl-matrix";
import { Body, isInCover } from "./arena.ts";
import { Art } from "./art.ts";
import { burst, SPARKS } from "./debris.ts";
import { SwarmGrid, strikeEnemy } from "./enemies.ts";
import { LARGEST_ENEMY_RADIUS } from "./enemy-kinds.ts";
import { facing, pointAlong, pointOf } from "./floor.ts";
import { InMatch } from "./match.ts";

export const SHOT_HEIGHT = 0.9;

/** Metres a second. In one tick a shot goes less far than an enemy is wide, so it cannot skip over one. */
const SPEED = 22;
const SECONDS = 0.75;
const RADIUS = 0.25;
const DAMAGE = 1;

export const Shot = defineComponent("Shot", { heading: f32(), secondsLeft: f32(SECONDS) });

export function spawnShot(world: World, [x, z]: Vec2, heading: number): void {
  const transform = Transform({ position: [x, SHOT_HEIGHT, z], rotation: facing(heading) });
  spawnModel(world, world.resource(Art).models.shot, transform, Shot({ heading }), InMatch);
}

function enemyAt(world: World, point: Vec2): Entity | undefined {
  const { radius } = world.store(Body);
  // The grid still lists those that other shots have killed in this tick.
  const isHit = (enemy: Entity): boolean =>
    vec2.distance(point, pointOf(world, enemy)) < radius[enemy] + RADIUS && world.exists(enemy);
  return world
    .resource(SwarmGrid)
    .near(...point, RADIUS + LARGEST_ENEMY_RADIUS)
    .find(isHit);
}

export const moveShots = defineSystem("moveShots", "fixedUpdate", (context) => {
  const { world, time } = context;
  const { position } = world.store(Transform);
  const { heading, secondsLeft } = world.store(Shot);
  for (const shot of world.query(Shot)) {
    const point = pointAlong(heading[shot], SPEED * time.delta, pointOf(world, shot));
    [position[shot * 3], position[shot * 3 + 2]] = point;
    secondsLeft[shot] -= time.delta;

    const enemy = enemyAt(world, point);
    const stopped = enemy !== undefined || isInCover(world, point);
    if (enemy !== undefined) strikeEnemy(context, enemy, DAMAGE, heading[shot]);
    if (stopped) burst(context, point, SPARKS);
    if (stopped || secondsLeft[shot] <= 0) world.despawn(shot);
  }
});
