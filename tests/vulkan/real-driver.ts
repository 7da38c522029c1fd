import { expect } from "bun:test";
import * as vk from "../../engine/vulkan/index.ts";

/** The first device, under the validation layer. Disposing fails on any leak, or any error left in `errors`. */
export function openValidatedDevice() {
  const errors = [];
  const cleanup = new DisposableStack();
  cleanup.defer(() => expect(errors.map(({ message }) => message)).toEqual([]));
  const hear = (message) => message.messageIdName !== "Loader Message" && errors.push(message);
  const { createInfo } = cleanup.use(vk.createDebugCallback(hear, vk.DebugUtilsMessageSeverityFlagsEXT.ERROR));
  const entry = cleanup.use(vk.loadVulkan());
  const instance = cleanup.use(
    entry.createInstance({
      applicationInfo: { apiVersion: vk.makeVersion(1, 3) },
      enabledLayerNames: ["VK_LAYER_KHRONOS_validation"],
      enabledExtensionNames: [vk.Extension.EXT_debug_utils, vk.Extension.EXT_validation_features],
      next: {
        DebugUtilsMessengerCreateInfoEXT: createInfo,
        ValidationFeaturesEXT: {
          enabledValidationFeatures: [vk.ValidationFeatureEnableEXT.SYNCHRONIZATION_VALIDATION],
        },
      },
    }),
  );
  cleanup.use(instance.createDebugUtilsMessengerEXT(createInfo));
  const [physicalDevice] = instance.enumeratePhysicalDevices();
  const device = cleanup.use(
    physicalDevice.createDevice({
      queueCreateInfos: [{ queueFamilyIndex: 0, queuePriorities: [1] }],
      next: {
        PhysicalDeviceFeatures2: { next: { PhysicalDeviceVulkan12Features: { timelineSemaphore: true } } },
        PhysicalDeviceVulkan13Features: { synchronization2: true },
      },
    }),
  );
  return { entry, physicalDevice, device, errors, [Symbol.dispose]: () => cleanup.dispose() };
}
