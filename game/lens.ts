import { CustomPasses, defineSystem, type Plugin, postEffect } from "bunsen";
import { easing } from "./floor.ts";
import { flashOf } from "./health.ts";
import { Hero } from "./hero.ts";
import { screenOf } from "./screens/show.ts";

const FADE_RATE = 6;
const BANDED = ["title", "won", "lost"];
const VEILED = ["upgrade", "pause", "settings", "controls"];

/** Adds shaders/game/lens.frag, and tells it what is happening. */
export const lensPlugin: Plugin = {
  name: "lens",
  build(app) {
    const uniforms = { wound: 0, veil: 0, bands: 0 };
    app.world.resource(CustomPasses).add(postEffect({ shader: "game/lens.frag", uniforms }));
    app.addSystems(
      defineSystem("adjustLens", "update", ({ world, time }) => {
        const share = easing(FADE_RATE, time.realDelta);
        uniforms.wound = Math.max(uniforms.wound * (1 - share), flashOf(world, world.single(Hero)));
        uniforms.veil += (Number(VEILED.includes(screenOf(world))) - uniforms.veil) * share;
        uniforms.bands += (Number(BANDED.includes(screenOf(world))) - uniforms.bands) * share;
      }),
    );
  },
};
