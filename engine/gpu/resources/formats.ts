import { BunsenError } from "../../base/errors.ts";
import { Format, FormatFeatureFlags, type PhysicalDevice } from "../../vulkan/index.ts";

/** Each format's candidates in order of preference, and its bytes per texel where these all agree. */
const FORMATS = {
  r8unorm: [[Format.R8_UNORM], 1],
  rg8unorm: [[Format.R8G8_UNORM], 2],
  rgba8unorm: [[Format.R8G8B8A8_UNORM], 4],
  rgba8srgb: [[Format.R8G8B8A8_SRGB], 4],
  bgra8unorm: [[Format.B8G8R8A8_UNORM], 4],
  bgra8srgb: [[Format.B8G8R8A8_SRGB], 4],
  rgb10a2unorm: [[Format.A2B10G10R10_UNORM_PACK32], 4],
  bgr10a2unorm: [[Format.A2R10G10B10_UNORM_PACK32], 4],
  rg11b10float: [[Format.B10G11R11_UFLOAT_PACK32], 4],
  r16float: [[Format.R16_SFLOAT], 2],
  rg16float: [[Format.R16G16_SFLOAT], 4],
  rgba16float: [[Format.R16G16B16A16_SFLOAT], 8],
  r32float: [[Format.R32_SFLOAT], 4],
  rg32float: [[Format.R32G32_SFLOAT], 8],
  rgba32float: [[Format.R32G32B32A32_SFLOAT], 16],
  r32uint: [[Format.R32_UINT], 4],
  rgba32uint: [[Format.R32G32B32A32_UINT], 16],
  // No depth format but the 16-bit one is on every GPU: AMD's have no D24_UNORM_S8_UINT.
  depth: [[Format.D32_SFLOAT, Format.X8_D24_UNORM_PACK32], 4],
  depth16: [[Format.D16_UNORM], 2],
  depthStencil: [[Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT], 4],
} as const;

/** "depth" and "depthStencil" stand for the best such format that the GPU has. */
export type TextureFormat = keyof typeof FORMATS;
/** The formats of depth targets. */
export type DepthFormat = Extract<TextureFormat, `depth${string}`>;

export function texelSize(format: TextureFormat): number {
  return FORMATS[format][1];
}

/** Integer formats never are, and depth and 32-bit floats only on some GPUs. */
export function isFilterable(format: Format, device: Pick<PhysicalDevice, "getFormatProperties">): boolean {
  return (
    (device.getFormatProperties(format).optimalTilingFeatures & FormatFeatureFlags.SAMPLED_IMAGE_FILTER_LINEAR) !== 0
  );
}

/** Our name for a Vulkan colour format, if it has one. */
export function formatNamed(format: Format): TextureFormat | undefined {
  return (Object.keys(FORMATS) as TextureFormat[]).find((name) => FORMATS[name][0][0] === format);
}

export function vulkanFormat(format: TextureFormat, device: Pick<PhysicalDevice, "getFormatProperties">): Format {
  if (!Object.hasOwn(FORMATS, format)) {
    throw new BunsenError(`"${format}" is not a texture format. Use ${Object.keys(FORMATS).join(", ")}.`);
  }
  const candidates: readonly Format[] = FORMATS[format][0];
  const canHoldDepth = (candidate: Format): boolean =>
    (device.getFormatProperties(candidate).optimalTilingFeatures & FormatFeatureFlags.DEPTH_STENCIL_ATTACHMENT) !== 0;
  return (candidates.length > 1 && candidates.find(canHoldDepth)) || candidates[0];
}
