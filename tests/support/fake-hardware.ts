// GPUs that the test machine does not have. Each changes the driver's answers, and holds the engine to them.
import * as vk from "../../engine/vulkan/index.ts";
import { demand, layer, stack } from "./fake-layer.ts";
import { discreteMemory } from "./fake-memory.ts";

const changeProperties = (change) =>
  layer({
    vkGetPhysicalDeviceProperties(next) {
      const real = next();
      return { ...real, ...change(real) };
    },
  });

const changeExtensions = (change) =>
  layer({
    vkEnumerateDeviceExtensionProperties: (next, ...parameters) =>
      change(next(...parameters).map(({ extensionName }) => extensionName)).map((extensionName) => ({ extensionName })),
  });

/** The worst limits that the specification allows, among those that renderers trip over. */
export function strictLimits() {
  const limits = {
    minUniformBufferOffsetAlignment: 256,
    minStorageBufferOffsetAlignment: 256,
    maxPushConstantsSize: 128,
    maxBoundDescriptorSets: 4,
    maxUniformBufferRange: 16_384,
    maxDescriptorSetUniformBuffersDynamic: 8,
    maxPerStageDescriptorSamplers: 16,
  };
  return stack(
    changeProperties((real) => ({ limits: { ...real.limits, ...limits } })),
    layer({
      vkUpdateDescriptorSets(next, writes, copies) {
        for (const { offset = 0, range } of writes.flatMap(({ bufferInfo }) => bufferInfo ?? []))
          demand(offset % 256 === 0 && range > 0, "buffer offsets must be multiples of 256");
        next(writes, copies);
      },
      vkCmdBindDescriptorSets(next, bindPoint, layout, first, sets, offsets = []) {
        for (const offset of offsets) demand(offset % 256 === 0, "dynamic offsets must be multiples of 256");
        next(bindPoint, layout, first, sets, offsets);
      },
      vkCreatePipelineLayout(next, info) {
        demand((info.setLayouts?.length ?? 0) <= 4, "a layout may have only 4 sets");
        for (const { offset = 0, size } of info.pushConstantRanges ?? [])
          demand(offset + size <= 128, "push constants may have only 128 bytes");
        return next(info);
      },
    }),
  );
}

/** Hides core features, such as "multiDrawIndirect". The validation layer then catches their use. */
export function withoutFeatures(...names: string[]) {
  return layer({
    vkGetPhysicalDeviceFeatures2(next, request) {
      const answer = next(request);
      for (const name of names) answer.features[name] = false;
      return answer;
    },
  });
}

/** Hides formats. AMD's GPUs lack the default, D24S8. */
export function withoutFormats(formats = [vk.Format.D24_UNORM_S8_UINT, vk.Format.X8_D24_UNORM_PACK32]) {
  return layer({
    vkGetPhysicalDeviceFormatProperties: (next, format) =>
      formats.includes(format)
        ? { linearTilingFeatures: 0, optimalTilingFeatures: 0, bufferFeatures: 0 }
        : next(format),
    vkGetPhysicalDeviceImageFormatProperties(next, format, ...rest) {
      if (!formats.includes(format)) return next(format, ...rest);
      throw new vk.VulkanError("vkGetPhysicalDeviceImageFormatProperties", vk.Result.ERROR_FORMAT_NOT_SUPPORTED);
    },
    vkCreateImage(next, info) {
      demand(!formats.includes(info.format), "an image needs a format that the GPU has");
      return next(info);
    },
  });
}

/** The families of `separateQueues`. Only `present` can present, and graphics is not the first. */
export const FAMILIES = { transfer: 0, graphics: 1, compute: 2, present: 3 };

/** A queue family for each job. All lead to the real driver's first queue. */
export function separateQueues() {
  const { GRAPHICS, COMPUTE, TRANSFER } = vk.QueueFlags;
  let created = [];
  const queueOf = (real, family) =>
    Object.create(null, {
      submit2: {
        value(...parameters) {
          demand(family === FAMILIES.graphics, "graphics work must go to the graphics queue");
          return real.submit2(...parameters);
        },
      },
      presentKHR: {
        value(info) {
          demand(family === FAMILIES.present, "only the present queue can present");
          return real.presentKHR(info);
        },
      },
      waitIdle: { value: () => real.waitIdle() },
    });
  return layer({
    vkGetPhysicalDeviceQueueFamilyProperties(next) {
      const [real] = next();
      return [TRANSFER, GRAPHICS | COMPUTE | TRANSFER, COMPUTE | TRANSFER, 0].map((queueFlags) => ({
        ...real,
        queueFlags,
      }));
    },
    vkGetPhysicalDeviceSurfaceSupportKHR: (next, family, surface) => next(0, surface) && family === FAMILIES.present,
    vkCreateDevice(next, info) {
      created = info.queueCreateInfos.map(({ queueFamilyIndex }) => queueFamilyIndex);
      demand(new Set(created).size === created.length, "a family may be listed only once");
      return next({ ...info, queueCreateInfos: [{ queueFamilyIndex: 0, queuePriorities: [1] }] });
    },
    vkGetDeviceQueue(next, family) {
      demand(created.includes(family), "a queue must have been created with the device");
      return queueOf(next(0, 0), family);
    },
    vkCreateCommandPool(next, info) {
      demand(info.queueFamilyIndex === FAMILIES.graphics, "graphics commands need a pool of the graphics family");
      return next({ ...info, queueFamilyIndex: 0 });
    },
    vkCreateSwapchainKHR(next, info) {
      const shared = [FAMILIES.graphics, FAMILIES.present].every((family) => info.queueFamilyIndices.includes(family));
      demand(shared && info.imageSharingMode === vk.SharingMode.CONCURRENT, "both families must share the images");
      return next({ ...info, imageSharingMode: vk.SharingMode.EXCLUSIVE, queueFamilyIndices: [] });
    },
  });
}

/** Vulkan 1.2 with the two extensions. The real instance is made as 1.2 too, so the driver and the layer enforce it. */
export function vulkan12() {
  const apiVersion = vk.makeVersion(1, 2);
  return stack(
    changeProperties(() => ({ apiVersion })),
    layer({
      vkCreateInstance: (next, info) => next({ ...info, applicationInfo: { ...info.applicationInfo, apiVersion } }),
    }),
  );
}

/** As MoltenVK: hidden unless the instance asks for such drivers, and with a subset that must be switched on. */
export function portabilityDriver() {
  const { KHR_portability_subset: subset } = vk.Extension;
  const FEATURES = "PhysicalDevicePortabilitySubsetFeaturesKHR";
  return stack(
    changeExtensions((names) => [...names, subset]),
    withoutFeatures("geometryShader", "shaderFloat64", "wideLines"),
    layer({
      vkCreateInstance(next, info) {
        if (info.flags & vk.InstanceCreateFlags.ENUMERATE_PORTABILITY_KHR) return next(info);
        throw new vk.VulkanError("vkCreateInstance", vk.Result.ERROR_INCOMPATIBLE_DRIVER);
      },
      vkGetPhysicalDeviceFeatures2(next, { next: { [FEATURES]: asked, ...chain } }) {
        const answer = next({ next: chain });
        if (asked) answer.next[FEATURES] = { mutableComparisonSamplers: true, triangleFans: false };
        return answer;
      },
      vkCreateDevice(next, { enabledExtensionNames: names, next: { [FEATURES]: features, ...chain }, ...info }) {
        demand(names.includes(subset), "the portability subset must be enabled");
        demand(features?.mutableComparisonSamplers && !features.triangleFans, "its features must be those it has");
        return next({ ...info, enabledExtensionNames: names.filter((name) => name !== subset), next: chain });
      },
    }),
  );
}

/** A GPU from before dynamic rendering. */
export function oldGpu({ name = "Intel HD Graphics 4000", apiVersion = vk.makeVersion(1, 2, 131) } = {}) {
  return stack(
    changeProperties(() => ({ deviceName: name, apiVersion })),
    changeExtensions((names) => names.filter((each) => each === vk.Extension.KHR_swapchain)),
  );
}

/** All the awkward traits of desktop cards at once. */
export function discreteGpu() {
  return stack(discreteMemory(), strictLimits(), withoutFormats(), separateQueues());
}
