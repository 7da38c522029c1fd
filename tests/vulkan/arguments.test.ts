import { expect, test } from "bun:test";
import * as vk from "../../engine/vulkan/index.ts";
import { hex, journal, openStub, stub } from "./stub-driver.ts";

const { GENERAL } = vk.ImageLayout;

test("handles with the top bit set, WHOLE_SIZE and the largest u32 reach C whole", () => {
  using driver = openStub();
  const buffer = driver.device.borrow("Buffer", 0xffffffffffffffffn);
  driver.commands.fillBuffer(buffer, 2 ** 53 - 1, vk.WHOLE_SIZE, 0xffffffff);
  driver.commands.fillBuffer(driver.device.borrow("Buffer", 2n ** 53n + 1n), 0n, 4, 1 << 31);
  expect(journal()).toEqual([
    `fill ffffffffffffffff in ${hex(driver.commands)} offset 9007199254740991 whole 1 data 4294967295`,
    `fill 20000000000001 in ${hex(driver.commands)} offset 0 whole 0 data 2147483648`,
  ]);
});

test("a pointer too large for a number goes in and comes out as a bigint", () => {
  using driver = openStub();
  const memory = driver.device.borrow("DeviceMemory", 1n);
  driver.commands.setCheckpointNV(0xb400007000000001n);
  expect(journal()).toEqual(["checkpoint b400007000000001"]);
  expect(driver.device.mapMemory(memory, 0xb400007000000001n, 1)).toBe(0xb400007000000001n);
  expect(driver.device.mapMemory(memory, 4096, 1)).toBe(4096);
});

test("sType and counts are filled in, members default to zero, and an empty list is null", () => {
  using driver = openStub();
  driver.device.createBuffer({ size: vk.WHOLE_SIZE, queueFamilyIndices: new Uint32Array([5, 0xffffffff]) });
  driver.device.createBuffer({ queueFamilyIndices: [] });
  expect(journal()).toEqual([
    "buffer size 18446744073709551615 usage 0 families 5 4294967295 types 12",
    "buffer size 0 usage 0 families null types 12",
  ]);
});

test("a chain is linked in the order given, under current or former names, without its undefined links", () => {
  using driver = openStub();
  const next = {
    ExternalMemoryBufferCreateInfoKHR: {},
    DedicatedAllocationBufferCreateInfoNV: undefined,
    BufferOpaqueCaptureAddressCreateInfo: {},
  };
  driver.device.createBuffer({ next });
  expect(journal()[0]).toEndWith("types 12 1000072000 1000257002");
});

test("strings and lists of strings reach C as UTF-8", () => {
  const applicationInfo = { applicationName: "Über 🔥" };
  using _driver = openStub({ instanceInfo: { applicationInfo, enabledLayerNames: ["one", "", "三"] } });
  expect(journal()).toEqual(["application Über 🔥", "layer one", "layer ", "layer 三"]);
});

test("a union holds the member given, and members that are never zero default to one", () => {
  using driver = openStub();
  const image = driver.device.borrow("Image", 1n);
  driver.commands.clearColorImage(image, GENERAL, { float32: [0.25] }, [{}]);
  driver.commands.clearColorImage(image, GENERAL, { int32: [0, 0, 0, -7] }, [{ levelCount: 3 }, {}]);
  expect(journal()).toEqual(["clear 0.25 0 ranges 1 levels 1 layers 1", "clear 0 -7 ranges 2 levels 3 layers 1"]);
});

test("arrays share one count, may hold null handles where the spec allows, and get their stride", () => {
  using driver = openStub();
  driver.commands.bindVertexBuffers2(0, [undefined, driver.device.borrow("Buffer", 0xabn)], [0, 2n ** 40n]);
  driver.commands.drawMultiEXT([{ vertexCount: 3 }, { vertexCount: 6 }], 1, 0);
  expect(journal()).toEqual(["bind 0 at 0 sizes 0", "bind ab at 1099511627776 sizes 0", "draw 3", "draw 6"]);
});

test("what the driver writes through a pointer in an input replaces that member, even when the call fails", () => {
  using driver = openStub();
  const feedback = { pipelineCreationFeedback: {} };
  const layout = driver.device.createPipelineLayout({});
  driver.device.createComputePipelines(undefined, [{ layout, next: { PipelineCreationFeedbackCreateInfo: feedback } }]);
  expect(feedback.pipelineCreationFeedback).toEqual({ flags: 0, duration: 1234n });

  const swapchains = [1n, 2n].map((raw) => driver.device.borrow("SwapchainKHR", raw));
  const info = { swapchains, imageIndices: [0, 0], results: [0, 0] };
  stub.stub_return(vk.Result.ERROR_OUT_OF_DATE_KHR);
  expect(() => driver.device.getQueue(0, 0).presentKHR(info)).toThrow(vk.VulkanError);
  expect(info.results).toEqual([vk.Result.SUCCESS, vk.Result.ERROR_OUT_OF_DATE_KHR]);
});

test("a number that the driver reads and writes is passed as a typed array", () => {
  using driver = openStub();
  const index = new Uint32Array([41]);
  driver.device.registerCustomBorderColorEXT({}, true, index);
  expect(index[0]).toBe(42);
});

test.each([
  ['BufferCreateInfo has no member "sise"', ({ device }) => device.createBuffer({ sise: 4 })],
  ["vkCreateBuffer: createInfo is required", ({ device }) => device.createBuffer()],
  ["createInfo must be a BufferCreateInfo, not null", ({ device }) => device.createBuffer(null)],
  ["BufferCreateInfo.usage must be a number", ({ device }) => device.createBuffer({ usage: "vertex" })],
  ["size must be a whole number below 2^53", ({ device }) => device.createBuffer({ size: 2 ** 64 })],
  ["queueFamilyIndices must be an array", ({ device }) => device.createBuffer({ queueFamilyIndices: 1 })],
  ["SubmitInfo does not extend BufferCreateInfo", ({ device }) => device.createBuffer({ next: { SubmitInfo: {} } })],
  ["Vulkan has no struct called Nonsense", ({ device }) => device.createBuffer({ next: { Nonsense: {} } })],
  ["next must be an object of structs by name", ({ device }) => device.createBuffer({ next: [{}] })],
  ["commandPool is required", ({ device }) => device.allocateCommandBuffers({})],
  ["fences must be a Fence, not undefined", ({ device }) => device.waitForFences([undefined], true, 0n)],
  ["dstBuffer must be a Buffer, not Image 0x1", ({ commands, image }) => commands.fillBuffer(image, 0, 4, 0)],
  ["vkCmdFillBuffer: data must be a number", ({ commands, buffer }) => commands.fillBuffer(buffer, 0, 4)],
  ["offsets has 0 elements", ({ commands, buffer }) => commands.bindVertexBuffers2(0, [buffer], [])],
  [
    "ClearColorValue is a union: give only one of float32, int32",
    ({ commands, image }) => commands.clearColorImage(image, GENERAL, { float32: [], int32: [] }, [{}]),
  ],
  [
    "ClearColorValue.float32 holds at most 4 elements",
    ({ commands, image }) => commands.clearColorImage(image, GENERAL, { float32: [1, 2, 3, 4, 5] }, [{}]),
  ],
  [
    "code must be a typed array",
    ({ device }) => device.getShaderModuleCreateInfoIdentifierEXT({ code: new ArrayBuffer(4) }),
  ],
  [
    "PresentInfoKHR.imageIndices has 0 elements, but swapchainCount is 1",
    ({ device }) => device.getQueue(0, 0).presentKHR({ swapchains: [device.borrow("SwapchainKHR", 1n)] }),
  ],
  ["may take up to", ({ device }) => device.createBuffer({ queueFamilyIndices: new Uint32Array(2 ** 23) })],
])("a mistake is refused before the driver sees it: %s", (message, mistake) => {
  using driver = openStub();
  const borrowed = { image: driver.device.borrow("Image", 1n), buffer: driver.device.borrow("Buffer", 1n) };
  expect(() => mistake({ ...driver, ...borrowed })).toThrow(message);
  expect(journal()).toEqual([]);
  expect(driver.device.createBuffer({}).kind).toBe("Buffer");
});
