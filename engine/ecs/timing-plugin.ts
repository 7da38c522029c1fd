import type { Plugin } from "./plugin.ts";
import { defineSystem } from "./system.ts";
import { advanceTimers } from "./timers.ts";
import { advanceTweens } from "./tweens.ts";

/** Runs timers, lifetimes and tweens, ahead of the game's own systems. */
export function timingPlugin(): Plugin {
  return {
    name: "timing",
    build(app) {
      app.addSystems(
        defineSystem("timing.timers", "fixedUpdate", advanceTimers),
        defineSystem("timing.tweens", "fixedUpdate", ({ world, time }) => advanceTweens(world, time.delta, false)),
        defineSystem("timing.realTime", "update", ({ world, time }) => advanceTweens(world, time.realDelta, true)),
      );
    },
  };
}
