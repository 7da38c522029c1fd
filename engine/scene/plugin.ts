import { join } from "node:path";
import { Assets } from "../assets/assets.ts";
import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { SceneGraph } from "./scene-graph.ts";

/** Provides `Assets`, which loads from the game's `assets/` folder. */
export function assetsPlugin(): Plugin {
  return {
    name: "assets",
    build(app) {
      const assets = app.world.provide(Assets, new Assets({ folder: join(app.settings.root, "assets"), log: app.log }));
      // So that what a headless frame shows does not depend on how fast the disk is.
      if (app.settings.headless) app.beforeFrame(() => (assets.pending > 0 ? assets.settled() : undefined));
    },
  };
}

/** Makes `Parent` work, and motion in fixed ticks look smooth. */
export function scenePlugin(): Plugin {
  return {
    name: "scene",
    build(app) {
      const graph = app.world.provide(SceneGraph, new SceneGraph(app.world));
      app.addSystems(
        defineSystem("scene.beforeTick", "preFixedUpdate", () => graph.beforeTick()),
        defineSystem("scene.afterTick", "postFixedUpdate", () => graph.afterTick(), { last: true }),
        defineSystem("scene.beforeDrawing", "render", () => graph.beforeDrawing(), { last: true }),
      );
    },
  };
}
