import { expect, test } from "bun:test";
import { join } from "node:path";
import * as vk from "../../engine/vulkan/index.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { runProgram } from "../support/processes.ts";
import { hex, journal, openStub, STUB_PATH, stub } from "./stub-driver.ts";

const destructions = () => journal().flatMap((line) => line.match(/^Destroy\w+/) ?? []);

test("using destroys objects in reverse order, each once, through its parent", () => {
  using driver = openStub();
  const { device } = driver;
  const [fence, layout] = [device.createFence({}), device.createPipelineLayout({})];
  {
    using _first = fence;
    using _second = layout;
  }
  fence[Symbol.dispose]();
  expect(journal()).toEqual([
    `DestroyPipelineLayout ${hex(layout)} from ${hex(device)} allocator 0`,
    `DestroyFence ${hex(fence)} from ${hex(device)} allocator 0`,
  ]);
});

test("an object is destroyed with the allocation callbacks that it was made with", () => {
  using driver = openStub();
  const allocator = { userData: 11 };
  const device = driver.physicalDevice.createDevice({}, allocator);
  allocator.userData = 22;
  const fences = [device.createFence({}, allocator), device.createFence({}, allocator), device.createFence({})];
  allocator.userData = 33;
  fences[0][Symbol.dispose]();
  device.destroyFence(fences[1]);
  fences[2][Symbol.dispose]();
  device[Symbol.dispose]();
  expect(journal().map((line) => line.split(" ").at(-1))).toEqual(["22", "22", "0", "11"]);
});

test("a construction that fails halfway leaks nothing, and one that succeeds hands its objects over", () => {
  using driver = openStub();
  const events = [];
  const build = (result) => {
    using cleanup = new DisposableStack();
    cleanup.use(driver.device.createPipelineLayout({}));
    cleanup.use({ [Symbol.dispose]: () => events.push(...destructions(), "the user's own") });
    cleanup.use(driver.device.createFence({}));
    stub.stub_return(result);
    cleanup.use(driver.device.createBuffer({}));
    return cleanup.move();
  };
  expect(() => build(vk.Result.ERROR_OUT_OF_DEVICE_MEMORY)).toThrow(vk.VulkanError);
  expect([...events, ...destructions()]).toEqual(["DestroyFence", "the user's own", "DestroyPipelineLayout"]);
  expect(driver.device.liveObjects()).toHaveLength(1);

  stub.stub_return(vk.Result.SUCCESS);
  using _owned = build(vk.Result.SUCCESS);
  expect(destructions()).toEqual([]);
  expect(driver.device.liveObjects()).toHaveLength(4);
});

test("a released or borrowed handle is not destroyed, and an adopted one is", () => {
  using driver = openStub();
  const fence = driver.device.createFence({});
  const raw = fence.release();
  fence[Symbol.dispose]();
  driver.device.borrow("Fence", raw)[Symbol.dispose]();
  expect(journal()).toEqual([]);
  driver.device.adopt("Fence", raw)[Symbol.dispose]();
  expect(journal()).toEqual([`DestroyFence ${raw.toString(16)} from ${hex(driver.device)} allocator 0`]);
});

test("adopting refuses a number, a null handle, an unknown kind and a parent that could not destroy it", () => {
  using driver = openStub();
  for (const raw of [1, 0n, -1n]) expect(() => driver.device.adopt("Fence", raw)).toThrow("must be a bigint above 0");
  expect(() => driver.device.adopt("Fense", 1n)).toThrow("no handle called Fense");
  expect(() => driver.instance.adopt("Fence", 1n)).toThrow("could not destroy a Fence");
  expect(() => driver.device.adopt("CommandBuffer", 1n)).toThrow("could not destroy a CommandBuffer");
});

test("using a destroyed object is an error that names it", () => {
  using driver = openStub();
  const { device, commands, commandPool } = driver;
  const fence = device.createFence({}).named("frame");
  device.destroyFence(fence);
  expect(() => device.waitForFences([fence], true, 0n)).toThrow('fences: Fence "frame" has been destroyed.');
  expect(() => device.destroyFence(fence)).toThrow('Fence "frame" has been destroyed.');
  commands.named("scene").endRendering();
  commandPool[Symbol.dispose]();
  expect(() => commands.endRendering()).toThrow('vkCmdEndRendering: CommandBuffer "scene" has been destroyed.');
  expect(() => commands.draw(3, 1, 0, 0)).toThrow('vkCmdDraw: CommandBuffer "scene" has been destroyed.');
  const queue = device.getQueue(0, 0);
  device.destroy();
  expect(() => queue.waitIdle()).toThrow("Queue 0xe000000000000001 has been destroyed.");
  expect(() => device.destroy()).toThrow("has been destroyed.");
  expect(() => device.supports("vkCmdDraw")).toThrow("has been destroyed.");
});

test("destroying a parent before its children is an error that names them, and destroys nothing", () => {
  using driver = openStub();
  driver.commandPool.named("pool");
  driver.device.named("gpu").createFence({}).named("frame");
  expect(() => driver.device.destroy()).toThrow(
    'Cannot destroy Device "gpu" before Fence "frame", CommandPool "pool".',
  );
  expect(() => driver.entry[Symbol.dispose]()).toThrow("Instance 0x8000000000000003");
  expect(() => driver.instance[Symbol.dispose]()).toThrow('Device "gpu"');
  expect(journal()).toEqual([]);
});

test("an object cannot be destroyed through another device", () => {
  using driver = openStub();
  const fence = driver.device.named("first").createFence({}).named("frame");
  const other = driver.physicalDevice.createDevice({});
  expect(() => other.destroyFence(fence)).toThrow('Fence "frame" belongs to Device "first".');
});

test("a surface outlives its swapchains, and their images end with them", () => {
  using driver = openStub();
  const surface = driver.instance.createHeadlessSurfaceEXT({});
  const swapchain = driver.device.createSwapchainKHR({ surface }).named("own");
  const [image] = driver.device.getSwapchainImagesKHR(swapchain);
  driver.device.createSharedSwapchainsKHR([{ surface }])[0].named("shared");
  expect(() => surface[Symbol.dispose]()).toThrow('before SwapchainKHR "shared", SwapchainKHR "own".');
  swapchain[Symbol.dispose]();
  expect(image.destroyed).toBe(true);
});

test.each([
  ["lists the objects never destroyed, by name", "", /destroyed: Fence "forgotten", Device 0x\w+, Instance 0x\w+\n$/],
  ["is silent when all are destroyed", "for (const each of entry.liveObjects()) each[Symbol.dispose]();", /^$/],
])("a process that exits %s", async (_, ending, expected) => {
  const folder = folderWith({
    "main.ts": `
      import { loadVulkan } from ${JSON.stringify(join(projectRoot, "engine/vulkan/index.ts"))};
      const entry = loadVulkan({ path: process.argv[2] });
      const instance = entry.createInstance({});
      instance.borrow("PhysicalDevice", 1n).createDevice({}).createFence({}).named("forgotten");
      ${ending}`,
  });
  const { code, output } = await runProgram(join(folder, "main.ts"), [STUB_PATH]);
  expect(output).toMatch(expected);
  expect(code).toBe(0);
});
