import { expect, test } from "bun:test";
import { join } from "node:path";
import * as vk from "../../engine/vulkan/index.ts";
import { environmentWithoutDisplay } from "../support/display.ts";
import {
  discreteGpu,
  FAMILIES,
  oldGpu,
  portabilityDriver,
  separateQueues,
  vulkan12,
} from "../support/fake-hardware.ts";
import { spy } from "../support/fake-layer.ts";
import { discreteMemory } from "../support/fake-memory.ts";
import { openGpu } from "../support/gpu.ts";
import { expectGreen, greenScene } from "../support/gpu-start-up.ts";
import { runProgram } from "../support/processes.ts";

test.each([
  ["a discrete GPU", discreteGpu, []],
  ["Vulkan 1.2 with two extensions", vulkan12, ["VK_KHR_dynamic_rendering", "VK_KHR_synchronization2"]],
  ["a portability driver", portabilityDriver, ["VK_KHR_portability_subset"]],
])("it draws on %s", async (_name, fake, extensions) => {
  using gpu = await openGpu({ layers: [fake()], timing: true });
  expect([...gpu.enabled.extensions]).toEqual(expect.arrayContaining(extensions));
  const draw = await greenScene(gpu);
  for (let frame = 0; frame < 3; frame++) gpu.frame(draw);
  expectGreen(gpu.capture(draw));
});

test("each job gets its own queue family where there is one", async () => {
  using gpu = await openGpu({ layers: [separateQueues()], required: { dedicatedQueues: ["compute", "transfer"] } });
  for (const job of ["graphics", "compute", "transfer"]) expect(gpu.queues[job].family).toBe(FAMILIES[job]);
});

test.each([
  [vk.makeVersion(1, 2, 131), "lacks VK_KHR_dynamic_rendering; lacks VK_KHR_synchronization2"],
  [vk.makeVersion(1, 0, 61), "has Vulkan 1.0.61, and 1.2 is needed"],
])("an old GPU is refused with reasons, and nothing is left behind (%#)", async (apiVersion, reasons) => {
  const calls = spy();
  await expect(openGpu({ layers: [calls, oldGpu({ apiVersion })] })).rejects.toThrow(
    `No GPU can run this game.\n  Intel HD Graphics 4000: ${reasons}\n`,
  );
  expect(calls.take().at(-1).command).toBe("vkDestroyInstance");
});

test("more resources than a GPU has allocations fit, with buffers and textures on pages apart", async () => {
  using gpu = await openGpu({ layers: [discreteMemory()] });
  for (let index = 0; index < 2100; index++) {
    if (index % 100 === 0) gpu.submit();
    gpu.own(gpu.createBuffer({ size: 100 }));
    gpu.own(gpu.createTexture({ width: 3, height: 3, usage: ["target"] }));
  }
  expect(gpu.memory.statistics).toMatchObject({ allocations: 4200, deviceAllocations: 2 });
});

test("compute needs neither SDL2 nor a display", async () => {
  const env = { ...environmentWithoutDisplay(), BUNSEN_SDL2: "/nonexistent" };
  expect(await runProgram(join(import.meta.dir, "compute-only.ts"), [], { env })).toMatchObject({
    code: 0,
    stdout: "0,1,4,9\n",
  });
});
