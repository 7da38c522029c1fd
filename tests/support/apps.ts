import { expect } from "bun:test";
import { createApp, defaults, defineSystem } from "bunsen";
import { recordingLog } from "./log.ts";

/** A headless app with no renderer. */
export function startSimulation({ systems = [], plugins = [], ...options } = {}) {
  return createApp({ maxEntities: 10_000, ...options, plugins: [defaults({ render: false }), plugins], systems }).start(
    ["--headless"],
  );
}

/** A headless app under the validation layer. Disposing it asserts that there was no error and no leak. */
export async function startRendering({
  size = "64x64",
  flags = [],
  render = {},
  systems = [],
  plugins = [],
  ...options
} = {}) {
  const log = recordingLog();
  const description = { maxEntities: 50_000, log, ...options, plugins: [defaults({ render }), plugins], systems };
  const app = await createApp(description).start(["--headless", "--validate", "--size", size, ...flags]);
  const dispose = app[Symbol.dispose].bind(app);
  return Object.assign(app, {
    log,
    async picture(seconds) {
      await app.step(seconds);
      return app.screenshot();
    },
    [Symbol.dispose]() {
      dispose();
      const { validationErrors, leakedObjects } = app.report();
      expect({ validationErrors, leakedObjects, logged: log.errors }).toEqual({
        validationErrors: 0,
        leakedObjects: 0,
        logged: [],
      });
    },
  });
}

export const everyTick = (run) => defineSystem("every tick", "fixedUpdate", run);
export const everyFrame = (run) => defineSystem("every frame", "update", run);
