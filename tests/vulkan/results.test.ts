import { expect, test } from "bun:test";
import * as vk from "../../engine/vulkan/index.ts";
import { hex, journal, openStub, stub } from "./stub-driver.ts";

const raws = (objects) => objects.map(({ raw }) => raw - 0xf000000000000000n);

test("an error result throws, with the command and the result by name", () => {
  using driver = openStub();
  stub.stub_return(-4);
  expect(() => driver.device.waitIdle()).toThrow("vkDeviceWaitIdle failed with VK_ERROR_DEVICE_LOST.");
  const error = new vk.VulkanError("vkDeviceWaitIdle", -4);
  expect(() => driver.device.waitIdle()).toThrow(expect.objectContaining({ command: "vkDeviceWaitIdle", result: -4 }));
  expect(vk.failedWith(error, vk.Result.ERROR_UNKNOWN, vk.Result.ERROR_DEVICE_LOST)).toBe(true);
  expect(vk.failedWith(error, vk.Result.ERROR_UNKNOWN)).toBe(false);
  expect(vk.failedWith(new Error("other"), vk.Result.ERROR_DEVICE_LOST)).toBe(false);
});

test("timeout and suboptimal reach the caller, beside the value if there is one", () => {
  using driver = openStub();
  const fence = driver.device.createFence({});
  const swapchain = driver.device.borrow("SwapchainKHR", 1n);
  stub.stub_return(2);
  expect(driver.device.waitForFences([fence], true, 0n)).toBe(vk.Result.TIMEOUT);
  stub.stub_return(1000001003);
  expect(driver.device.acquireNextImageKHR(swapchain, 2n ** 64n - 1n, undefined, fence)).toEqual({
    result: vk.Result.SUBOPTIMAL_KHR,
    value: 0xffffffff,
  });
  expect(journal()).toEqual([
    `wait ${hex(fence)} all 1`,
    `acquire timeout 18446744073709551615 semaphore 0 fence ${hex(fence)}`,
  ]);
});

test.each([
  ["is empty", [0, 0, 0], []],
  ["stays as it is", [2, 0, 0], [1n, 2n]],
  ["grows once between the two calls", [2, 1, 1], [1n, 2n, 3n]],
  ["grows three times", [1, 1, 3], [1n, 2n, 3n, 4n]],
  ["shrinks", [3, -2, 1], [1n]],
  ["shrinks to nothing", [3, -3, 1], []],
])("an enumeration returns the whole of a list that %s", (_, behaviour, expected) => {
  using driver = openStub();
  stub.stub_lists(...behaviour);
  expect(raws(driver.instance.enumeratePhysicalDevices())).toEqual(expected);
  stub.stub_lists(...behaviour);
  const data = driver.device.getPipelineCacheData(driver.device.borrow("PipelineCache", 1n));
  expect(data).toEqual(Uint8Array.from(expected, Number));
});

test("an enumeration gives up on a list that is incomplete for ever", () => {
  using driver = openStub();
  stub.stub_lists(1, 1, 1_000_000);
  expect(() => driver.instance.enumeratePhysicalDevices()).toThrow("failed with VK_INCOMPLETE");
  expect(stub.stub_calls()).toBeLessThan(50n);
});

test("asking twice for a physical device or a queue gives the same object", () => {
  using driver = openStub();
  expect(driver.instance.enumeratePhysicalDevices()[0]).toBe(driver.physicalDevice);
  expect(driver.device.getQueue(0, 0)).toBe(driver.device.getQueue(0, 0));
});

test("an output struct comes back whole, and a name without a terminator ends with its array", () => {
  using driver = openStub();
  expect(driver.physicalDevice.getProperties()).toMatchObject({
    deviceName: "x".repeat(256),
    pipelineCacheUUID: Array(16).fill("y".charCodeAt(0)),
    limits: { maxDrawIndexedIndexValue: 0xffffffff, minTexelOffset: -8, pointSizeRange: [0, 0.5], strictLines: false },
  });
});

test("an array inside a chained output struct is fetched by a second call", () => {
  using driver = openStub();
  stub.stub_lists(2, 0, 0);
  const request = { next: { FormatProperties3: undefined, DrmFormatModifierPropertiesListEXT: {} } };
  const { formatProperties, next } = driver.physicalDevice.getFormatProperties2(37, request);
  expect(formatProperties.bufferFeatures).toBe(37);
  expect(Object.keys(next)).toEqual(["DrmFormatModifierPropertiesListEXT"]);
  const modifiers = next.DrmFormatModifierPropertiesListEXT.drmFormatModifierProperties;
  expect(modifiers.map(({ drmFormatModifier }) => drmFormatModifier)).toEqual([2n ** 64n - 1n, 2n ** 64n - 2n]);
});

test("bytes inside each struct of an enumerated list are fetched by a third call", () => {
  using driver = openStub();
  stub.stub_lists(2, 0, 0);
  const pipeline = driver.device.borrow("Pipeline", 1n);
  const list = driver.device.getPipelineExecutableInternalRepresentationsKHR({ pipeline });
  expect(list.map(({ data }) => [...data])).toEqual([[7], [7, 7]]);
});

test("handles created inside an output struct are owned like any others", () => {
  using driver = openStub();
  const { pipelineBinaries } = driver.device.createPipelineBinariesKHR({}).value;
  expect(pipelineBinaries).toHaveLength(2);
  expect(driver.device.liveObjects().filter(({ kind }) => kind === "PipelineBinaryKHR")).toHaveLength(2);
});

test("when one pipeline of a batch fails, those that were made are destroyed", () => {
  using driver = openStub();
  const layout = driver.device.createPipelineLayout({});
  const infos = ["main", "broken", "main"].map((name) => ({ layout, stage: { name } }));
  stub.stub_return(vk.Result.ERROR_OUT_OF_DEVICE_MEMORY);
  expect(() => driver.device.createComputePipelines(undefined, infos, { userData: 9 })).toThrow(vk.VulkanError);
  const destroyed = [2n, 4n].map((step) => (layout.raw + step).toString(16));
  expect(journal()).toEqual(destroyed.map((raw) => `DestroyPipeline ${raw} from ${hex(driver.device)} allocator 9`));
  expect(driver.device.liveObjects().map(({ kind }) => kind)).toEqual(["PipelineLayout", "CommandPool"]);
});

test("a pipeline that needs compiling leaves a gap in its batch", () => {
  using driver = openStub();
  const layout = driver.device.createPipelineLayout({});
  stub.stub_return(vk.Result.PIPELINE_COMPILE_REQUIRED);
  const { result, value } = driver.device.createComputePipelines(undefined, [
    { layout, stage: { name: "broken" } },
    { layout },
  ]);
  expect(result).toBe(vk.Result.PIPELINE_COMPILE_REQUIRED);
  expect(value.map((pipeline) => pipeline?.kind)).toEqual([undefined, "Pipeline"]);
});

test("the undefined outputs of any other failed call are left alone", () => {
  using driver = openStub();
  const surface = driver.instance.createHeadlessSurfaceEXT({});
  stub.stub_return(vk.Result.ERROR_SURFACE_LOST_KHR);
  expect(() => driver.device.createSharedSwapchainsKHR([{ surface }])).toThrow(vk.VulkanError);
  expect(journal()).toEqual([]);
});
