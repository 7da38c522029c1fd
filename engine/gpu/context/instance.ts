import { BunsenError } from "../../base/errors.ts";
import { currentSystem, type System } from "../../base/native-library.ts";
import * as vk from "../../vulkan/index.ts";
import { type Capabilities, packVersion, type Requirements } from "./requirements.ts";
import type { ValidationMonitor } from "./validation.ts";

export const VALIDATION_LAYER = "VK_LAYER_KHRONOS_validation";

export const INSTALL_VALIDATION: Record<System, string> = {
  linux: "sudo apt-get install vulkan-validationlayers",
  darwin: "brew install vulkan-validationlayers",
  win32: "winget install KhronosGroup.VulkanSDK",
};

export const INSTALL_DRIVER: Record<System, string> = {
  linux: "sudo apt-get install mesa-vulkan-drivers",
  darwin: "brew install molten-vk",
  win32: "install the latest driver for your graphics card",
};

export function noDriverError(): BunsenError {
  return new BunsenError(`No Vulkan driver was found.\nTo install one: ${INSTALL_DRIVER[currentSystem()]}`);
}

export interface OpenInstance {
  instance: vk.Instance;
  version: number;
  layers: Set<string>;
  extensions: Set<string>;
}

/** The required names and those optional ones that exist. Throws when a required one does not. */
export function negotiate(
  kind: string,
  available: readonly string[],
  required: readonly string[] = [],
  optional: readonly string[] = [],
): Set<string> {
  const missing = required.filter((name) => !available.includes(name));
  if (missing.includes(VALIDATION_LAYER)) {
    throw new BunsenError(
      `The validation layer is not installed.\nTo install it: ${INSTALL_VALIDATION[currentSystem()]}`,
    );
  }
  if (missing.length > 0) {
    const advice = "Run `bun run doctor` to see what there is.";
    throw new BunsenError(`This machine lacks the Vulkan ${kind} ${missing.join(", ")}.\n${advice}`);
  }
  return new Set([...required, ...optional.filter((name) => available.includes(name))]);
}

export function createInstance(
  entry: vk.Entry,
  { required, optional, monitor }: { required: Requirements; optional: Capabilities; monitor?: ValidationMonitor },
): OpenInstance {
  const { EXT_debug_utils, EXT_validation_features, KHR_portability_enumeration } = vk.Extension;
  const installedLayers = (): string[] => entry.enumerateInstanceLayerProperties().map(({ layerName }) => layerName);
  const wantedLayers = [...(required.layers ?? []), ...(monitor ? [VALIDATION_LAYER] : [])];
  // To list them the loader reads every layer's manifest.
  const wantsLayers = wantedLayers.length > 0 || Boolean(optional.layers?.length);
  const layers = negotiate("layer", wantsLayers ? installedLayers() : [], wantedLayers, optional.layers);
  const offered = [undefined, ...layers].flatMap((layer) => entry.enumerateInstanceExtensionProperties(layer));
  const extensions = negotiate(
    "instance extension",
    offered.map(({ extensionName }) => extensionName),
    [...(required.instanceExtensions ?? []), ...(monitor ? [EXT_debug_utils, EXT_validation_features] : [])],
    [...(optional.instanceExtensions ?? []), EXT_debug_utils, KHR_portability_enumeration],
  );
  // A loader of 1.0 has no way to tell its version, and refuses any other.
  const loaderVersion = entry.supports("vkEnumerateInstanceVersion")
    ? entry.enumerateInstanceVersion()
    : packVersion("1.0");
  const version = Math.min(loaderVersion, Math.max(packVersion("1.3"), packVersion(required.version)));

  try {
    const instance = entry.createInstance({
      // Without this flag the loader hides MoltenVK.
      flags: extensions.has(KHR_portability_enumeration) ? vk.InstanceCreateFlags.ENUMERATE_PORTABILITY_KHR : 0,
      applicationInfo: { engineName: "Bunsen", apiVersion: version },
      enabledLayerNames: [...layers],
      enabledExtensionNames: [...extensions],
      next: monitor && {
        DebugUtilsMessengerCreateInfoEXT: monitor.callback.createInfo,
        ValidationFeaturesEXT: {
          enabledValidationFeatures: [vk.ValidationFeatureEnableEXT.SYNCHRONIZATION_VALIDATION],
        },
      },
    });
    return { instance, version, layers, extensions };
  } catch (error) {
    if (vk.failedWith(error, vk.Result.ERROR_INCOMPATIBLE_DRIVER)) throw noDriverError();
    if (!(error instanceof vk.VulkanError)) throw error;
    const suspects = `An overlay or capture tool may be at fault. Installed layers: ${installedLayers().join(", ") || "none"}.`;
    throw new BunsenError(`Cannot start Vulkan: ${error.message}\n${suspects}`, { cause: error });
  }
}

/** The loader reports a machine whose drivers find no hardware as a failure to initialize. */
export function listPhysicalDevices(instance: vk.Instance): vk.PhysicalDevice[] {
  try {
    return instance.enumeratePhysicalDevices();
  } catch (error) {
    if (vk.failedWith(error, vk.Result.ERROR_INITIALIZATION_FAILED)) return [];
    throw error;
  }
}
