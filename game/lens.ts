import { CustomPasses, defineResource, defineSystem, postEffect } from "bunsen";
import { easing } from "./floor.ts";
import { flashOf } from "./health.ts";
import { Hero } from "./hero.ts";
import { screenOf } from "./screens/show.ts";

const FADE_RATE = 6;
const BANDED = ["title", "won", "lost"];
const VEILED = ["upgrade", "pause", "settings", "controls"];

/** What shaders/game/lens.frag is told. */
const Lens = defineResource("Lens", () => ({ wound: 0, veil: 0, bands: 0 }));

export const addLens = defineSystem("addLens", "startup", ({ world }) =>
  world.resource(CustomPasses).add(postEffect({ shader: "game/lens.frag", uniforms: world.resource(Lens) })),
);

export const adjustLens = defineSystem("adjustLens", "update", ({ world, time }) => {
  const lens = world.resource(Lens);
  const share = easing(FADE_RATE, time.realDelta);
  lens.wound = Math.max(lens.wound * (1 - share), flashOf(world, world.single(Hero)));
  lens.veil += (Number(VEILED.includes(screenOf(world))) - lens.veil) * share;
  lens.bands += (Number(BANDED.includes(screenOf(world))) - lens.bands) * share;
});
