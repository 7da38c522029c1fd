import { defineComponent, defineSystem, f32, MeshInstance, Transform, u8, type Vec2, type World } from "bunsen";
import { isInCover } from "./arena.ts";
import { Art } from "./art.ts";
import { cratesTouching, knockCrate } from "./crates.ts";
import { SPARKS, show } from "./effects.ts";
import { enemiesTouching, strikeEnemy } from "./enemies.ts";
import { facing, pointOf } from "./floor.ts";
import { InMatch } from "./match.ts";
import type { Powers } from "./upgrades.ts";

export const SHOT_HEIGHT = 0.9;

/** Metres a second. In one tick a shot goes less far than an enemy is wide, so it cannot skip over one. */
const SPEED = 22;
const SECONDS = 0.7;
const RADIUS = 0.25;
/** Metres a second. */
const CRATE_KNOCK = 2.6;
/** Brighter than white, so that it blooms. */
const GLOW = [4, 4, 2.4, 1];

export const Shot = defineComponent("Shot", { heading: f32(), secondsLeft: f32(SECONDS), damage: f32(), pierce: u8() });

export function spawnShot(world: World, [x, z]: Vec2, heading: number, { damage, pierce }: Powers): void {
  world.spawn(
    Transform({ position: [x, SHOT_HEIGHT, z], rotation: facing(heading) }),
    MeshInstance({ ...world.resource(Art).parts.shot, tint: GLOW }),
    Shot({ heading, damage, pierce }),
    InMatch,
  );
}

export const moveShots = defineSystem("moveShots", "fixedUpdate", (context) => {
  const { world, time } = context;
  const { position } = world.store(Transform);
  const { heading, secondsLeft, damage, pierce } = world.store(Shot);
  for (const shot of world.query(Shot)) {
    position[shot * 3] += SPEED * time.delta * Math.sin(heading[shot]);
    position[shot * 3 + 2] += SPEED * time.delta * Math.cos(heading[shot]);
    const point = pointOf(world, shot);
    secondsLeft[shot] -= time.delta;

    const enemy = enemiesTouching(world, point, RADIUS).at(0);
    const killed = enemy !== undefined && strikeEnemy(context, enemy, damage[shot], heading[shot]);
    const crate = cratesTouching(world, point, 0).at(0);
    if (crate !== undefined) knockCrate(context, crate, heading[shot], CRATE_KNOCK);
    const blocked = (enemy !== undefined && !killed) || crate !== undefined || isInCover(world, point);
    if (blocked) show(context, SPARKS, point);
    if (blocked || secondsLeft[shot] <= 0 || (killed && pierce[shot]-- === 0)) world.despawn(shot);
  }
});
