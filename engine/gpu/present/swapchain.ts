import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import { type TextureFormat, vulkanFormat } from "../resources/formats.ts";
import { Texture } from "../resources/texture.ts";
import { chooseCompositeAlpha, chooseImageCount, choosePresentMode, chooseTransform, type Extent } from "./choices.ts";

export interface SwapchainImage {
  readonly index: number;
  readonly texture: Texture;
  /**
   * One for each image, not for each frame in flight: only getting the image back shows that its last presentation has
   * finished waiting on the semaphore.
   */
  readonly rendered: vk.Semaphore;
  presented: boolean;
}

export interface SwapchainDescription {
  surface: vk.SurfaceKHR;
  capabilities: vk.Filled<vk.SurfaceCapabilitiesKHR>;
  extent: Extent;
  format: TextureFormat;
  vsync: boolean;
  old: Swapchain | undefined;
}

/** One `VkSwapchainKHR` with its images. */
export class Swapchain implements Disposable {
  readonly handle: vk.SwapchainKHR;
  readonly images: SwapchainImage[];
  /** Those of the surface when it was made. */
  readonly capabilities: SwapchainDescription["capabilities"];
  readonly #owned: DisposableStack;

  constructor(core: Core, { surface, capabilities, extent, format, vsync, old }: SwapchainDescription) {
    const { device, physicalDevice, queues } = core.context;
    const families = [...new Set([queues.graphics.family, queues.present?.family ?? queues.graphics.family])];
    using cleanup = new DisposableStack();
    this.handle = cleanup.use(
      device.createSwapchainKHR({
        surface,
        minImageCount: chooseImageCount(capabilities),
        imageFormat: vulkanFormat(format, physicalDevice),
        imageColorSpace: vk.ColorSpaceKHR.SRGB_NONLINEAR,
        imageExtent: extent,
        // The only usage that every surface allows.
        imageUsage: vk.ImageUsageFlags.COLOR_ATTACHMENT,
        imageSharingMode: families.length > 1 ? vk.SharingMode.CONCURRENT : vk.SharingMode.EXCLUSIVE,
        queueFamilyIndices: families,
        preTransform: chooseTransform(capabilities),
        compositeAlpha: chooseCompositeAlpha(capabilities),
        presentMode: choosePresentMode(physicalDevice.getSurfacePresentModesKHR(surface), vsync),
        clipped: true,
        oldSwapchain: old?.handle,
      }),
    );
    this.images = device.getSwapchainImagesKHR(this.handle).map((image, index) => {
      const texture = cleanup.use(new Texture(core, { name: "window", ...extent, format, usage: ["target"] }, image));
      return { index, texture, rendered: cleanup.use(device.createSemaphore({})), presented: false };
    });
    this.capabilities = capabilities;
    this.#owned = cleanup.move();
  }

  /** Only once neither the GPU nor the display is using it. */
  [Symbol.dispose](): void {
    for (const { texture } of this.images) texture.destroyNow();
    this.#owned.dispose();
  }
}
