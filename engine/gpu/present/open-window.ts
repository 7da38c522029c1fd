import { DEFAULT_SIZE } from "../../base/settings.ts";
import { Window } from "../../platform/window.ts";
import { Extension, loadVulkan } from "../../vulkan/index.ts";
import { noDriverError } from "../context/instance.ts";

/** What a window starts as. Its size is in the desktop's units: a high-DPI screen gives it more pixels. */
export interface WindowDescription {
  /** The text in the title bar. */
  title?: string;
  /** Default: 1280. */
  width?: number;
  /** Default: 720. */
  height?: number;
  /** Default: false. */
  fullscreen?: boolean;
}

/** Opens a resizable window for `createGpu`. Dispose it after the `Gpu`. */
export function openWindow(description: WindowDescription = {}): Window {
  const { title = "Bunsen", width = DEFAULT_SIZE.width, height = DEFAULT_SIZE.height, fullscreen } = description;
  using entry = loadVulkan();
  // Without this, SDL would report a missing driver as a missing surface extension.
  const extensions = entry.enumerateInstanceExtensionProperties().map(({ extensionName }) => extensionName);
  if (!extensions.includes(Extension.KHR_surface)) throw noDriverError();
  return new Window({ title, width, height, fullscreen, vulkanLibrary: entry.path as string });
}
