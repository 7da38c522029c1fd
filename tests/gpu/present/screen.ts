import { afterAll, beforeAll, describe, expect } from "bun:test";
import { type Display, startDisplay } from "../../support/display.ts";
import { semaphoreTracker } from "../../support/fake-semaphore-tracker.ts";
import { fakeSurface } from "../../support/fake-surface.ts";
import { openGpu } from "../../support/gpu.ts";
import { pixelAt } from "../../support/pixels.ts";
import { until } from "../../support/until.ts";
import { X11Window } from "./x11-window.ts";

export const size = (width, height = width) => ({ width, height });

export let display: Display;

/** A group of tests with a `display` of its own. */
export function describeOnDisplay(name: string, define: () => void): void {
  describe.skipIf(process.platform !== "linux")(name, () => {
    beforeAll(async () => {
      display = await startDisplay({ width: 400, height: 300 });
    });
    afterAll(() => display[Symbol.asyncDispose]());
    define();
  });
}

/** A Gpu on a new window, with its semaphores tracked. `above` and `below` are layers on each side of the tracker. */
export async function openScreen({ surface = fakeSurface(), above = [], below = [], told = {}, ...options } = {}) {
  const window = Object.assign(new X11Window(display), told);
  const gpu = await openGpu({ window, layers: [...above, semaphoreTracker(), surface, ...below], ...options });
  let shade = 0;
  const draw = (target) => gpu.renderPass({ color: { target, clear: [shade, 0, 1, 1] } });
  /** Runs frames, and tells for each whether it was drawn. */
  const run = (frames) => Array.from({ length: frames }, () => gpu.frame(draw));
  return {
    gpu,
    window,
    surface,
    run,
    rebuilds: () => gpu.statistics.swapchainRebuilds,
    live: (kind) => gpu.device.liveObjects().filter((object) => object.kind === kind).length,
    /** Waits until a colour not used before has reached the window's far corner. */
    async expectDrawing() {
      shade = 1 - shade;
      await until("a new frame on the screen", async () => {
        expect(run(1)).toEqual([true]);
        const picture = await window.capture();
        return pixelAt(picture, picture.width - 1, picture.height - 1).join() === `${shade * 255},0,255`;
      });
    },
    [Symbol.dispose]() {
      using _window = window;
      gpu[Symbol.dispose]();
    },
  };
}
