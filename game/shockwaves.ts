import { defineComponent, defineSystem, f32, MeshInstance, type SystemContext, Transform, type Vec2 } from "bunsen";
import { vec2 } from "gl-matrix";
import { Art } from "./art.ts";
import { cratesTouching, knockCrate } from "./crates.ts";
import { BLAST, show } from "./effects.ts";
import { enemiesTouching, strikeEnemy } from "./enemies.ts";
import { headingTo, pointOf } from "./floor.ts";
import { InMatch } from "./match.ts";

/** Metres a second. */
const SPEED = 18;
const CRATE_KNOCK = 9;
/** In each tick that the ring is over an enemy. */
const DAMAGE = 2;
const RING_WIDTH = 0.6;
const COLOR = [5, 2.2, 0.5];

/** A ring of fire that grows until its `radius` is its `reach`. */
const Shockwave = defineComponent("Shockwave", { radius: f32(), reach: f32() });

export function spawnShockwave(context: SystemContext, [x, z]: Vec2, reach: number): void {
  const { world } = context;
  const transform = Transform({ position: [x, 0.5, z], scale: [0, 0, 0] });
  world.spawn(transform, MeshInstance(world.resource(Art).ring), Shockwave({ reach }), InMatch);
  show(context, BLAST, [x, z]);
  for (const crate of cratesTouching(world, [x, z], reach))
    knockCrate(context, crate, headingTo([x, z], pointOf(world, crate)), CRATE_KNOCK);
}

export const growShockwaves = defineSystem("growShockwaves", "fixedUpdate", (context) => {
  const { world, time } = context;
  const { radius, reach } = world.store(Shockwave);
  for (const wave of world.query(Shockwave)) {
    const centre = pointOf(world, wave);
    radius[wave] += SPEED * time.delta;
    for (const enemy of enemiesTouching(world, centre, radius[wave])) {
      const point = pointOf(world, enemy);
      if (vec2.distance(centre, point) > radius[wave] - RING_WIDTH)
        strikeEnemy(context, enemy, DAMAGE, headingTo(centre, point));
    }
    world.set(wave, Transform, { scale: [radius[wave], 1, radius[wave]] });
    world.set(wave, MeshInstance, { tint: [...COLOR, 1 - (radius[wave] / reach[wave]) ** 2] });
    if (radius[wave] >= reach[wave]) world.despawn(wave);
  }
});
