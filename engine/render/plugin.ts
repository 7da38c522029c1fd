import type { Plugin } from "../ecs/plugin.ts";
import { defineResource } from "../ecs/resource.ts";
import { defineSystem, type System } from "../ecs/system.ts";
import { combine } from "../gpu/context/requirements.ts";
import type { Gpu } from "../gpu/index.ts";
import { Camera, MeshInstance } from "../scene/components.ts";
import { Batches } from "./batches.ts";
import { Canvas, type DeviceOptions, type PainterSetup } from "./canvas.ts";
import { createRenderer, RENDERER_REQUIREMENTS } from "./renderer.ts";

/** The way down to `bunsen/gpu`. */
export interface Graphics {
  /** Read it anew each time: it is replaced if the device is lost. */
  readonly gpu: Gpu;
}

/** Provided by the render plugin, and by `sketch`. */
export const Graphics = defineResource<Graphics>("Graphics");

/** Draws the world each frame. */
export function renderPlugin(options: DeviceOptions = {}): Plugin {
  return {
    name: "render",
    async build(app) {
      const { world, settings, log } = app;
      const batches = new Batches(world);
      const required = combine(RENDERER_REQUIREMENTS, options.required);
      const setup: PainterSetup = (gpu, owned) =>
        createRenderer(gpu, owned, { world, batches, quality: settings.quality });
      const canvas = await new Canvas(app, { ...options, required }, setup).attach();
      world.provide(Graphics, canvas);
      let warned = false;
      const draw: System["run"] = (context) => {
        if (!warned && !world.first(Camera) && world.first(MeshInstance)) {
          log.warn("Nothing is drawn, because no entity has a Camera.");
          warned = true;
        }
        batches.update();
        canvas.draw(context);
      };
      app.addSystems(defineSystem("render.draw", "render", draw, { last: true, after: ["scene.beforeDrawing"] }));
    },
  };
}

export function sketchPlugin(setup: PainterSetup, options: DeviceOptions = {}): Plugin {
  return {
    name: "sketch",
    async build(app) {
      const canvas = await new Canvas(app, options, setup).attach();
      app.world.provide(Graphics, canvas);
      app.addSystems(defineSystem("sketch.draw", "render", (context) => canvas.draw(context)));
    },
  };
}
