import { Assets } from "../assets/assets.ts";
import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { createFlipping } from "../scene/sprites/flipbooks.ts";
import { Sprites } from "../scene/sprites/sprites.ts";
import { createSpritePass } from "./passes/sprite-pass.ts";
import { SceneParts } from "./scene-parts.ts";
import { SpriteGroups } from "./sprites/sprite-groups.ts";

/** Provides `Sprites`, and makes `Sprite`, `Flipbook` and `TileMap` work. Nothing is built on the GPU until the first frame is added. */
export function spritesPlugin(): Plugin {
  return {
    name: "sprites",
    build({ world, addSystems, log }) {
      const assets = world.resource(Assets);
      const sprites = world.provide(Sprites, new Sprites(assets));
      assets.live?.followers.push({
        afterTexture(texture) {
          const outside = sprites.refit(texture);
          if (outside > 0)
            log.warn(`${assets.pathOf(texture)}: it is now too small for ${outside} of its sprite frames.`);
        },
      });
      const groups = new SpriteGroups(world, sprites);
      addSystems(defineSystem("sprites.flip", "preFixedUpdate", createFlipping(world, sprites)));
      world.resource(SceneParts).push({
        order: 0,
        used: () => sprites.frames.length > 0,
        update: () => groups.update(),
        setup: (gpu, owned, scene, samples) => createSpritePass(gpu, owned, { world, sprites, groups }, scene, samples),
      });
    },
  };
}
