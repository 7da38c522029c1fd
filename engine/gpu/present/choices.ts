// Every decision about a swapchain, as pure functions of what the surface offers.

import { BunsenError } from "../../base/errors.ts";
import { clamp } from "../../base/numbers.ts";
import * as vk from "../../vulkan/index.ts";
import { formatNamed, type TextureFormat } from "../resources/formats.ts";

type Capabilities = vk.Filled<vk.SurfaceCapabilitiesKHR>;
export type Extent = vk.Filled<vk.Extent2D>;

/** Stands in `currentExtent` where the swapchain decides the window's size, as on Wayland. */
const UP_TO_US = 0xffff_ffff;

export function chooseExtent(
  { currentExtent, minImageExtent: min, maxImageExtent: max }: Capabilities,
  window: Extent,
): Extent {
  if (currentExtent.width !== UP_TO_US) return currentExtent;
  return {
    width: clamp(window.width, min.width, max.width),
    height: clamp(window.height, min.height, max.height),
  };
}

/** One more than the display needs, so that drawing need not wait for it. A maximum of 0 means no limit. */
export function chooseImageCount({ minImageCount, maxImageCount }: Capabilities): number {
  return Math.min(minImageCount + 1, maxImageCount || Infinity);
}

/** The order of the list means nothing, and one format may be listed in several colour spaces. */
export function chooseFormat(offered: readonly vk.Filled<vk.SurfaceFormatKHR>[]): TextureFormat {
  const names = offered
    .filter(({ colorSpace }) => colorSpace === vk.ColorSpaceKHR.SRGB_NONLINEAR)
    .map(({ format }) => formatNamed(format));
  const preferred = ["bgra8srgb", "rgba8srgb", "bgra8unorm", "rgba8unorm", "rgb10a2unorm", "bgr10a2unorm"] as const;
  const format = preferred.find((name) => names.includes(name));
  if (format) return format;
  const list = offered.map(
    (each) => `${vk.enumName(vk.Format, each.format)} in ${vk.enumName(vk.ColorSpaceKHR, each.colorSpace)}`,
  );
  throw new BunsenError(`The window offers no format for ordinary sRGB pictures, only: ${list.join(", ")}.`);
}

/** FIFO is the only mode that every surface has. */
export function choosePresentMode(offered: readonly vk.PresentModeKHR[], vsync: boolean): vk.PresentModeKHR {
  const { MAILBOX, IMMEDIATE, FIFO } = vk.PresentModeKHR;
  return (vsync ? [] : [MAILBOX, IMMEDIATE]).find((mode) => offered.includes(mode)) ?? FIFO;
}

export function chooseCompositeAlpha({ supportedCompositeAlpha }: Capabilities): vk.CompositeAlphaFlagsKHR {
  const { OPAQUE, INHERIT, PRE_MULTIPLIED, POST_MULTIPLIED } = vk.CompositeAlphaFlagsKHR;
  return [OPAQUE, INHERIT, PRE_MULTIPLIED].find((mode) => supportedCompositeAlpha & mode) ?? POST_MULTIPLIED;
}

export function chooseTransform({
  supportedTransforms,
  currentTransform,
}: Capabilities): vk.Flags<vk.SurfaceTransformFlagsKHR> {
  const { IDENTITY } = vk.SurfaceTransformFlagsKHR;
  return supportedTransforms & IDENTITY ? IDENTITY : currentTransform;
}
