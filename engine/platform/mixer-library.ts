import { read } from "bun:ffi";
import { type NativeLibrary, openLibrary } from "../base/native-library.ts";
import { loadSdl, SDL2, type Sdl } from "./sdl.ts";

export const SDL2_MIXER: NativeLibrary = {
  title: "SDL2_mixer",
  override: "BUNSEN_SDL2_MIXER",
  files: { linux: ["libSDL2_mixer-2.0.so.0"], darwin: ["libSDL2_mixer-2.0.0.dylib"], win32: ["SDL2_mixer.dll"] },
  install: {
    linux:
      "apt install libsdl2-mixer-2.0-0 (Debian, Ubuntu), dnf install SDL2_mixer (Fedora) or pacman -S sdl2_mixer (Arch)",
    darwin: "brew install sdl2_mixer",
    win32: "put SDL2_mixer.dll, from libsdl.org, beside the executable or on PATH",
  },
};

/** From SDL.h, SDL_audio.h and SDL_mixer.h. */
export const MIX = { SDL_INIT_AUDIO: 0x10, AUDIO_S16LSB: 0x8010, MIX_MAX_VOLUME: 128 } as const;

const SDL_FUNCTIONS = { SDL_RWFromConstMem: { args: ["ptr", "i32"], returns: "ptr" } } as const;

// One absent symbol fails the whole load, so each of these must exist in SDL2_mixer 2.0.4.
const FUNCTIONS = {
  Mix_Linked_Version: { args: [], returns: "ptr" },
  Mix_OpenAudioDevice: { args: ["i32", "u16", "i32", "i32", "ptr", "i32"], returns: "i32" },
  Mix_CloseAudio: { args: [], returns: "void" },
  Mix_AllocateChannels: { args: ["i32"], returns: "i32" },
  Mix_GroupChannel: { args: ["i32", "i32"], returns: "i32" },
  Mix_GroupAvailable: { args: ["i32"], returns: "i32" },
  Mix_GroupCount: { args: ["i32"], returns: "i32" },
  Mix_LoadWAV_RW: { args: ["ptr", "i32"], returns: "ptr" },
  Mix_FreeChunk: { args: ["ptr"], returns: "void" },
  Mix_PlayChannelTimed: { args: ["i32", "ptr", "i32", "i32"], returns: "i32" },
  Mix_Playing: { args: ["i32"], returns: "i32" },
  Mix_HaltChannel: { args: ["i32"], returns: "i32" },
  Mix_Volume: { args: ["i32", "i32"], returns: "i32" },
  Mix_SetPanning: { args: ["i32", "u8", "u8"], returns: "i32" },
  Mix_LoadMUS_RW: { args: ["ptr", "i32"], returns: "ptr" },
  Mix_FreeMusic: { args: ["ptr"], returns: "void" },
  Mix_PlayMusic: { args: ["ptr", "i32"], returns: "i32" },
  Mix_PlayingMusic: { args: [], returns: "i32" },
  Mix_HaltMusic: { args: [], returns: "i32" },
  Mix_VolumeMusic: { args: ["i32"], returns: "i32" },
} as const;

/** SDL2_mixer's functions, and SDL2's. */
export type MixerLibrary = Sdl & ReturnType<typeof openLibrary<typeof FUNCTIONS & typeof SDL_FUNCTIONS>>["symbols"];

/** Loads SDL2_mixer, or throws an error that says how to install it. */
export function loadMixer(): MixerLibrary {
  // SDL2 comes first, so that the mixer links to the copy that we chose.
  return { ...loadSdl(), ...openLibrary(SDL2, SDL_FUNCTIONS).symbols, ...openLibrary(SDL2_MIXER, FUNCTIONS).symbols };
}

/** The version of the SDL2_mixer that loads, such as "2.6.2". Needs no device. */
export function mixerVersion(): string {
  const version = loadMixer().Mix_Linked_Version();
  return version ? [0, 1, 2].map((offset) => read.u8(version, offset)).join(".") : "unknown";
}
