import { expect, test } from "bun:test";
import * as vk from "../../engine/vulkan/index.ts";
import { deviceLoss } from "../support/fake-failures.ts";
import { layer } from "../support/fake-layer.ts";
import { semaphoreTracker } from "../support/fake-semaphore-tracker.ts";
import { openGpu } from "../support/gpu.ts";
import { expectGreen, failEachCall, greenScene } from "../support/gpu-start-up.ts";

test("each fallible call of start-up may fail, with a clear error or a fallback, and no leak", async () => {
  const { survived, reported } = await failEachCall({}, () => true);
  expect(survived).toContain("vkAllocateMemory");
  expect(reported).toEqual(expect.arrayContaining(["vkCreateInstance", "vkCreateGraphicsPipelines", "vkQueueSubmit2"]));
});

test("after a submission fails, no later work pretends that it ran", async () => {
  let failing = true;
  const flaky = layer({
    vkQueueSubmit2(next, ...parameters) {
      if (failing) throw new vk.VulkanError("vkQueueSubmit2", vk.Result.ERROR_OUT_OF_HOST_MEMORY);
      next(...parameters);
    },
  });
  using gpu = await openGpu({ layers: [semaphoreTracker(), flaky] });
  using buffer = gpu.createBuffer({ data: new Uint8Array([1]) });
  expect(() => gpu.submit()).toThrow("vkQueueSubmit2 failed");
  failing = false;
  expect(() => buffer.read()).toThrow("vkQueueSubmit2 failed");
});

test.each(["submit", "wait"])("a device lost at %s says so from then on, and a new Gpu works", async (point) => {
  const loss = deviceLoss();
  const lost = expect.objectContaining({ name: "VulkanError", result: vk.Result.ERROR_DEVICE_LOST });
  {
    using gpu = await openGpu({ layers: [semaphoreTracker(), loss], timing: true });
    const draw = await greenScene(gpu);
    for (let frame = 0; frame < 3; frame++) gpu.frame(draw);
    loss.lose(point);
    for (const action of [() => gpu.frame(draw), () => gpu.frame(draw), () => gpu.capture(draw), () => gpu.wait()])
      expect(action).toThrow(lost);
  }
  using gpu = await openGpu({ layers: [loss] });
  expectGreen(gpu.capture(await greenScene(gpu)));
});
