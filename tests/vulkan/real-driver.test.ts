import { toArrayBuffer } from "bun:ffi";
import { expect, test } from "bun:test";
import * as vk from "../../engine/vulkan/index.ts";
import { openValidatedDevice } from "./real-driver.ts";

/** A buffer for transfers, bound to memory that the host can read. */
function createHostBuffer({ physicalDevice, device }, cleanup, size) {
  const buffer = cleanup.use(device.createBuffer({ size, usage: vk.BufferUsageFlags.TRANSFER_DST }));
  const needs = device.getBufferMemoryRequirements(buffer);
  const memoryTypeIndex = physicalDevice
    .getMemoryProperties()
    .memoryTypes.findIndex(
      ({ propertyFlags }, index) =>
        needs.memoryTypeBits & (1 << index) && propertyFlags & vk.MemoryPropertyFlags.HOST_COHERENT,
    );
  const memory = cleanup.use(device.allocateMemory({ allocationSize: needs.size, memoryTypeIndex }));
  device.bindBufferMemory(buffer, memory, 0);
  return { buffer, words: new Uint32Array(toArrayBuffer(device.mapMemory(memory, 0, vk.WHOLE_SIZE), 0, size)) };
}

function beginCommands(device, cleanup) {
  const [commands] = device.allocateCommandBuffers({ commandPool: cleanup.use(device.createCommandPool({})) });
  commands.begin({});
  return commands;
}

test("recorded commands run, and the host reads what they wrote", () => {
  using context = openValidatedDevice();
  using cleanup = new DisposableStack();
  const { device } = context;
  const { buffer, words } = createHostBuffer(context, cleanup, 16);
  const commands = beginCommands(device, cleanup);
  const [Stage, Access] = [vk.PipelineStageFlags2, vk.AccessFlags2];
  const written = { srcStageMask: Stage.ALL_TRANSFER, srcAccessMask: Access.TRANSFER_WRITE };
  const barrier = (dstStageMask, dstAccessMask) =>
    commands.pipelineBarrier2({ memoryBarriers: [{ ...written, dstStageMask, dstAccessMask }] });
  commands.fillBuffer(buffer, 0, vk.WHOLE_SIZE, 0xffffffff);
  barrier(Stage.ALL_TRANSFER, Access.TRANSFER_WRITE);
  commands.updateBuffer(buffer, 4, new Uint32Array([1, 2, 3]).subarray(1));
  barrier(Stage.HOST, Access.HOST_READ);
  commands.end();

  using fence = device.createFence({});
  expect(device.getFenceStatus(fence)).toBe(vk.Result.NOT_READY);
  expect(device.waitForFences([fence], true, 0n)).toBe(vk.Result.TIMEOUT);
  device.getQueue(0, 0).submit2([{ commandBufferInfos: [{ commandBuffer: commands }] }], fence);
  expect(device.waitForFences([fence], true, 2n ** 64n - 1n)).toBe(vk.Result.SUCCESS);
  expect([...words]).toEqual([0xffffffff, 2, 3, 0xffffffff]);
});

test("the layer hears of a missing barrier after a collection, and calls the buffer by its name", () => {
  using context = openValidatedDevice();
  using cleanup = new DisposableStack();
  const buffer = createHostBuffer(context, cleanup, 16).buffer.named("particles");
  const commands = beginCommands(context.device, cleanup);
  Bun.gc(true);
  commands.fillBuffer(buffer, 0, 16, 1);
  commands.fillBuffer(buffer, 0, 16, 2);
  expect(context.errors.splice(0)).toMatchObject([
    { messageIdName: expect.stringMatching(/WRITE.AFTER.WRITE/), message: expect.stringContaining("particles") },
  ]);
});

test("chains carry values in and out", () => {
  using context = openValidatedDevice();
  const { physicalDevice, device } = context;
  const { properties, next } = physicalDevice.getProperties2({
    next: { PhysicalDeviceVulkan12Properties: {}, PhysicalDeviceDriverPropertiesKHR: {} },
  });
  expect(properties).toEqual(physicalDevice.getProperties());
  expect(next.PhysicalDeviceVulkan12Properties.driverName).toMatch(/\w/);
  expect(next.PhysicalDeviceDriverPropertiesKHR.driverName).toBe(next.PhysicalDeviceVulkan12Properties.driverName);
  const families = physicalDevice.getQueueFamilyProperties2().map((family) => family.queueFamilyProperties);
  expect(families).toEqual(physicalDevice.getQueueFamilyProperties());

  const SemaphoreTypeCreateInfo = { semaphoreType: vk.SemaphoreType.TIMELINE, initialValue: 2n ** 63n + 1n };
  using semaphore = device.createSemaphore({ next: { SemaphoreTypeCreateInfo } });
  expect(device.getSemaphoreCounterValue(semaphore)).toBe(2n ** 63n + 1n);
});

test("a pipeline cache's data starts with the header that the spec lays down", () => {
  using context = openValidatedDevice();
  using cache = context.device.createPipelineCache({ initialData: new Uint8Array() });
  const data = Buffer.from(context.device.getPipelineCacheData(cache));
  const { vendorID, pipelineCacheUUID } = context.physicalDevice.getProperties();
  expect([0, 4, 8].map((offset) => data.readUInt32LE(offset))).toEqual([32, 1, vendorID]);
  expect([...data.subarray(16, 32)]).toEqual(pipelineCacheUUID);
});

test("descriptor sets return to a pool that allows it, and all end when their pool is reset", () => {
  using context = openValidatedDevice();
  const { device } = context;
  const type = vk.DescriptorType.UNIFORM_BUFFER;
  using layout = device.createDescriptorSetLayout({ bindings: [{ descriptorType: type }] });
  for (const flags of [0, vk.DescriptorPoolCreateFlags.FREE_DESCRIPTOR_SET]) {
    using descriptorPool = device.createDescriptorPool({
      flags,
      maxSets: 2,
      poolSizes: [{ type, descriptorCount: 2 }],
    });
    const [first, second] = device.allocateDescriptorSets({ descriptorPool, setLayouts: [layout, layout] });
    first[Symbol.dispose]();
    if (flags) expect(device.allocateDescriptorSets({ descriptorPool, setLayouts: [layout] })).toHaveLength(1);
    expect([first.destroyed, second.destroyed]).toEqual([true, false]);
    device.resetDescriptorPool(descriptorPool);
    expect(second.destroyed).toBe(true);
  }
});

test("a layer that is not installed is an error by name", () => {
  using entry = vk.loadVulkan();
  expect(() => entry.createInstance({ enabledLayerNames: ["VK_LAYER_none"] })).toThrow("VK_ERROR_LAYER_NOT_PRESENT");
});
