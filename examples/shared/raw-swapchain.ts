import type { Window } from "bunsen/gpu";
import * as vk from "bunsen/vulkan";

export interface RawFrame {
  image: vk.Image;
  index: number;
  extent: vk.Filled<vk.Extent2D>;
  /** Wait for the first before writing the image, and signal the second when done. */
  acquired: vk.Semaphore;
  rendered: vk.Semaphore;
}

const TIMEOUT_NANOSECONDS = 100_000_000n;

/** The least swapchain that survives resizing, for a program that waits for each frame. `bunsen/gpu` has the full one. */
export class RawSwapchain implements Disposable {
  rebuilds = -1;
  #current: { handle: vk.SwapchainKHR; frames: RawFrame[]; owned: DisposableStack } | undefined;
  #builtFor = "";

  constructor(
    private readonly gpu: vk.PhysicalDevice,
    private readonly device: vk.Device,
    private readonly surface: vk.SurfaceKHR,
    private readonly window: Window,
  ) {}

  acquire(): RawFrame | undefined {
    if (this.#builtFor !== JSON.stringify(this.window.size)) this.#rebuild();
    if (!this.#current) return undefined;
    const { handle, frames } = this.#current;
    const outcome = this.#unlessOutOfDate(() =>
      this.device.acquireNextImageKHR(handle, TIMEOUT_NANOSECONDS, frames[0].acquired),
    );
    return outcome?.result === vk.Result.SUCCESS || outcome?.result === vk.Result.SUBOPTIMAL_KHR
      ? frames[outcome.value]
      : undefined;
  }

  present(queue: vk.Queue, { rendered, index }: RawFrame): void {
    const swapchains = this.#current ? [this.#current.handle] : [];
    this.#unlessOutOfDate(() => queue.presentKHR({ waitSemaphores: [rendered], swapchains, imageIndices: [index] }));
  }

  [Symbol.dispose](): void {
    this.device.waitIdle();
    this.#current?.owned.dispose();
    this.#current = undefined;
  }

  #unlessOutOfDate<Result>(call: () => Result): Result | undefined {
    try {
      return call();
    } catch (error) {
      if (!vk.failedWith(error, vk.Result.ERROR_OUT_OF_DATE_KHR)) throw error;
      this.#builtFor = "";
      return undefined;
    }
  }

  #rebuild(): void {
    const { gpu, device, surface, window } = this;
    this[Symbol.dispose]();
    const { currentExtent, currentTransform, minImageCount, supportedCompositeAlpha } =
      gpu.getSurfaceCapabilitiesKHR(surface);
    const extent = currentExtent.width === 0xffff_ffff ? window.size : currentExtent;
    if (extent.width === 0 || extent.height === 0) return;
    const formats = gpu
      .getSurfaceFormatsKHR(surface)
      .filter(({ colorSpace }) => colorSpace === vk.ColorSpaceKHR.SRGB_NONLINEAR);
    const { format } = formats.find((each) => vk.enumName(vk.Format, each.format).endsWith("SRGB")) ?? formats[0];

    using cleanup = new DisposableStack();
    const handle = cleanup.use(
      device.createSwapchainKHR({
        surface,
        minImageCount,
        imageFormat: format,
        imageExtent: extent,
        imageUsage: vk.ImageUsageFlags.TRANSFER_DST,
        preTransform: currentTransform,
        compositeAlpha: supportedCompositeAlpha & -supportedCompositeAlpha, // its lowest bit, which is OPAQUE where that exists
        presentMode: vk.PresentModeKHR.FIFO,
      }),
    );
    const acquired = cleanup.use(device.createSemaphore({}));
    const frames = device
      .getSwapchainImagesKHR(handle)
      .map((image, index) => ({ image, index, extent, acquired, rendered: cleanup.use(device.createSemaphore({})) }));
    this.#current = { handle, frames, owned: cleanup.move() };
    this.#builtFor = JSON.stringify(window.size);
    this.rebuilds++;
  }
}
