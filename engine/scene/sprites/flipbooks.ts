import type { Entity } from "../../ecs/entity.ts";
import type { SystemContext } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import { SceneGraph } from "../scene-graph.ts";
import { Flipbook, type FlipbookHandle, Sprite } from "./sprite-components.ts";
import type { Sprites } from "./sprites.ts";

/** In frames. Six sixtieths of a second must count as a tenth, however they were rounded. */
const TOLERANCE = 1e-6;

/** Returns what moves every flip-book on by a tick. */
export function createFlipping(world: World, sprites: Sprites): (context: SystemContext) => void {
  const { pages } = world.resource(SceneGraph);
  const { animation, speed, time, finished, playing } = world.store(Flipbook);
  // Taken from the store, frames would be compared in every frame of every game.
  const { frame } = world.fields(Sprite);

  function advance(entity: Entity, seconds: number): void {
    const restarts = playing[entity] !== 0 && playing[entity] !== animation[entity];
    time[entity] = restarts ? 0 : time[entity] + seconds * speed[entity];
    playing[entity] = animation[entity];
    if (animation[entity] === 0) return;
    const { frames, fps, loop } = sprites.flipbook(animation[entity] as FlipbookHandle);
    const count = frames.length;
    const step = Math.floor(time[entity] * fps + TOLERANCE);
    finished[entity] = Number(!loop && (step >= count || step < 0));
    const shown = frames[loop ? ((step % count) + count) % count : Math.min(Math.max(step, 0), count - 1)];
    if (frame.values[entity] === shown) return;
    frame.write(entity, shown);
    pages.touch(entity); // It may be static.
  }

  const show = (entity: Entity): void => {
    if (world.has(entity, Sprite)) advance(entity, 0);
  };
  world.observe(Flipbook, { add: show, set: show });
  return ({ time: { delta } }) => {
    for (const entity of world.query(Flipbook, Sprite)) if (animation[entity] !== 0) advance(entity, delta);
  };
}
