import type * as vk from "../../vulkan/index.ts";

/** What frames can be shown in. `openWindow` makes one; a window from another library can be one too. */
export interface PresentTarget {
  /** In pixels. */
  readonly size: { width: number; height: number };
  /** While false, no frame is drawn. */
  readonly visible: boolean;
  /** The Vulkan instance extensions that `createSurface` needs. */
  readonly instanceExtensions: readonly string[];
  /** From a raw `VkInstance` to a new raw `VkSurfaceKHR`. */
  createSurface(instance: bigint): bigint;
}

/** A window's surface, which is made anew if the system takes it away. */
export class Surface implements Disposable {
  handle: vk.SurfaceKHR;

  constructor(
    private readonly instance: vk.Instance,
    readonly window: PresentTarget,
  ) {
    this.handle = this.#create();
  }

  recreate(): void {
    this.handle[Symbol.dispose]();
    this.handle = this.#create();
  }

  [Symbol.dispose](): void {
    this.handle[Symbol.dispose]();
  }

  #create(): vk.SurfaceKHR {
    return this.instance.adopt("SurfaceKHR", this.window.createSurface(this.instance.raw));
  }
}
