import { CustomPasses, defineSystem, type Plugin, postEffect } from "bunsen";
import { easing } from "./floor.ts";
import { flashOf } from "./health.ts";
import { Hero } from "./hero.ts";
import { screenOf } from "./screens/show.ts";

const FADE_RATE = 6;
/** How far the arena is dimmed behind each screen. */
const VEILS = { title: 0, playing: 0, won: 0, lost: 0.3, upgrade: 1, pause: 1, settings: 1, controls: 1 };

/** Adds shaders/game/lens.frag, and tells it what is happening. */
export const lensPlugin: Plugin = {
  name: "lens",
  build(app) {
    const uniforms = { wound: 0, veil: 0 };
    app.world.resource(CustomPasses).add(postEffect({ shader: "game/lens.frag", uniforms }));
    app.addSystems(
      defineSystem("adjustLens", "update", ({ world, time }) => {
        const share = easing(FADE_RATE, time.realDelta);
        uniforms.wound = Math.max(uniforms.wound * (1 - share), flashOf(world, world.single(Hero)));
        uniforms.veil += (VEILS[screenOf(world)] - uniforms.veil) * share;
      }),
    );
  },
};
