import * as vk from "../../engine/vulkan/index.ts";
import { demand, layer } from "./fake-layer.ts";

/**
 * A window system that misbehaves on request. The members may be changed at any time. Each of `creates`, `acquires`
 * and `presents` is a list of results for the next calls; `always` is the result once a list is empty.
 */
export function fakeSurface(settings = {}) {
  const retired = new WeakSet();
  const lostSurfaces = new WeakSet();
  const surfaceOf = new WeakMap();
  const capabilitiesOf = new WeakMap();

  function resultFor(command, results, surface) {
    const result = lostSurfaces.has(surface) ? vk.Result.ERROR_SURFACE_LOST_KHR : results.shift();
    if (result === vk.Result.ERROR_SURFACE_LOST_KHR) lostSurfaces.add(surface);
    if (result < 0) throw new vk.VulkanError(command, result);
    return result ?? fake.always;
  }

  const intercept = layer({
    vkGetPhysicalDeviceSurfaceCapabilitiesKHR(next, surface) {
      resultFor("vkGetPhysicalDeviceSurfaceCapabilitiesKHR", [], surface);
      capabilitiesOf.set(surface, next(surface));
      return { ...capabilitiesOf.get(surface), ...fake.capabilities };
    },
    vkGetPhysicalDeviceSurfaceFormatsKHR: (next, surface) => next(surface).filter(fake.offersFormat),
    vkGetPhysicalDeviceSurfacePresentModesKHR: (next, surface) => fake.presentModes ?? next(surface),
    vkCreateSwapchainKHR(next, info) {
      const real = capabilitiesOf.get(info.surface);
      const offered = { ...real, ...fake.capabilities };
      demand(!retired.has(info.oldSwapchain), "a retired swapchain may not be the old one again");
      demand(info.imageExtent.width > 0 && info.imageExtent.height > 0, "a swapchain needs an area");
      demand(info.minImageCount <= (offered.maxImageCount || Infinity), "the image count must be allowed");
      demand(!(info.imageUsage & ~offered.supportedUsageFlags), "the usage must be offered");
      demand(info.compositeAlpha & offered.supportedCompositeAlpha, "the composite alpha must be offered");
      demand(fake.presentModes?.includes(info.presentMode) ?? true, "the present mode must be offered");
      demand(fake.offersFormat({ format: info.imageFormat }), "the format must be offered");
      if (info.oldSwapchain) retired.add(info.oldSwapchain);
      resultFor("vkCreateSwapchainKHR", fake.creates, info.surface);
      const swapchain = next({ ...info, compositeAlpha: vk.CompositeAlphaFlagsKHR.OPAQUE });
      surfaceOf.set(swapchain, info.surface);
      fake.swapchains.push({ ...info, handle: swapchain });
      return swapchain;
    },
    vkAcquireNextImageKHR(next, swapchain, timeout, ...rest) {
      demand(!retired.has(swapchain), "a retired swapchain gives no images");
      const result = resultFor("vkAcquireNextImageKHR", fake.acquires, surfaceOf.get(swapchain));
      if (result === vk.Result.TIMEOUT || result === vk.Result.NOT_READY) {
        demand(timeout < 2n ** 64n - 1n, "an acquire that may never succeed needs a timeout");
        return { result, value: 0 };
      }
      const real = next(swapchain, timeout, ...rest);
      return { ...real, result: real.result === vk.Result.TIMEOUT ? real.result : (result ?? real.result) };
    },
    vkQueuePresentKHR(next, info) {
      // A refused presentation still waits on its semaphores, so the real one goes ahead.
      const real = next(info);
      return resultFor("vkQueuePresentKHR", fake.presents, surfaceOf.get(info.swapchains[0])) ?? real;
    },
  });
  const fake = Object.assign(intercept, {
    /** Laid over the real `VkSurfaceCapabilitiesKHR`. */
    capabilities: {},
    offersFormat: (_surfaceFormat) => true,
    presentModes: undefined,
    creates: [],
    acquires: [],
    presents: [],
    always: undefined,
    /** The description of each one made so far, with its `handle`. */
    swapchains: [],
    ...settings,
  });
  return fake;
}

/** For `offersFormat`: a surface with no sRGB format, as NVIDIA's have been on Wayland. */
export const unormOnly = ({ format }) => vk.enumName(vk.Format, format).endsWith("UNORM");

/**
 * Hands out images in the order that `pick(indices)` chooses, where software drivers keep to one order. It takes
 * images from the real swapchain ahead of time, and signals the caller's semaphore itself.
 */
export function imageOrder(pick: (indices: number[]) => number, choices = 3) {
  const held = new WeakMap();
  return layer({
    vkCreateSwapchainKHR: (next, info) => next({ ...info, minImageCount: info.minImageCount + choices }),
    vkAcquireNextImageKHR(next, swapchain, timeout, semaphore) {
      const indices = held.getOrInsert(swapchain, []);
      while (indices.length < choices) {
        using fence = this.createFence({});
        const { result, value } = next(swapchain, timeout, undefined, fence);
        if (result === vk.Result.TIMEOUT || result === vk.Result.NOT_READY) return { result, value };
        this.waitForFences([fence], true, 2n ** 64n - 1n);
        indices.push(value);
      }
      const [value] = indices.splice(indices.indexOf(pick(indices)), 1);
      this.getQueue(0, 0).submit([{ signalSemaphores: [semaphore] }]);
      return { result: vk.Result.SUCCESS, value };
    },
  });
}
