import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { Display } from "../scene/display.ts";
import { Input } from "./input.ts";

/** Provides `Input`, fed from the window's events. */
export function inputPlugin(): Plugin {
  return {
    name: "input",
    build(app) {
      const input = app.world.provide(Input, new Input());
      const display = app.world.resource(Display);
      app.addSystems(
        defineSystem("input.read", "input", () => {
          for (const event of display.events) input.handle(event);
        }),
        defineSystem("input.beginTick", "preFixedUpdate", () => input.beginTick()),
        defineSystem("input.endTick", "postFixedUpdate", () => input.endTick(), { last: true }),
        defineSystem("input.endFrame", "render", () => input.endFrame(), { last: true }),
      );
    },
  };
}
