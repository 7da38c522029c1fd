import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import type { Time } from "../ecs/time.ts";
import { Display } from "../scene/display.ts";
import { Input } from "./input.ts";

/** Provides `Input`, fed from the window's events. */
export function inputPlugin(): Plugin {
  return {
    name: "input",
    build(app) {
      const display = app.world.resource(Display);
      let clock: Time | undefined;
      // A replay must not hold the pointer, or shake the gamepad, of whoever watches it.
      const window = app.settings.replay?.mode === "play" ? undefined : display.window;
      const input = app.world.provide(Input, new Input(() => clock?.paused ?? false, window));

      const begin = (queue: "ticks" | "frames"): void => {
        input[queue].running = true;
        for (let pad = 0; pad < input.gamepads.length; pad++) input.gamepads[pad][queue].running = true;
      };
      const end = (queue: "ticks" | "frames"): void => {
        input[queue].end();
        for (let pad = 0; pad < input.gamepads.length; pad++) input.gamepads[pad][queue].end();
      };
      const read = (): void => {
        for (let index = 0; index < display.events.length; index++) input.handle(display.events[index]);
        begin("frames");
      };
      app.addSystems(
        defineSystem("input.start", "startup", ({ time }) => {
          clock = time;
        }),
        defineSystem("input.read", "input", read),
        defineSystem("input.beginTick", "preFixedUpdate", () => begin("ticks")),
        defineSystem("input.endTick", "postFixedUpdate", () => end("ticks"), { last: true }),
        defineSystem("input.endFrame", "render", () => end("frames"), { last: true }),
      );
    },
  };
}
