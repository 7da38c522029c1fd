import * as vk from "../../vulkan/index.ts";
import { PORTABILITY_FEATURES, queryFeatures } from "./features.ts";
import type { Feature, GpuType } from "./requirements.ts";

/** A group of a GPU's queues that can do the same things. */
export interface QueueFamily {
  /** What its queues can do. */
  flags: vk.Flags<vk.QueueFlags>;
  /** How many queues it has. */
  count: number;
  /** To the surface that the adapter was described for; false without one. */
  canPresent: boolean;
  /** How many bits of a timestamp count: 0 where it has none. */
  timestampBits: number;
}

/** A GPU as plain data, so that choices about it can be made, and tested, without it. */
export interface Adapter {
  /** Its place in the loader's list. */
  index: number;
  /** As its driver gives it. */
  name: string;
  /** The kind of GPU. */
  type: GpuType;
  /** The version in use: the lower of the device's and the instance's. */
  version: number;
  /** As Vulkan reports them, with its limits. */
  properties: vk.Filled<vk.PhysicalDeviceProperties>;
  /** Its heaps and memory types. */
  memory: vk.Filled<vk.PhysicalDeviceMemoryProperties>;
  /** In order of index. */
  queueFamilies: QueueFamily[];
  /** The device extensions that it has, switched on or not. */
  extensions: ReadonlySet<string>;
  /** @internal Of the features that were asked about, those it has. */
  features: ReadonlySet<Feature>;
}

const TYPES: Partial<Record<vk.PhysicalDeviceType, GpuType>> = {
  [vk.PhysicalDeviceType.DISCRETE_GPU]: "discrete",
  [vk.PhysicalDeviceType.INTEGRATED_GPU]: "integrated",
  [vk.PhysicalDeviceType.VIRTUAL_GPU]: "virtual",
  [vk.PhysicalDeviceType.CPU]: "cpu",
};

export function describeAdapter(
  device: vk.PhysicalDevice,
  index: number,
  context: { instanceVersion: number; features: readonly Feature[]; surface?: vk.SurfaceKHR },
): Adapter {
  const { instanceVersion, features, surface } = context;
  const properties = device.getProperties();
  const version = Math.min(properties.apiVersion, instanceVersion);
  const extensions = new Set(device.enumerateDeviceExtensionProperties().map(({ extensionName }) => extensionName));
  return {
    index,
    name: properties.deviceName,
    type: TYPES[properties.deviceType] ?? "other",
    version,
    properties,
    memory: device.getMemoryProperties(),
    queueFamilies: device.getQueueFamilyProperties().map((family, familyIndex) => ({
      flags: family.queueFlags,
      count: family.queueCount,
      canPresent: surface !== undefined && device.getSurfaceSupportKHR(familyIndex, surface),
      timestampBits: family.timestampValidBits,
    })),
    extensions,
    features: queryFeatures(device, version, extensions, [...features, ...PORTABILITY_FEATURES]),
  };
}
