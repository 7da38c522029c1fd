import { dlopen } from "bun:ffi";
import type { PresentTarget } from "../../../engine/gpu/index.ts";
import { loadVulkan } from "../../../engine/vulkan/index.ts";
import type { Display } from "../../support/display.ts";

const FUNCTIONS = {
  XOpenDisplay: { args: ["cstring"], returns: "ptr" },
  XDefaultRootWindow: { args: ["ptr"], returns: "u64" },
  XCreateSimpleWindow: { args: ["ptr", "u64", "i32", "i32", "u32", "u32", "u32", "u64", "u64"], returns: "u64" },
  XMapWindow: { args: ["ptr", "u64"], returns: "i32" },
  XResizeWindow: { args: ["ptr", "u64", "u32", "u32"], returns: "i32" },
  XSync: { args: ["ptr", "i32"], returns: "i32" },
  XDestroyWindow: { args: ["ptr", "u64"], returns: "i32" },
  XCloseDisplay: { args: ["ptr"], returns: "i32" },
} as const;

/** A real window in this process, which SDL could not open: it takes its display from the start-up environment. */
export class X11Window implements PresentTarget, Disposable {
  /** What the engine is told. A test may set them to anything. */
  size = { width: 64, height: 48 };
  visible = true;
  readonly instanceExtensions = ["VK_KHR_surface", "VK_KHR_xlib_surface"];
  surfacesMade = 0;
  readonly #x = dlopen("libX11.so.6", FUNCTIONS).symbols;
  readonly #connection;
  readonly #id: bigint;

  constructor(private readonly display: Display) {
    this.#connection = this.#x.XOpenDisplay(display.env.DISPLAY);
    if (!this.#connection) throw new Error(`Cannot reach the display ${display.env.DISPLAY}.`);
    const root = this.#x.XDefaultRootWindow(this.#connection);
    this.#id = this.#x.XCreateSimpleWindow(this.#connection, root, 0, 0, this.size.width, this.size.height, 0, 0, 0);
    this.#x.XMapWindow(this.#connection, this.#id);
    this.#x.XSync(this.#connection, 0);
  }

  /** With `reported` false, only the surface knows. */
  resize(width: number, height: number, reported = true): void {
    this.#x.XResizeWindow(this.#connection, this.#id, width, height);
    this.#x.XSync(this.#connection, 0);
    if (reported) this.size = { width, height };
  }

  capture() {
    this.#x.XSync(this.#connection, 0);
    return this.display.capture(String(this.#id));
  }

  createSurface(instance: bigint): bigint {
    using entry = loadVulkan();
    this.surfacesMade++;
    return entry
      .borrow("Instance", instance)
      .createXlibSurfaceKHR({ dpy: this.#connection, window: this.#id })
      .release();
  }

  [Symbol.dispose](): void {
    this.#x.XDestroyWindow(this.#connection, this.#id);
    this.#x.XCloseDisplay(this.#connection);
  }
}
