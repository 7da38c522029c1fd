import * as vk from "../../vulkan/index.ts";
import { AccessState, USES } from "../commands/access.ts";
import type { Core } from "../core.ts";
import type { TextureFormat } from "../resources/formats.ts";
import { chooseCompositeAlpha, chooseExtent, chooseFormat, type Extent } from "./choices.ts";
import type { Surface } from "./surface.ts";
import { Swapchain, type SwapchainDescription, type SwapchainImage } from "./swapchain.ts";

const { SUCCESS, SUBOPTIMAL_KHR, ERROR_OUT_OF_DATE_KHR, ERROR_SURFACE_LOST_KHR } = vk.Result;

/** A hidden Wayland window may never get an image, and the program must go on meanwhile. */
const ACQUIRE_TIMEOUT_NANOSECONDS = 100_000_000n;
/** After this many frames without SUBOPTIMAL, the next one is news again. */
const FRAMES_UNTIL_SETTLED = 120;
/** While a window is dragged, no swapchain lives long enough to show that the ones before it are done. */
const MAX_OLD_SWAPCHAINS = 4;
/** Rebuilds that may fail in a row before the error is let through. */
const MAX_FAILURES = 5;
/** The layer's rules that the extent must match the surface, by their old and new numbers. */
const EXTENT_RULES = /imageExtent-01274|pNext-07781/;

/** Keeps a swapchain that fits the window, through resizes, minimising and every way a driver reports them. */
export class Presenter implements Disposable {
  format: TextureFormat = "bgra8srgb";
  /** False where the desktop would show through pixels whose alpha is below 1. */
  opaque = true;
  #vsync: boolean;
  #swapchain: Swapchain | undefined;
  /** Replaced, but the display may still be showing their images. */
  #old: Swapchain[] = [];
  readonly #presentations = new WeakMap<SwapchainImage, vk.PresentInfoKHR>();
  #builds = 0;
  #failures = 0;
  /** The window's size at the last build. Wayland reports a resize in no other way. */
  #builtFor: Extent = { width: 0, height: 0 };
  #stale = true;
  #surfaceLost = false;
  #suboptimal = false;
  #rebuiltForSuboptimal = false;
  #optimalFrames = 0;

  constructor(
    private readonly core: Core,
    private readonly surface: Surface,
    vsync: boolean,
  ) {
    this.#vsync = vsync;
    this.#surveySurface();
  }

  /** Undefined while the window has no area. */
  get windowSize(): Extent | undefined {
    const { size } = this.surface.window;
    return size.width > 0 && size.height > 0 ? size : undefined;
  }

  get vsync(): boolean {
    return this.#vsync;
  }

  set vsync(vsync: boolean) {
    this.#stale ||= vsync !== this.#vsync;
    this.#vsync = vsync;
  }

  /** The next image to draw, or undefined when there is none to be had just now. */
  acquire(): SwapchainImage | undefined {
    const size = this.windowSize;
    if (!size || !this.surface.window.visible) return undefined;
    if (size.width !== this.#builtFor.width || size.height !== this.#builtFor.height) this.#invalidate();
    // A second try, so that a swapchain found out of date does not cost a frame.
    for (let attempt = 0; attempt < 2; attempt++) {
      try {
        if (this.#suboptimal) this.#weighSuboptimal();
        if (this.#stale) this.#rebuild(size);
        return this.#stale ? undefined : this.#acquireFrom(this.#swapchain as Swapchain);
      } catch (error) {
        this.#recoverFrom(error);
      }
    }
    return undefined;
  }

  /** Submits the frame and shows its image. */
  present(image: SwapchainImage): void {
    const { barriers, submissions, context } = this.core;
    barriers.use(image.texture, USES.present).flush(submissions.current.commands);
    submissions.submit(image.rendered);
    const info =
      this.#presentations.get(image) ?? this.#presentations.getOrInsert(image, this.#describePresentation(image));
    const start = performance.now();
    try {
      this.#note(context.queues.present?.handle.presentKHR(info));
      image.presented = true;
    } catch (error) {
      // A refused presentation still waits on its semaphore, so the frame counts as submitted. After other errors the
      // image stays acquired, and only a new swapchain makes up for it.
      this.#invalidate();
      this.#recoverFrom(error);
    } finally {
      submissions.countWait(start);
    }
  }

  /** Only once the device is idle. */
  [Symbol.dispose](): void {
    for (const swapchain of [...this.#old, this.#swapchain]) swapchain?.[Symbol.dispose]();
    this.#old = [];
    this.#swapchain = undefined;
  }

  #describePresentation({ rendered, index }: SwapchainImage): vk.PresentInfoKHR {
    const swapchains = [(this.#swapchain as Swapchain).handle];
    return vk.packOnce({ waitSemaphores: [rendered], swapchains, imageIndices: [index] });
  }

  #acquireFrom(swapchain: Swapchain): SwapchainImage | undefined {
    const { submissions, context } = this.core;
    const { acquired } = submissions.current;
    const start = performance.now();
    const { result, value } = context.device.acquireNextImageKHR(
      swapchain.handle,
      ACQUIRE_TIMEOUT_NANOSECONDS,
      acquired,
    );
    submissions.countWait(start);
    if (result !== SUCCESS && result !== SUBOPTIMAL_KHR) return undefined;
    if (result === SUBOPTIMAL_KHR) this.#note(result);
    const image = swapchain.images[value];
    image.texture.state = new AccessState(vk.PipelineStageFlags.COLOR_ATTACHMENT_OUTPUT);
    // Getting back an image of the new swapchain shows that the display has moved on from the old ones.
    if (image.presented && this.#old.length > 0) for (const old of this.#old.splice(0)) submissions.retire(old);
    return image;
  }

  #note(result: vk.Result | undefined): void {
    this.#optimalFrames = result === SUBOPTIMAL_KHR ? 0 : this.#optimalFrames + 1;
    if (this.#optimalFrames > FRAMES_UNTIL_SETTLED) this.#rebuiltForSuboptimal = false;
    this.#suboptimal ||= result === SUBOPTIMAL_KHR;
  }

  /** Some drivers say SUBOPTIMAL for ever, so it earns a rebuild for each real change, and one more on trust. */
  #weighSuboptimal(): void {
    this.#suboptimal = false;
    if (this.#stale) return;
    const changed = !Bun.deepEquals(this.#capabilities(), this.#swapchain?.capabilities);
    this.#stale = changed || !this.#rebuiltForSuboptimal;
    this.#rebuiltForSuboptimal = !changed;
  }

  #invalidate(): void {
    this.#stale = true;
    this.#rebuiltForSuboptimal = false;
  }

  #recoverFrom(error: unknown): void {
    const lost = vk.failedWith(error, ERROR_SURFACE_LOST_KHR);
    const rebuilding = error instanceof vk.VulkanError && error.command === "vkCreateSwapchainKHR";
    // Drivers fail a build in assorted ways when the window changes under it.
    const passing = rebuilding && !vk.failedWith(error, vk.Result.ERROR_DEVICE_LOST);
    if (!lost && !passing && !vk.failedWith(error, ERROR_OUT_OF_DATE_KHR)) throw error;
    if (this.#stale && ++this.#failures > MAX_FAILURES) throw error;
    this.#surfaceLost ||= lost;
    this.#invalidate();
  }

  /** Leaves `#stale` set when the window has no area. */
  #rebuild(size: Extent): void {
    if (this.#surfaceLost) this.#replaceSurface();
    // After a failed build there is no swapchain to hand over from, and drivers refuse a window that still has one.
    if (this.#old.length >= (this.#swapchain ? MAX_OLD_SWAPCHAINS : 1)) this.#destroyOld();
    const surface = this.surface.handle;
    const capabilities = this.#capabilities();
    const extent = chooseExtent(capabilities, size);
    if (extent.width === 0 || extent.height === 0) return;

    // The old swapchain is retired even if the new one fails, and must not be offered again.
    const old = this.#swapchain;
    this.#swapchain = undefined;
    if (old) this.#old.push(old);
    this.#swapchain = this.#build({ surface, capabilities, extent, format: this.format, vsync: this.#vsync, old });
    this.#builtFor = size;
    this.#stale = false;
    this.#failures = 0;
    if (this.#builds++ > 0) this.core.counters.swapchainRebuilds++;
  }

  /** On X11 the window can change size between asking for it and using the answer. Nothing can close that gap. */
  #build(description: SwapchainDescription): Swapchain {
    const { monitor } = this.core.context;
    const build = (): Swapchain => new Swapchain(this.core, description);
    if (!monitor) return build();
    return monitor.reviewing(build, ({ messageIdName }) => {
      return EXTENT_RULES.test(messageIdName) && !Bun.deepEquals(this.#capabilities(), description.capabilities)
        ? "the window changed size while its swapchain was being made."
        : undefined;
    });
  }

  #destroyOld(): void {
    const { submissions, context } = this.core;
    submissions.drain();
    const start = performance.now();
    context.device.waitIdle();
    submissions.countWait(start);
    for (const old of this.#old.splice(0)) old[Symbol.dispose]();
  }

  #replaceSurface(): void {
    if (this.#swapchain) this.#old.push(this.#swapchain);
    this.#swapchain = undefined;
    this.#destroyOld();
    this.surface.recreate();
    this.#surveySurface();
    this.#surfaceLost = false;
  }

  #surveySurface(): void {
    this.format = chooseFormat(this.core.context.physicalDevice.getSurfaceFormatsKHR(this.surface.handle));
    this.opaque = chooseCompositeAlpha(this.#capabilities()) === vk.CompositeAlphaFlagsKHR.OPAQUE;
  }

  #capabilities(): SwapchainDescription["capabilities"] {
    return this.core.context.physicalDevice.getSurfaceCapabilitiesKHR(this.surface.handle);
  }
}
