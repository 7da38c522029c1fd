import { describe, expect, test } from "bun:test";
import { UsageError } from "../../engine/base/errors.ts";
import { planDevice } from "../../engine/gpu/context/device.ts";
import { negotiate } from "../../engine/gpu/context/instance.ts";
import { chooseQueueFamilies } from "../../engine/gpu/context/queues.ts";
import { combine, FLOOR } from "../../engine/gpu/context/requirements.ts";
import { chooseAdapter, rejectionReasons } from "../../engine/gpu/context/selection.ts";
import * as choices from "../../engine/gpu/present/choices.ts";
import * as vk from "../../engine/vulkan/index.ts";

const { GRAPHICS, COMPUTE, TRANSFER, VIDEO_DECODE_KHR } = vk.QueueFlags;
const ALL = GRAPHICS | COMPUTE | TRANSFER;
const family = (flags, canPresent = false) => ({ flags, canPresent });

function adapter(name, { gibibytes = 1, extensions = ["VK_KHR_swapchain"], features = FLOOR.features, ...rest } = {}) {
  return {
    name,
    type: "discrete",
    version: vk.makeVersion(1, 3),
    memory: { memoryHeaps: [{ size: gibibytes * 2 ** 30, flags: vk.MemoryHeapFlags.DEVICE_LOCAL }] },
    queueFamilies: [family(ALL, true)],
    extensions: new Set(extensions),
    features: new Set(features),
    ...rest,
  };
}

describe("choosing a GPU", () => {
  const machine = [
    adapter("llvmpipe (LLVM 15.0.1)", { type: "cpu", gibibytes: 64 }),
    adapter("Intel Iris Xe", { type: "integrated", gibibytes: 16 }),
    adapter("Radeon RX 580", { gibibytes: 4, features: [...FLOOR.features, "geometryShader"] }),
    adapter("GeForce RTX 4070", { gibibytes: 12, queueFamilies: [family(ALL)] }),
  ].map((each, index) => ({ ...each, index }));
  const choose = (wishes) => chooseAdapter(machine, { required: FLOOR, ...wishes }).index;

  test.each([
    ["the discrete one with most memory", {}, 3],
    ["one that can present", { present: true }, 2],
    ["one with the optional feature", { optional: { features: ["geometryShader"] } }, 2],
    ["the best of the allowed types", { required: { ...FLOOR, types: ["cpu", "integrated"] } }, 1],
    ["the one named in any case", { gpu: "LLVMPIPE" }, 0],
    ["the one at an index, not a name with that digit", { gpu: "1" }, 1],
    ["the one at index 0", { gpu: 0 }, 0],
    ["the one with a model number", { gpu: "580" }, 2],
  ])("it takes %s", (_what, wishes, index) => {
    expect(choose(wishes)).toBe(index);
  });

  test("an override that matches nothing lists the GPUs, and one that cannot run gives its reason", () => {
    expect(() => choose({ gpu: 7 })).toThrow(UsageError);
    expect(() => choose({ gpu: "voodoo" })).toThrow("1: Intel Iris Xe\n  2: Radeon RX 580");
    expect(() => choose({ gpu: "geforce", present: true })).toThrow("GeForce RTX 4070: cannot present");
  });

  test.each([
    [{ version: vk.makeVersion(1, 1, 7) }, {}, ["has Vulkan 1.1.7, and 1.2 is needed"]],
    [{}, { version: "1.4" }, ["has Vulkan 1.3.0, and 1.4 is needed"]],
    [
      { version: vk.makeVersion(1, 2), features: [] },
      {},
      ["lacks VK_KHR_dynamic_rendering", "lacks VK_KHR_synchronization2"],
    ],
    [{}, { features: ["wideLines"], extensions: ["VK_EXT_x"] }, ["lacks VK_EXT_x", "lacks the wideLines feature"]],
    [{}, { dedicatedQueues: ["transfer"] }, ["has no dedicated transfer queue"]],
    [{ queueFamilies: [family(COMPUTE, true)] }, {}, ["has no queue for both graphics and compute"]],
    [{ extensions: [] }, {}, ["cannot present to this window"]],
  ])("a refusal gives every reason (%#)", (traits, required, reasons) => {
    const wishes = { required: combine(FLOOR, required), present: true };
    expect(rejectionReasons(adapter("GPU", traits), wishes)).toEqual(reasons);
  });

  test("features are switched on through the core where it has them, and else through their extensions", () => {
    const extensions = ["VK_KHR_dynamic_rendering", "VK_KHR_synchronization2"];
    const plan = (minor) =>
      planDevice(adapter("GPU", { version: vk.makeVersion(1, minor), extensions }), { required: FLOOR }).info;
    expect(plan(3).next).toEqual({
      PhysicalDeviceVulkan13Features: { dynamicRendering: true, synchronization2: true },
    });
    expect(plan(3).enabledExtensionNames).toEqual([]);
    expect(Object.keys(plan(2).next)).toEqual([
      "PhysicalDeviceDynamicRenderingFeatures",
      "PhysicalDeviceSynchronization2Features",
    ]);
    expect(plan(2).enabledExtensionNames).toEqual(extensions);
  });

  test("a missing layer is left out if optional, and named if required", () => {
    expect(negotiate("layer", ["a", "b"], ["a"], ["b", "c"])).toEqual(new Set(["a", "b"]));
    expect(() => negotiate("layer", [], ["c"])).toThrow("lacks the Vulkan layer c");
    expect(() => negotiate("layer", [], ["VK_LAYER_KHRONOS_validation"])).toThrow("To install it");
  });
});

test.each([
  ["one family", [family(ALL, true)], [0, 0, 0, 0]],
  ["no window", [family(ALL)], [0, 0, 0, undefined]],
  [
    "NVIDIA",
    [family(ALL, true), family(TRANSFER | VIDEO_DECODE_KHR), family(TRANSFER), family(COMPUTE | TRANSFER, true)],
    [0, 3, 2, 0],
  ],
  ["compute but no transfer family", [family(ALL, true), family(COMPUTE)], [0, 1, 1, 0]],
  ["a second graphics family that presents", [family(ALL), family(ALL, true)], [1, 1, 1, 1]],
  ["presentation apart", [family(ALL), family(0, true)], [0, 0, 0, 1]],
])("queues are dedicated where they can be: %s", (_name, families, [graphics, compute, transfer, present]) => {
  expect(chooseQueueFamilies(families)).toEqual({ graphics, compute, transfer, present });
});

describe("swapchain choices", () => {
  const size = (width, height = width) => ({ width, height });

  test.each([
    [size(640, 480), size(100), size(640, 480)],
    [size(0), size(100), size(0)],
    [size(0xffff_ffff), size(800, 600), size(800, 600)],
    [size(0xffff_ffff), size(9000, 1), size(4096, 2)],
  ])("the surface's extent wins, and failing that the window's is clamped (%#)", (currentExtent, window, expected) => {
    expect(
      choices.chooseExtent({ currentExtent, minImageExtent: size(2), maxImageExtent: size(4096) }, window),
    ).toEqual(expected);
  });

  test.each([
    [2, 0, 3],
    [2, 3, 3],
    [2, 2, 2],
    [4, 8, 5],
  ])("from %d to %d images, it takes %d", (minImageCount, maxImageCount, expected) => {
    expect(choices.chooseImageCount({ minImageCount, maxImageCount })).toBe(expected);
  });

  test("the format is matched with its colour space, in any order", () => {
    const { B8G8R8A8_SRGB, R8G8B8A8_SRGB, B8G8R8A8_UNORM, R16G16B16A16_SFLOAT } = vk.Format;
    const plain = (format) => ({ format, colorSpace: vk.ColorSpaceKHR.SRGB_NONLINEAR });
    const hdr = { format: B8G8R8A8_SRGB, colorSpace: vk.ColorSpaceKHR.HDR10_ST2084_EXT };
    expect(choices.chooseFormat([hdr, plain(B8G8R8A8_UNORM), plain(R8G8B8A8_SRGB)])).toBe("rgba8srgb");
    expect(choices.chooseFormat([hdr, plain(B8G8R8A8_UNORM)])).toBe("bgra8unorm");
    expect(() => choices.chooseFormat([hdr, plain(R16G16B16A16_SFLOAT)])).toThrow("B8G8R8A8_SRGB in HDR10");
  });

  test("without vsync it prefers mailbox, then immediate, then what every surface has", () => {
    const { FIFO, MAILBOX, IMMEDIATE } = vk.PresentModeKHR;
    const offers = [[IMMEDIATE, MAILBOX, FIFO], [FIFO, IMMEDIATE], [FIFO]];
    expect(offers.map((modes) => choices.choosePresentMode(modes, false))).toEqual([MAILBOX, IMMEDIATE, FIFO]);
    expect(choices.choosePresentMode(offers[0], true)).toBe(FIFO);
  });

  test("composite alpha and transform come from what is offered", () => {
    for (let mask = 1; mask < 16; mask++) {
      const chosen = choices.chooseCompositeAlpha({ supportedCompositeAlpha: mask });
      expect([mask & chosen, chosen & 1]).toEqual([chosen, mask & vk.CompositeAlphaFlagsKHR.OPAQUE]);
    }
    const { IDENTITY, ROTATE_90 } = vk.SurfaceTransformFlagsKHR;
    const transform = (supportedTransforms) =>
      choices.chooseTransform({ supportedTransforms, currentTransform: ROTATE_90 });
    expect([transform(IDENTITY | ROTATE_90), transform(ROTATE_90)]).toEqual([IDENTITY, ROTATE_90]);
  });
});
