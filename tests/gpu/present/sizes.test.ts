import { expect, test } from "bun:test";
import { join } from "node:path";
import * as vk from "../../../engine/vulkan/index.ts";
import { layer } from "../../support/fake-layer.ts";
import { fakeSurface } from "../../support/fake-surface.ts";
import { pixelAt } from "../../support/pixels.ts";
import { startProgram } from "../../support/processes.ts";
import { until } from "../../support/until.ts";
import { describeOnDisplay, display, openScreen, size } from "./screen.ts";

const { ERROR_OUT_OF_DATE_KHR: OUT_OF_DATE } = vk.Result;

describeOnDisplay("window sizes", () => {
  test("where the surface has no size and never complains, frames follow the window's pixels at any scale", async () => {
    const capabilities = { currentExtent: size(0xffff_ffff), minImageExtent: size(1), maxImageExtent: size(4096) };
    using screen = await openScreen({ surface: fakeSurface({ capabilities, always: vk.Result.SUCCESS }) });
    for (const scale of [1, 1.5, 2]) {
      screen.window.resize(64 * scale, 48 * scale);
      await screen.expectDrawing();
      expect(screen.gpu.size).toEqual(size(64 * scale, 48 * scale));
    }
    expect(screen.rebuilds()).toBe(2);
  });

  test.each([
    ["the window has no area", "window", { size: size(0) }],
    ["the window is hidden", "window", { visible: false }],
    ["the surface has no area", "surface", { capabilities: { currentExtent: size(0), maxImageExtent: size(0) } }],
  ])("nothing is drawn while %s, at the start or later", async (_name, part, hidden) => {
    using screen = await openScreen(part === "window" ? { told: hidden } : { surface: fakeSurface(hidden) });
    const shown = part === "window" ? { size: size(64, 48), visible: true } : { capabilities: {} };
    expect(screen.gpu.capture((color) => screen.gpu.renderPass({ color })).width).toBeGreaterThan(0);
    for (let round = 0; round < 2; round++) {
      expect(screen.run(20)).not.toContain(true);
      Object.assign(screen[part], shown);
      await screen.expectDrawing();
      Object.assign(screen[part], hidden);
      if (part === "surface") screen.surface.acquires.push(OUT_OF_DATE);
    }
  });

  test("a resize between asking for the size and using it is survived, and only then excused", async () => {
    const racing = layer({
      vkCreateSwapchainKHR(next, info) {
        if (info.imageExtent.width === 70) screen.window.resize(100, 80);
        return next(info);
      },
    });
    using screen = await openScreen({ below: [racing] });
    screen.window.resize(70, 50);
    screen.run(2);
    await screen.expectDrawing();
    expect(screen.gpu.size).toEqual(size(100, 80));

    const wrong = await openScreen({ surface: fakeSurface({ capabilities: { currentExtent: size(33) } }) });
    wrong.run(1);
    expect(() => wrong[Symbol.dispose]()).toThrow("imageExtent");
  });

  test("old swapchains do not pile up in a storm of resizes, and all go after it", async () => {
    using screen = await openScreen();
    for (let step = 0; step < 100; step++) {
      screen.window.resize(50 + step, 150 - step);
      expect(screen.run(1 + (step % 3))).not.toContain(false);
      expect(screen.live("SwapchainKHR")).toBeLessThanOrEqual(8);
    }
    screen.run(20);
    expect(screen.live("SwapchainKHR")).toBe(1);
    await screen.expectDrawing();
  });

  test("an SDL window that is resized 100 times from outside ends up drawn at its last size", async () => {
    using program = startProgram(join(import.meta.dir, "sdl-window.ts"), [], { env: display.env });
    const id = await display.findWindow("Blue");
    await until("the first frame", () => program.output.includes("drawing"));
    const resizes = Array.from({ length: 100 }, (_, step) => [
      "windowsize",
      id,
      100 + step,
      200 - step,
      "sleep",
      0.005,
    ]);
    await display.xdotool("windowmove", id, 0, 0, ...resizes.flat());
    await until(
      "blue in the far corner",
      async () => pixelAt(await display.capture(id), 198, 100).join() === "0,0,255",
    );
    await display.xdotool("key", "q");
    expect([await program.exited, program.output]).toEqual([0, "drawing\n199x101\n"]);
  });
});
