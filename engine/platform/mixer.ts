import { existsSync } from "node:fs";
import { currentSystem } from "../base/native-library.ts";
import { loadMixer, MIX, type MixerLibrary } from "./mixer-library.ts";
import { sdlError } from "./sdl.ts";

/** A decoded sound, or an open stream of music. */
export type Recording = NonNullable<ReturnType<MixerLibrary["Mix_LoadWAV_RW"]>>;

/** How much of a sound reaches each ear, from 0 to 1. */
export interface Gains {
  left: number;
  right: number;
}

const SAMPLE_RATE = 44_100;
/** 23 ms. Half of it crackles on a busy machine. */
const BUFFER_FRAMES = 1024;
const STEREO = 2;
const FULL_PAN = 255;
const FOREVER = -1;
const CLOSE_SOURCE = 1;

// The library has one set of channels and one stream of music for the whole process. Its group tags say whose they are:
// channels are free or taken, and the first, which never plays, carries the tag of whoever last started music.
const FREE = 0;
const TAKEN = 1;
const MUSIC_MARKER = 0;

/** One app's share of the audio device. All mixing is native: no JavaScript runs on the audio thread. */
export class Mixer implements Disposable {
  readonly channels: readonly number[];
  readonly #library = loadMixer();
  readonly #cleanup: DisposableStack;
  readonly #musicTag: number;
  /** With the bytes that the library is reading, which this keeps alive. */
  readonly #recordings = new Map<Recording, { free(recording: Recording): void; source?: Uint8Array }>();

  /** Throws a `BunsenError` when there is no library or no device. */
  constructor(channelCount: number) {
    using cleanup = new DisposableStack();
    openDevice(this.#library, cleanup);
    this.channels = Array.from({ length: channelCount }, () => this.#takeChannel(cleanup));
    this.#musicTag = TAKEN + this.channels[0];
    cleanup.defer(() => {
      for (const recording of this.#recordings.keys()) this.free(recording);
    });
    this.#cleanup = cleanup.move();
  }

  /** Decodes a whole file, which stays until it is freed or the mixer is disposed. */
  loadSound(bytes: Uint8Array, path: string): Recording {
    const library = this.#library;
    const source = pin(bytes);
    const sound = library.Mix_LoadWAV_RW(library.SDL_RWFromConstMem(source, source.length), CLOSE_SOURCE);
    // Freeing it here also keeps it from being collected while the library reads it.
    source.buffer.transfer(0);
    if (!sound) throw sdlError(library, `decode ${path}`);
    this.#recordings.set(sound, { free: library.Mix_FreeChunk });
    return sound;
  }

  /** Opens a file that is decoded as it plays. */
  loadMusic(bytes: Uint8Array, path: string): Recording {
    const library = this.#library;
    const source = pin(bytes);
    const music = library.Mix_LoadMUS_RW(library.SDL_RWFromConstMem(source, source.length), CLOSE_SOURCE);
    if (!music) throw sdlError(library, `decode ${path}`);
    this.#recordings.set(music, { free: library.Mix_FreeMusic, source });
    return music;
  }

  /** Stops it wherever it plays. */
  free(recording: Recording): void {
    this.#recordings.get(recording)?.free(recording);
    this.#recordings.delete(recording);
  }

  play(channel: number, sound: Recording, loop: boolean, gains: Gains): void {
    // The end of a sound clears its channel's panning, so that has to come before the new one's is set.
    this.stop(channel);
    this.setGains(channel, gains);
    this.#library.Mix_PlayChannelTimed(channel, sound, loop ? FOREVER : 0, FOREVER);
  }

  /** Volume has only 128 steps, so the panning makes up the rest. */
  setGains(channel: number, { left, right }: Gains): void {
    const volume = Math.ceil(Math.max(left, right) * MIX.MIX_MAX_VOLUME);
    const scale = volume && (FULL_PAN * MIX.MIX_MAX_VOLUME) / volume;
    this.#library.Mix_Volume(channel, volume);
    this.#library.Mix_SetPanning(channel, Math.round(left * scale), Math.round(right * scale));
  }

  isPlaying(channel: number): boolean {
    return this.#library.Mix_Playing(channel) !== 0;
  }

  stop(channel: number): void {
    this.#library.Mix_HaltChannel(channel);
  }

  /** Takes the stream, from another app if need be. */
  playMusic(music: Recording, loop: boolean, gain: number): void {
    this.#library.Mix_GroupChannel(MUSIC_MARKER, this.#musicTag);
    this.stopMusic();
    this.setMusicGain(gain);
    this.#library.Mix_PlayMusic(music, loop ? FOREVER : 1);
  }

  setMusicGain(gain: number): void {
    if (this.#ownsMusic) this.#library.Mix_VolumeMusic(Math.round(gain * MIX.MIX_MAX_VOLUME));
  }

  get isPlayingMusic(): boolean {
    return this.#ownsMusic && this.#library.Mix_PlayingMusic() !== 0;
  }

  stopMusic(): void {
    if (this.#ownsMusic) this.#library.Mix_HaltMusic();
  }

  [Symbol.dispose](): void {
    this.#cleanup.dispose();
  }

  get #ownsMusic(): boolean {
    return this.#library.Mix_GroupCount(this.#musicTag) > 0;
  }

  #takeChannel(cleanup: DisposableStack): number {
    const { Mix_GroupAvailable, Mix_AllocateChannels, Mix_GroupChannel } = this.#library;
    const free = Mix_GroupAvailable(FREE);
    const channel = free >= 0 ? free : Mix_AllocateChannels(Mix_AllocateChannels(-1) + 1) - 1;
    Mix_GroupChannel(channel, TAKEN);
    return cleanup.adopt(channel, () => Mix_GroupChannel(channel, FREE));
  }
}

/** A copy at an address that never changes. Bun may move a typed array that has no ArrayBuffer of its own. */
function pin(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const copy = new Uint8Array(new ArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

/** SDL and the mixer both count their users, so windows and other apps can come and go. */
function openDevice(library: MixerLibrary, cleanup: DisposableStack): void {
  // Audio starts SDL's events, which would take SIGINT and SIGTERM for themselves.
  library.SDL_SetHint("SDL_NO_SIGNAL_HANDLERS", "1");
  // Tried with no sound card, ALSA and PipeWire print errors of their own. PipeWire serves PulseAudio too.
  if (currentSystem() === "linux" && !existsSync("/dev/snd")) library.SDL_SetHint("SDL_AUDIODRIVER", "pulseaudio");
  cleanup.defer(() => {
    if (library.SDL_WasInit(0) === 0) library.SDL_Quit();
  });
  if (library.SDL_InitSubSystem(MIX.SDL_INIT_AUDIO) !== 0) throw sdlError(library, "find an audio device");
  cleanup.defer(() => library.SDL_QuitSubSystem(MIX.SDL_INIT_AUDIO));
  // No change of format is allowed: a second user would then close the device under the first. SDL converts.
  if (library.Mix_OpenAudioDevice(SAMPLE_RATE, MIX.AUDIO_S16LSB, STEREO, BUFFER_FRAMES, null, 0) !== 0)
    throw sdlError(library, "open the audio device");
  cleanup.defer(() => library.Mix_CloseAudio());
}
