import { expect, test } from "bun:test";
import * as vk from "../../../engine/vulkan/index.ts";
import { discreteGpu, vulkan12 } from "../../support/fake-hardware.ts";
import { layer, spy } from "../../support/fake-layer.ts";
import { fakeSurface, imageOrder, unormOnly } from "../../support/fake-surface.ts";
import { COVER, expectNear, paint, texels } from "../../support/gpu.ts";
import { encodeSrgb, pixelAt } from "../../support/pixels.ts";
import { until } from "../../support/until.ts";
import { describeOnDisplay, openScreen } from "./screen.ts";

const { ERROR_SURFACE_LOST_KHR: SURFACE_LOST } = vk.Result;

describeOnDisplay("what surfaces offer", () => {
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
    const [before, after] = screen.surface.swapchains.map(({ presentMode }) => presentMode === vk.PresentModeKHR.FIFO);
    expect([before, after, screen.rebuilds()]).toEqual([true, false, 1]);
    calls.take();
    screen.run(30);
    // The fences are those of the fake that orders the images.
    expect(calls.take(/(Create|Destroy)(?!Fence)|Allocate|WaitIdle|GetPhysicalDevice/)).toEqual([]);
  });
});
