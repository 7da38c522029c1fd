import { BunsenError } from "../base/errors.ts";
import { type NativeLibrary, openLibrary } from "../base/native-library.ts";

/** Where to find SDL2, and how to install it. */
export const SDL2: NativeLibrary = {
  title: "SDL2",
  override: "BUNSEN_SDL2",
  files: { linux: ["libSDL2-2.0.so.0"], darwin: ["libSDL2-2.0.0.dylib"], win32: ["SDL2.dll"] },
  install: {
    linux: "apt install libsdl2-2.0-0 (Debian, Ubuntu), dnf install SDL2 (Fedora) or pacman -S sdl2-compat (Arch)",
    darwin: "brew install sdl2",
    win32: "put SDL2.dll, from libsdl.org, beside the executable or on PATH",
  },
};

// One absent symbol fails the whole load, so each of these must exist in SDL 2.0.20.
const FUNCTIONS = {
  SDL_GetVersion: { args: ["ptr"], returns: "void" },
  SDL_GetError: { args: [], returns: "cstring" },
  SDL_free: { args: ["u64"], returns: "void" },
  SDL_SetHint: { args: ["cstring", "cstring"], returns: "i32" },
  SDL_InitSubSystem: { args: ["u32"], returns: "i32" },
  SDL_QuitSubSystem: { args: ["u32"], returns: "void" },
  SDL_WasInit: { args: ["u32"], returns: "u32" },
  SDL_Quit: { args: [], returns: "void" },
  SDL_GetCurrentVideoDriver: { args: [], returns: "cstring" },
  SDL_GetKeyFromScancode: { args: ["i32"], returns: "i32" },
  SDL_SetRelativeMouseMode: { args: ["i32"], returns: "i32" },
  SDL_GetRelativeMouseMode: { args: [], returns: "i32" },
  SDL_IsTextInputActive: { args: [], returns: "i32" },
  SDL_StartTextInput: { args: [], returns: "void" },
  SDL_StopTextInput: { args: [], returns: "void" },
  SDL_PollEvent: { args: ["ptr"], returns: "i32" },
  SDL_CreateWindow: { args: ["cstring", "i32", "i32", "i32", "i32", "u32"], returns: "ptr" },
  SDL_DestroyWindow: { args: ["ptr"], returns: "void" },
  SDL_GetWindowID: { args: ["ptr"], returns: "u32" },
  SDL_GetWindowFlags: { args: ["ptr"], returns: "u32" },
  SDL_GetWindowSize: { args: ["ptr", "ptr", "ptr"], returns: "void" },
  SDL_SetWindowTitle: { args: ["ptr", "cstring"], returns: "void" },
  SDL_SetWindowFullscreen: { args: ["ptr", "u32"], returns: "i32" },
  SDL_NumJoysticks: { args: [], returns: "i32" },
  SDL_JoystickGetDeviceInstanceID: { args: ["i32"], returns: "i32" },
  SDL_GameControllerOpen: { args: ["i32"], returns: "ptr" },
  SDL_GameControllerClose: { args: ["ptr"], returns: "void" },
  SDL_GameControllerGetAttached: { args: ["ptr"], returns: "i32" },
  SDL_GameControllerName: { args: ["ptr"], returns: "cstring" },
  SDL_GameControllerGetType: { args: ["ptr"], returns: "i32" },
  SDL_GameControllerRumble: { args: ["ptr", "u16", "u16", "u32"], returns: "i32" },
  SDL_Vulkan_LoadLibrary: { args: ["cstring"], returns: "i32" },
  SDL_Vulkan_UnloadLibrary: { args: [], returns: "void" },
  SDL_Vulkan_GetDrawableSize: { args: ["ptr", "ptr", "ptr"], returns: "void" },
  SDL_Vulkan_GetInstanceExtensions: { args: ["ptr", "ptr", "ptr"], returns: "i32" },
  SDL_Vulkan_CreateSurface: { args: ["ptr", "u64", "ptr"], returns: "i32" },
} as const;

/** SDL2's functions. */
export type Sdl = ReturnType<typeof openLibrary<typeof FUNCTIONS>>["symbols"];

/** Loads SDL2, or throws an error that says how to install it. */
export function loadSdl(): Sdl {
  return openLibrary(SDL2, FUNCTIONS).symbols;
}

/** The version of the SDL2 that loads, such as "2.26.5". Needs no display. */
export function sdlVersion(): string {
  const version = new Uint8Array(3);
  loadSdl().SDL_GetVersion(version);
  return version.join(".");
}

/** The error for the SDL call that has just failed. `action` completes "Cannot ...". */
export function sdlError(sdl: Sdl, action: string): BunsenError {
  return new BunsenError(`Cannot ${action}: ${sdl.SDL_GetError()}`);
}
