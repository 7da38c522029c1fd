// Feeds shaders/game/lens.frag.
import { CustomPasses, defineResource, defineSystem, postEffect } from "bunsen";
import { easing } from "./floor.ts";
import { flashOf } from "./health.ts";
import { Hero } from "./hero.ts";

const FADE_RATE = 5;

const Lens = defineResource("Lens", () => ({ wound: 0, veil: 0 }));

export const addLens = defineSystem("addLens", "startup", ({ world }) => {
  world.resource(CustomPasses).add(postEffect({ shader: "game/lens.frag", uniforms: world.resource(Lens) }));
});

export const adjustLens = defineSystem("adjustLens", "update", ({ world, time }) => {
  const lens = world.resource(Lens);
  const share = easing(FADE_RATE, time.realDelta);
  lens.wound = Math.max(lens.wound * (1 - share), flashOf(world, world.single(Hero)));
});
