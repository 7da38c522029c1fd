import { CString, type Pointer } from "bun:ffi";
import { BunsenError } from "../base/errors.ts";
import { scaleEvent } from "./decode-event.ts";
import type { Key, WindowEvent } from "./events.ts";
import { GameControllers } from "./game-controllers.ts";
import { Inbox } from "./inbox.ts";
import { loadSdl, type Sdl, sdlError } from "./sdl.ts";
import { SCANCODES, SDL } from "./sdl-abi.ts";
import { startVideo } from "./video.ts";

export { NoDisplayError } from "./video.ts";

/** What a window starts as. */
export interface WindowOptions {
  title: string;
  /** In the desktop's units. On a high-DPI screen the window has more pixels than this. */
  width: number;
  height: number;
  fullscreen?: boolean;
  /** The path of the Vulkan loader that the engine opened, so that SDL uses the same one. */
  vulkanLibrary: string;
}

/** A resizable, high-DPI window that Vulkan can draw to, with its keyboard, mouse and gamepads. */
export class Window implements Disposable {
  /** @internal SDL's video driver: "x11", "wayland", "windows", "cocoa"... */
  readonly driver: string;
  /** The Vulkan instance extensions that `createSurface` needs. */
  readonly instanceExtensions: string[];

  readonly #sdl: Sdl;
  readonly #pointer: Pointer | bigint;
  readonly #inbox: Inbox;
  readonly #controllers: GameControllers;
  readonly #owned: DisposableStack;
  #size = { width: 0, height: 0 };
  readonly #width = new Int32Array(1);
  readonly #height = new Int32Array(1);
  #title: string;

  /** @internal @throws {NoDisplayError} when there is no screen to open it on. */
  constructor({ title, width, height, fullscreen = false, vulkanLibrary }: WindowOptions) {
    // Only macOS insists, but a game that works on one system should work on all.
    if (!Bun.isMainThread) throw new BunsenError("Cannot open a window in a Worker. Open it on the main thread.");
    const sdl = loadSdl();
    using cleanup = new DisposableStack();
    this.driver = startVideo(sdl, cleanup);

    if (sdl.SDL_Vulkan_LoadLibrary(vulkanLibrary) !== 0) throw sdlError(sdl, `use ${vulkanLibrary} for a window`);
    cleanup.defer(() => sdl.SDL_Vulkan_UnloadLibrary());

    let flags = SDL.WINDOW_VULKAN | SDL.WINDOW_RESIZABLE | SDL.WINDOW_ALLOW_HIGHDPI;
    if (fullscreen) flags |= SDL.WINDOW_FULLSCREEN_DESKTOP;
    const pointer = sdl.SDL_CreateWindow(title, SDL.WINDOWPOS_CENTERED, SDL.WINDOWPOS_CENTERED, width, height, flags);
    if (!pointer) throw sdlError(sdl, `open a ${width}x${height} window`);
    cleanup.defer(() => sdl.SDL_DestroyWindow(pointer));

    this.instanceExtensions = listInstanceExtensions(sdl, pointer);
    this.#sdl = sdl;
    this.#pointer = pointer;
    this.#title = title;
    this.#inbox = cleanup.use(new Inbox(sdl, sdl.SDL_GetWindowID(pointer)));
    this.#controllers = cleanup.use(new GameControllers(sdl));
    this.#owned = cleanup.move();
  }

  /** The text in the title bar. Setting the same text again costs nothing. */
  get title(): string {
    return this.#title;
  }

  set title(title: string) {
    if (title === this.#title) return;
    this.#sdl.SDL_SetWindowTitle(this.#handle, title);
    this.#title = title;
  }

  /** Whether the window covers the screen, at the desktop's own resolution. Stays as it was if the system refuses. */
  get fullscreen(): boolean {
    return this.#hasAnyFlag(SDL.WINDOW_FULLSCREEN_DESKTOP);
  }

  set fullscreen(fullscreen: boolean) {
    this.#sdl.SDL_SetWindowFullscreen(this.#handle, fullscreen ? SDL.WINDOW_FULLSCREEN_DESKTOP : 0);
  }

  /** Whether the pointer is hidden and held in the window, so that the mouse can move without end. */
  get relativeMouse(): boolean {
    return this.#sdl.SDL_GetRelativeMouseMode() !== 0;
  }

  set relativeMouse(relative: boolean) {
    this.#sdl.SDL_SetRelativeMouseMode(Number(relative));
  }

  /** Whether typing gives "text" events. An input method may then keep keys to itself. */
  get textEntry(): boolean {
    return this.#sdl.SDL_IsTextInputActive() !== 0;
  }

  set textEntry(on: boolean) {
    if (on === this.textEntry) return;
    if (on) this.#sdl.SDL_StartTextInput();
    else this.#sdl.SDL_StopTextInput();
  }

  /** @internal The visible character that a key types in the user's layout, if any: "z" for "KeyW" in France. */
  characterOf(key: Key): string | undefined {
    // A key code is a code point, or lies beyond them all.
    const code = this.#sdl.SDL_GetKeyFromScancode(SCANCODES[key]);
    return code <= 0x10ffff ? String.fromCodePoint(code).match(/[\p{L}\p{N}\p{P}\p{S}]/u)?.[0] : undefined;
  }

  /** @internal Runs a gamepad's two motors, each from 0 to 1. A pad that has none, or is gone, does nothing. */
  rumble(id: number, low: number, high: number, seconds: number): void {
    this.#controllers.rumble(id, low, high, seconds);
  }

  /** The size in drawable pixels. A resize by the user shows after the next `poll`. */
  get size(): { width: number; height: number } {
    this.#sdl.SDL_Vulkan_GetDrawableSize(this.#handle, this.#width, this.#height);
    if (this.#width[0] !== this.#size.width || this.#height[0] !== this.#size.height)
      this.#size = { width: this.#width[0], height: this.#height[0] };
    return this.#size;
  }

  /** False while minimised or hidden. Wayland does not tell when the user minimises a window. */
  get visible(): boolean {
    return !this.#hasAnyFlag(SDL.WINDOW_HIDDEN | SDL.WINDOW_MINIMIZED);
  }

  /** Makes a raw `VkSurfaceKHR` on a raw `VkInstance`. The caller destroys it, before the window. */
  createSurface(instance: bigint): bigint {
    const surface = new BigUint64Array(1);
    if (!this.#sdl.SDL_Vulkan_CreateSurface(this.#handle, instance, surface)) {
      throw sdlError(this.#sdl, "create a Vulkan surface for the window");
    }
    return surface[0];
  }

  /** What has happened since the last call, oldest first. Call it every frame, or the window stops responding. */
  poll(): WindowEvent[] {
    const handle = this.#handle;
    const events = this.#inbox.take();
    this.#controllers.scan(events);
    if (events.length === 0) return events;
    const pixels = this.size;
    this.#sdl.SDL_GetWindowSize(handle, this.#width, this.#height);
    const scaleX = pixels.width / this.#width[0] || 1;
    const scaleY = pixels.height / this.#height[0] || 1;
    return events.map((event) => scaleEvent(event, scaleX, scaleY));
  }

  /** Closes the window. The last one to close shuts SDL down. */
  [Symbol.dispose](): void {
    this.#owned.dispose();
  }

  get #handle(): Pointer | bigint {
    if (this.#owned.disposed) throw new Error("The window was used after it was disposed.");
    return this.#pointer;
  }

  #hasAnyFlag(flags: number): boolean {
    return (this.#sdl.SDL_GetWindowFlags(this.#handle) & flags) !== 0;
  }
}

function listInstanceExtensions(sdl: Sdl, window: Pointer | bigint): string[] {
  const count = new Uint32Array(1);
  const list = (names: BigUint64Array | null) => {
    if (!sdl.SDL_Vulkan_GetInstanceExtensions(window, count, names)) throw sdlError(sdl, "use Vulkan in the window");
  };
  list(null);
  const names = new BigUint64Array(count[0]);
  list(names);
  return Array.from(names, (name) => new CString(name));
}
