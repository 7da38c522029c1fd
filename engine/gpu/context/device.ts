import * as vk from "../../vulkan/index.ts";
import type { Adapter } from "./adapter.ts";
import { enableFeatures, PORTABILITY_FEATURES } from "./features.ts";
import { chooseQueueFamilies, type QueueFamilies } from "./queues.ts";
import type { Feature } from "./requirements.ts";
import type { Wishes } from "./selection.ts";

export interface DevicePlan {
  info: vk.DeviceCreateInfo;
  families: QueueFamilies;
  extensions: Set<string>;
  features: Set<Feature>;
}

/** Everything to switch on for an adapter that has been found usable. */
export function planDevice(adapter: Adapter, { required, optional, present }: Wishes): DevicePlan {
  const families = chooseQueueFamilies(adapter.queueFamilies) as QueueFamilies;
  const wantedFeatures = [...(required.features ?? []), ...(optional?.features ?? []), ...PORTABILITY_FEATURES];
  const features = new Set(wantedFeatures.filter((feature) => adapter.features.has(feature)));
  const enabling = enableFeatures(features, adapter.version, adapter.extensions);
  const wantedExtensions = [
    ...(required.extensions ?? []),
    ...(optional?.extensions ?? []),
    ...enabling.extensions,
    ...(present ? [vk.Extension.KHR_swapchain] : []),
    vk.Extension.KHR_portability_subset, // a device that lists it must be given it
  ];
  const extensions = new Set(wantedExtensions.filter((name) => adapter.extensions.has(name)));
  const distinctFamilies = new Set(Object.values(families).filter((family) => family !== undefined));
  return {
    info: {
      ...enabling.info,
      queueCreateInfos: [...distinctFamilies].map((queueFamilyIndex) => ({ queueFamilyIndex, queuePriorities: [1] })),
      enabledExtensionNames: [...extensions],
    },
    families,
    extensions,
    features,
  };
}
