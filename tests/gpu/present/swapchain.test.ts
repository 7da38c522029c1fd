import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { join } from "node:path";
import * as vk from "../../../engine/vulkan/index.ts";
import { type Display, startDisplay } from "../../support/display.ts";
import { deviceLoss } from "../../support/fake-failures.ts";
import { discreteGpu, vulkan12 } from "../../support/fake-hardware.ts";
import { layer, spy } from "../../support/fake-layer.ts";
import { semaphoreTracker } from "../../support/fake-semaphore-tracker.ts";
import { fakeSurface, imageOrder, unormOnly } from "../../support/fake-surface.ts";
import { COVER, expectNear, openGpu, paint, texels } from "../../support/gpu.ts";
import { failEachCall } from "../../support/gpu-start-up.ts";
import { encodeSrgb, pixelAt } from "../../support/pixels.ts";
import { startProgram } from "../../support/processes.ts";
import { until } from "../../support/until.ts";
import { X11Window } from "./x11-window.ts";

const {
  SUBOPTIMAL_KHR: SUBOPTIMAL,
  ERROR_OUT_OF_DATE_KHR: OUT_OF_DATE,
  ERROR_SURFACE_LOST_KHR: SURFACE_LOST,
} = vk.Result;
const size = (width, height = width) => ({ width, height });

let display: Display;

/** A Gpu on a new window, with its semaphores tracked. `above` and `below` are layers on each side of the tracker. */
async function openScreen({ surface = fakeSurface(), above = [], below = [], told = {}, ...options } = {}) {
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

describe.skipIf(process.platform !== "linux")("in a window", () => {
  beforeAll(async () => {
    display = await startDisplay({ width: 400, height: 300 });
  });
  afterAll(() => display[Symbol.asyncDispose]());

  describe("semaphores", () => {
    const inTurn = (indices) => indices[0];
    const irregular = () => {
      let turn = 0;
      return (indices) => indices[[0, 1, 0, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2][turn++ % 13]];
    };

    /** The usual bug: presentations take semaphores in rotation, and not by image. */
    function rotatingSemaphores() {
      const made = [];
      let turn = 0;
      return layer({
        vkCreateSwapchainKHR(next, info) {
          made.length = 0;
          return next(info);
        },
        vkCreateSemaphore: (next, info) => made[made.push(next(info)) - 1],
        vkQueueSubmit2(next, [submission], fence) {
          const signalSemaphoreInfos = submission.signalSemaphoreInfos?.map((each) => ({
            ...each,
            semaphore: made[++turn % made.length],
          }));
          next([{ ...submission, signalSemaphoreInfos }], fence);
        },
        vkQueuePresentKHR: (next, info) => next({ ...info, waitSemaphores: [made[turn % made.length]] }),
      });
    }

    test("images may come back in any order, across rebuilds too", async () => {
      using screen = await openScreen({ below: [imageOrder(irregular())] });
      for (const width of [70, 80, 90]) {
        screen.window.resize(width, 50);
        expect(screen.run(20)).not.toContain(false);
      }
      await screen.expectDrawing();
    });

    test("the tracker catches semaphores taken in rotation, which only an irregular order shows", async () => {
      using regular = await openScreen({ above: [rotatingSemaphores()], below: [imageOrder(inTurn)] });
      regular.run(40);
      using shuffled = await openScreen({ above: [rotatingSemaphores()], below: [imageOrder(irregular())] });
      expect(() => shuffled.run(40)).toThrow("reused while a presentation may be waiting");
    });

    test("a frame that throws gives its image back, black, and the next one draws", async () => {
      using screen = await openScreen();
      await screen.expectDrawing();
      await until("a black window", async () => {
        for (let frame = 0; frame < 8; frame++)
          expect(() => screen.gpu.frame((target) => target.write(new Uint8Array(4)))).toThrow("only be drawn into");
        return pixelAt(await screen.window.capture(), 0, 0).join() === "0,0,0";
      });
      await screen.expectDrawing();
    });
  });

  describe("results", () => {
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

  describe("sizes", () => {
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

  describe("surfaces", () => {
    const { PRE_MULTIPLIED } = vk.CompositeAlphaFlagsKHR;
    const GRADIENT = { vertex: COVER, fragment: paint("vec4(uv, uv.x * uv.y / 50, 0.25)") };

    async function expectGradient({ gpu, window }, pipeline) {
      const draw = (color) => gpu.renderPass({ color }, (pass) => pass.use(pipeline).draw(3));
      const picture = await until("the gradient", async () => {
        gpu.frame(draw);
        const shown = await window.capture();
        return pixelAt(shown, 63, 47)[1] > 200 && shown;
      });
      const expected = Array.from({ length: 64 * 48 }, (_, index) => {
        const [u, v] = [((index % 64) + 0.5) / 64, (Math.floor(index / 64) + 0.5) / 48];
        return [...[u, v, (u * v) / 50].map(encodeSrgb), 255];
      });
      for (const { pixels } of [picture, gpu.capture(draw)]) expectNear(texels(pixels), expected);
    }

    test.each([
      ["an sRGB surface", {}, []],
      ["a surface with only UNORM formats", { offersFormat: unormOnly }, []],
      ["a surface that cannot be opaque", { capabilities: { supportedCompositeAlpha: PRE_MULTIPLIED } }, []],
      ["a discrete GPU that presents from another queue", {}, [discreteGpu()]],
      ["Vulkan 1.2", {}, [vulkan12()]],
    ])("the same pixels are shown on %s", async (_name, settings, below) => {
      using screen = await openScreen({ surface: fakeSurface(settings), below });
      await expectGradient(screen, screen.gpu.own(await screen.gpu.createGraphicsPipeline(GRADIENT)));
    });

    test("a surface that cannot be opaque is never drawn into directly, so its alpha stays 1", async () => {
      using screen = await openScreen({
        surface: fakeSurface({ capabilities: { supportedCompositeAlpha: PRE_MULTIPLIED } }),
      });
      screen.gpu.frame((target) => expect(target.name).toBe("frame"));
    });

    test("a lost surface may come back with other formats", async () => {
      using screen = await openScreen();
      using pipeline = await screen.gpu.createGraphicsPipeline(GRADIENT);
      await screen.expectDrawing();
      Object.assign(screen.surface, { offersFormat: unormOnly, acquires: [SURFACE_LOST] });
      await expectGradient(screen, pipeline);
    });

    test("the least that a surface may offer is enough, and the driver's image count is the one used", async () => {
      const capabilities = {
        supportedUsageFlags: vk.ImageUsageFlags.COLOR_ATTACHMENT,
        minImageCount: 2,
        maxImageCount: 2,
      };
      const generous = layer({ vkCreateSwapchainKHR: (next, info) => next({ ...info, minImageCount: 6 }) });
      const surface = fakeSurface({ capabilities, presentModes: [vk.PresentModeKHR.FIFO] });
      using screen = await openScreen({
        surface,
        below: [generous, imageOrder((indices) => indices[0])],
        vsync: false,
      });
      expect(screen.run(20)).not.toContain(false);
      await screen.expectDrawing();
    });

    test("switching vsync rebuilds once, and steady frames create nothing", async () => {
      const calls = spy();
      using screen = await openScreen({ above: [calls], below: [imageOrder((indices) => indices[0])] });
      screen.run(2);
      screen.gpu.vsync = false;
      screen.run(30);
      const [before, after] = screen.surface.swapchains.map(
        ({ presentMode }) => presentMode === vk.PresentModeKHR.FIFO,
      );
      expect([before, after, screen.rebuilds()]).toEqual([true, false, 1]);
      calls.take();
      screen.run(30);
      // The fences are those of the fake that orders the images.
      expect(calls.take(/(Create|Destroy)(?!Fence)|Allocate|WaitIdle|GetPhysicalDevice/)).toEqual([]);
    });
  });
});
