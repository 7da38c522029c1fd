import type { Plugin } from "../ecs/plugin.ts";
import { defineResource } from "../ecs/resource.ts";
import { defineSystem, type System } from "../ecs/system.ts";
import { combine } from "../gpu/context/requirements.ts";
import type { Gpu } from "../gpu/index.ts";
import { Camera, MeshInstance } from "../scene/components.ts";
import { Canvas, type DeviceOptions, type PainterSetup } from "./canvas.ts";
import { type CustomPass, CustomPasses } from "./custom-passes.ts";
import { Batches } from "./meshes/batches.ts";
import { choosePreset, type QualityPreset } from "./quality.ts";
import { createRenderer, RENDERER_REQUIREMENTS, type Renderer } from "./renderer.ts";
import { SceneParts } from "./scene-parts.ts";

/** The way down to `bunsen/gpu`. */
export interface Graphics {
  /** Read it anew each time: it is replaced if the device is lost. */
  readonly gpu: Gpu;
}

/** Provided by the render plugin, and by `sketch`. */
export const Graphics = defineResource<Graphics>("Graphics");

/** Options for the renderer and its device. */
export interface RenderOptions extends DeviceOptions {
  /** Overrides parts of the preset that `--quality` chooses. */
  quality?: Partial<QualityPreset>;
}

const runsAtStart = ({ at }: CustomPass): boolean => at === "start";

/** It is there even when nothing is drawn, since a game may order its own systems around it. */
const drawSystem = (run: System["run"]): System =>
  defineSystem("render.draw", "render", run, { last: true, after: ["scene.beforeDrawing"] });

/** Draws the world each frame. */
export function renderPlugin({ quality, ...device }: RenderOptions = {}): Plugin {
  return {
    name: "render",
    options: { quality, device },
    async build(app) {
      const { world, settings, log } = app;
      const passes = world.provide(CustomPasses, new CustomPasses());
      if (settings.drawing === "never") return app.addSystems(drawSystem(() => {}));
      const batches = new Batches(world);
      let renderer: Renderer | undefined;
      const setup: PainterSetup = async (gpu, owned) => {
        renderer = undefined;
        renderer = await createRenderer(
          gpu,
          owned,
          { world, batches, log },
          choosePreset(gpu, settings.quality, quality),
          canvas.faults,
        );
        await renderer.load();
        return renderer.draw;
      };
      const canvas: Canvas = new Canvas(
        app,
        {
          ...device,
          required: combine(RENDERER_REQUIREMENTS, device.required),
          optional: combine({ features: ["largePoints"] }, device.optional),
        },
        setup,
      );
      world.provide(Graphics, await canvas.attach());

      // In a window, what needs a new shader appears once that is compiled, and the game plays on meanwhile.
      let waits = true;
      app.beforeFrame(() => {
        const compiling = renderer?.load();
        return waits ? compiling : undefined;
      });
      let warned = false;
      const prepare: System["run"] = (context) => {
        waits = settings.headless;
        if (!warned && world.having(Camera).length === 0 && world.first(MeshInstance)) {
          log.warn("Nothing is drawn, because no entity has a Camera.");
          warned = true;
        }
        batches.update();
        for (const part of world.resource(SceneParts)) if (part.used()) part.update(context);
      };
      const draw: System["run"] = (context) => {
        // A screenshot draws its frame anew, so it needs the others only where a pass may build on them.
        if (settings.drawing === "everyFrame" || context.time.frame === 1 || passes.all.values().some(runsAtStart))
          canvas.draw(context, prepare);
        else prepare(context);
      };
      app.addSystems(drawSystem(draw));
    },
  };
}

export function sketchPlugin(setup: PainterSetup, options: DeviceOptions = {}): Plugin {
  return {
    name: "sketch",
    options,
    reload: (world) => world.resource(Canvas).replaceSetup(setup),
    async build(app) {
      if (app.settings.drawing === "never") return app.addSystems(defineSystem("sketch.draw", "render", () => {}));
      const canvas = await new Canvas(app, options, setup).attach();
      app.world.provide(Graphics, canvas);
      app.addSystems(defineSystem("sketch.draw", "render", (context) => canvas.draw(context)));
    },
  };
}
