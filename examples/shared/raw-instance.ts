import type { PluginHost } from "bunsen";
import * as vk from "bunsen/vulkan";

/** A Vulkan 1.3 instance that the app owns, with `--validate` and its part of the report seen to. */
export function createRawInstance(app: PluginHost, extensions: readonly string[] = []): vk.Instance {
  const { validate } = app.settings;
  let errors = 0;
  const entry = app.own(vk.loadVulkan());
  const { createInfo } = app.own(
    vk.createDebugCallback(({ message }) => {
      errors++;
      app.log.error(message);
    }, vk.DebugUtilsMessageSeverityFlagsEXT.ERROR),
  );
  app.report((report) =>
    Object.assign(report, { validationErrors: validate ? errors : null, leakedObjects: entry.liveObjects().length }),
  );

  // The loader hides MoltenVK from programs that do not ask for it.
  const { EXT_debug_utils, EXT_validation_features, KHR_portability_enumeration } = vk.Extension;
  const portable = entry
    .enumerateInstanceExtensionProperties()
    .some(({ extensionName }) => extensionName === KHR_portability_enumeration);
  const synchronization = { enabledValidationFeatures: [vk.ValidationFeatureEnableEXT.SYNCHRONIZATION_VALIDATION] };
  const instance = app.own(
    entry.createInstance({
      flags: portable ? vk.InstanceCreateFlags.ENUMERATE_PORTABILITY_KHR : 0,
      applicationInfo: { applicationName: app.settings.title, apiVersion: vk.makeVersion(1, 3) },
      enabledLayerNames: validate ? ["VK_LAYER_KHRONOS_validation"] : [],
      enabledExtensionNames: [
        ...extensions,
        ...(portable ? [KHR_portability_enumeration] : []),
        ...(validate ? [EXT_debug_utils, EXT_validation_features] : []),
      ],
      next: validate ? { ValidationFeaturesEXT: synchronization } : {},
    }),
  );
  if (validate) app.own(instance.createDebugUtilsMessengerEXT(createInfo));
  return instance;
}
