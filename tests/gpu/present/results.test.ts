import { expect, test } from "bun:test";
import * as vk from "../../../engine/vulkan/index.ts";
import { deviceLoss } from "../../support/fake-failures.ts";
import { fakeSurface } from "../../support/fake-surface.ts";
import { openGpu } from "../../support/gpu.ts";
import { failEachCall } from "../../support/gpu-start-up.ts";
import { describeOnDisplay, display, openScreen, size } from "./screen.ts";
import { X11Window } from "./x11-window.ts";

const {
  SUBOPTIMAL_KHR: SUBOPTIMAL,
  ERROR_OUT_OF_DATE_KHR: OUT_OF_DATE,
  ERROR_SURFACE_LOST_KHR: SURFACE_LOST,
} = vk.Result;

describeOnDisplay("results of acquiring and presenting", () => {
  test.each([
    ["acquires", "OUT_OF_DATE", OUT_OF_DATE, 1],
    ["acquires", "SUBOPTIMAL", SUBOPTIMAL, 0],
    ["acquires", "SURFACE_LOST", SURFACE_LOST, 1],
    ["presents", "OUT_OF_DATE", OUT_OF_DATE, 0],
    ["presents", "SUBOPTIMAL", SUBOPTIMAL, 0],
    ["presents", "SURFACE_LOST", SURFACE_LOST, 0],
  ])("when one of the %s gives %s, it costs one rebuild and no frame", async (calls, _name, result, atOnce) => {
    using screen = await openScreen();
    screen.run(3);
    screen.surface[calls].push(result);
    expect([screen.run(1), screen.rebuilds()]).toEqual([[true], atOnce]);
    expect([screen.run(3), screen.rebuilds()]).toEqual([[true, true, true], 1]);
    expect(screen.window.surfacesMade).toBe(result === SURFACE_LOST ? 2 : 1);
    await screen.expectDrawing();
  });

  test("frames are skipped while no image comes, whether by timeout or by staying out of date", async () => {
    using screen = await openScreen();
    screen.surface.acquires.push(vk.Result.TIMEOUT, vk.Result.NOT_READY, vk.Result.TIMEOUT);
    expect([screen.run(4), screen.rebuilds()]).toEqual([[false, false, false, true], 0]);
    screen.surface.acquires.push(...new Array(20).fill(OUT_OF_DATE));
    expect(screen.run(11).at(-1)).toBe(true);
    await screen.expectDrawing();
  });

  test("endless SUBOPTIMAL earns one rebuild at equal size, and more only when the surface changes", async () => {
    using screen = await openScreen({ surface: fakeSurface({ always: SUBOPTIMAL }) });
    expect([screen.run(200).includes(false), screen.rebuilds()]).toEqual([false, 1]);
    screen.window.resize(90, 70, false);
    screen.run(50);
    expect([screen.gpu.size, screen.rebuilds()]).toEqual([size(90, 70), 3]);
  });

  test("a failed build drops the old swapchain and tries again, but not for ever", async () => {
    using screen = await openScreen();
    screen.run(3);
    screen.surface.creates.push(vk.Result.ERROR_INITIALIZATION_FAILED);
    screen.window.resize(80, 60);
    expect([screen.run(1), screen.live("SwapchainKHR")]).toEqual([[true], 1]);
    screen.surface.creates.push(...new Array(100).fill(vk.Result.ERROR_NATIVE_WINDOW_IN_USE_KHR));
    screen.window.resize(90, 60);
    expect(() => screen.run(20)).toThrow("vkCreateSwapchainKHR failed with VK_ERROR_NATIVE_WINDOW_IN_USE_KHR");
  });

  test.each(["submit", "wait", "acquire", "present"])(
    "a device lost at %s is reported, and the window can be used again",
    async (point) => {
      const loss = deviceLoss();
      using screen = await openScreen({ below: [loss] });
      screen.run(3);
      loss.lose(point);
      const lost = expect.objectContaining({ name: "VulkanError", result: vk.Result.ERROR_DEVICE_LOST });
      for (let frame = 0; frame < 2; frame++) expect(() => screen.run(1)).toThrow(lost);
      screen.gpu[Symbol.dispose]();
      using gpu = await openGpu({ window: screen.window, layers: [loss] });
      expect(gpu.frame((color) => gpu.renderPass({ color }))).toBe(true);
    },
  );

  test("each fallible call that a window adds to start-up may fail, with a clear error or a fallback, and no leak", async () => {
    using window = new X11Window(display);
    const inFirstFrame = (before) => before.includes("vkCreateSwapchainKHR") && !before.includes("vkQueuePresentKHR");
    const ofWindow = (command, before) => /KHR|vkCreateDevice|vkCreateFence/.test(command) || inFirstFrame(before);
    const { survived, reported } = await failEachCall({ window }, ofWindow);
    expect(survived).toContain("vkCreateSwapchainKHR");
    expect(reported).toEqual(expect.arrayContaining(["vkGetSwapchainImagesKHR", "vkQueuePresentKHR"]));
  });
});
