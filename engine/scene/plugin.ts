import { join } from "node:path";
import { Assets } from "../assets/assets.ts";
import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import type { World } from "../ecs/world.ts";
import { DebugLines } from "./debug-lines.ts";
import { Deformations } from "./deformations.ts";
import { SceneGraph } from "./scene-graph.ts";

/** Provides `Assets`, which loads from the game's `assets/` folder. */
export function assetsPlugin(): Plugin {
  return {
    name: "assets",
    async build(app) {
      const assets = app.world.provide(Assets, new Assets({ folder: join(app.settings.root, "assets"), log: app.log }));
      // So that what a headless frame shows does not depend on how fast the disk is.
      if (app.settings.headless) app.beforeFrame(() => (assets.pending > 0 ? assets.settled() : undefined));
      if (app.settings.live) (await import("./live-assets.ts")).reloadAssets(app, assets);
    },
  };
}

/** Undefined unless the app has assets and is under live editing. */
export function liveAssetsOf(world: World): Assets["live"] {
  return world.hasResource(Assets) ? world.resource(Assets).live : undefined;
}

/** Makes `Parent` work, and motion in fixed ticks look smooth. */
export function scenePlugin(): Plugin {
  return {
    name: "scene",
    build(app) {
      const graph = app.world.provide(SceneGraph, new SceneGraph(app.world));
      app.world.provide(Deformations, new Deformations(app.world));
      const lines = app.world.provide(DebugLines, new DebugLines());
      const beginFrame = (): void => {
        lines.ofFrame.length = 0;
      };
      const beforeTick = (): void => {
        graph.beforeTick();
        lines.ofTick.length = 0;
        lines.inTick = true;
      };
      const afterTick = (): void => {
        graph.afterTick();
        lines.inTick = false;
      };
      app.addSystems(
        defineSystem("scene.beginFrame", "input", beginFrame),
        defineSystem("scene.beforeTick", "preFixedUpdate", beforeTick),
        defineSystem("scene.afterTick", "postFixedUpdate", afterTick, { last: true }),
        defineSystem("scene.beforeDrawing", "render", () => graph.beforeDrawing(), { last: true }),
      );
    },
  };
}
