import { BunsenError } from "../../base/errors.ts";
import * as vk from "../../vulkan/index.ts";

/** Throws unless the GPU can make this image, saying which part it cannot. */
export function assertImageSupported(device: vk.PhysicalDevice, info: vk.ImageCreateInfo, label: string): void {
  const { format = 0, imageType = 0, usage = 0, flags, arrayLayers = 1, samples = 1 } = info;
  const { width = 0, height = 0 } = info.extent ?? {};
  const fail = (problem: string): BunsenError => new BunsenError(`${label} ${problem}.`);
  if (![width, height, arrayLayers].every((side) => Number.isInteger(side) && side > 0)) {
    throw fail(`cannot be ${width}x${height} with ${arrayLayers} layers`);
  }
  if (flags && width !== height) throw fail("is a cube map, so it must be square");

  let limits: vk.Filled<vk.ImageFormatProperties>;
  try {
    limits = device.getImageFormatProperties(format, imageType, vk.ImageTiling.OPTIMAL, usage, flags);
  } catch (error) {
    if (!vk.failedWith(error, vk.Result.ERROR_FORMAT_NOT_SUPPORTED)) throw error;
    throw fail(
      `needs ${vk.enumName(vk.Format, format)} for ${vk.flagNames(vk.ImageUsageFlags, usage).join(", ")}, which this GPU lacks`,
    );
  }
  const { maxExtent, maxArrayLayers, sampleCounts } = limits;
  if (width > maxExtent.width || height > maxExtent.height) {
    throw fail(`is ${width}x${height}, and this GPU allows ${maxExtent.width}x${maxExtent.height}`);
  }
  if (arrayLayers > maxArrayLayers) throw fail(`has ${arrayLayers} layers, and this GPU allows ${maxArrayLayers}`);
  const allowed = [1, 2, 4, 8, 16, 32, 64].filter((count) => sampleCounts & count);
  if (!allowed.includes(samples)) throw fail(`has ${samples} samples, and this GPU allows ${allowed.join(", ")}`);
}
