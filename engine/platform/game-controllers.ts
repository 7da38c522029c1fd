import type { Pointer } from "bun:ffi";
import { clamp, saturate } from "../base/numbers.ts";
import type { PadLayout, WindowEvent } from "./events.ts";
import type { Sdl } from "./sdl.ts";
import { SDL } from "./sdl-abi.ts";

const LAYOUTS: Record<number, PadLayout> = {
  [SDL.CONTROLLER_TYPE_PS3]: "playstation",
  [SDL.CONTROLLER_TYPE_PS4]: "playstation",
  [SDL.CONTROLLER_TYPE_PS5]: "playstation",
  [SDL.CONTROLLER_TYPE_NINTENDO_SWITCH_PRO]: "nintendo",
};
const FULL_RUMBLE = 0xffff;
const LONGEST_RUMBLE_MS = 0xffff;

/** Keeps every gamepad open, by instance id, since SDL reports only on those that are. */
export class GameControllers implements Disposable {
  readonly #sdl: Sdl;
  readonly #open = new Map<number, Pointer | bigint>();
  /** Includes joysticks that are not gamepads, so that each is tried once. */
  readonly #tried = new Set<number>();
  #started: boolean;

  constructor(sdl: Sdl) {
    this.#sdl = sdl;
    // Where this fails, the keyboard and mouse still work.
    this.#started = sdl.SDL_InitSubSystem(SDL.INIT_GAMECONTROLLER) === 0;
  }

  /** Adds an event for each pad that has come or gone. SDL's own event holds an index, which may be stale when read. */
  scan(events: WindowEvent[]): void {
    if (!this.#started) return;
    const sdl = this.#sdl;
    for (const [id, controller] of this.#open) {
      if (sdl.SDL_GameControllerGetAttached(controller)) continue;
      sdl.SDL_GameControllerClose(controller);
      this.#open.delete(id);
      events.push({ type: "padRemoved", id });
    }
    for (let index = 0; index < sdl.SDL_NumJoysticks(); index++) {
      const id = sdl.SDL_JoystickGetDeviceInstanceID(index);
      if (this.#tried.has(id)) continue;
      this.#tried.add(id);
      const controller = sdl.SDL_GameControllerOpen(index);
      if (!controller) continue;
      this.#open.set(id, controller);
      const name = String(sdl.SDL_GameControllerName(controller) ?? "") || "Gamepad";
      events.push({ type: "padAdded", id, name, layout: LAYOUTS[sdl.SDL_GameControllerGetType(controller)] ?? "xbox" });
    }
  }

  rumble(id: number, low: number, high: number, seconds: number): void {
    const controller = this.#open.get(id);
    if (!controller) return;
    const speed = (share: number) => Math.round(saturate(share) * FULL_RUMBLE);
    // To SDL, a length of 0 means for ever.
    const milliseconds = clamp(Math.round(seconds * 1000), 1, LONGEST_RUMBLE_MS);
    this.#sdl.SDL_GameControllerRumble(controller, speed(low), speed(high), milliseconds);
  }

  [Symbol.dispose](): void {
    for (const controller of this.#open.values()) this.#sdl.SDL_GameControllerClose(controller);
    this.#open.clear();
    if (this.#started) this.#sdl.SDL_QuitSubSystem(SDL.INIT_GAMECONTROLLER);
    this.#started = false;
  }
}
