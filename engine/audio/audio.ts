import { resolve } from "node:path";
import { mat4 } from "gl-matrix";
import type { Reloadable } from "../assets/live/reloader.ts";
import { checkOptions } from "../base/options.ts";
import type { World } from "../ecs/world.ts";
import type { Mixer, Recording } from "../platform/mixer.ts";
import { liveAssetsOf } from "../scene/plugin.ts";
import { readAudioFile } from "./audio-file.ts";
import { Channels } from "./channels.ts";
import { checkSeconds, checkVolume, Level } from "./level.ts";
import { Ears } from "./listener.ts";
import { type MusicOptions, MusicPlayer } from "./music-player.ts";
import { fadeOf, PlayingVoice, type SoundOptions, type Voice } from "./voice.ts";

interface Loaded<Kind> {
  /** Tells a sound from music. */
  readonly kind: Kind;
  /** The file that it came from. */
  readonly path: string;
}

/** A short recording, decoded in full, from `Audio.loadSound`. */
export type Sound = Loaded<"Sound">;
/** A long recording, decoded as it plays, from `Audio.loadMusic`. */
export type Music = Loaded<"Music">;

const MAX_BYTES = { Sound: 32 * 2 ** 20, Music: 256 * 2 ** 20 };

/** Plays sounds and music. What is asked for in a frame is heard from the end of that frame. */
export class Audio {
  readonly #loaded = new Map<string, Sound | Music>();
  readonly #recordings = new Map<Sound | Music, Recording | undefined>();
  readonly #groups = new Map<string, Level>();
  readonly #ears = new Ears();
  readonly #scratch = mat4.create();
  /** Undefined in a silent app. */
  #device: { mixer: Mixer; channels: Channels; music: MusicPlayer } | undefined;

  /** @internal It owns the mixer. */
  constructor(
    private readonly world: World,
    private readonly folder: string,
    groups: readonly string[],
    mixer: Mixer | undefined,
  ) {
    for (const name of ["master", "music", "effects", ...groups]) this.#groups.set(name, new Level(1));
    this.#device = mixer && { mixer, channels: new Channels(mixer), music: new MusicPlayer(mixer) };
  }

  /** Loads a WAV, Ogg, MP3 or FLAC file from `assets/`. The same path gives the same sound. */
  async loadSound(path: string): Promise<Sound> {
    return this.#load("Sound", path) as Sound;
  }

  /** The same for music, which stays compressed in memory. */
  async loadMusic(path: string): Promise<Music> {
    return this.#load("Music", path) as Music;
  }

  /** Starts a sound. */
  play(sound: Sound, options: SoundOptions = {}): Voice {
    const name = options?.group ?? "effects";
    // The master volume applies to everything already.
    const group = name === "master" ? new Level(1) : this.#group(name);
    const voice = new PlayingVoice(this.world, this.#recording("Sound", sound), group, options);
    this.#device?.channels.voices.add(voice);
    return voice;
  }

  /** Ends the sounds of one group, or by default of all. Music plays on. */
  stopSounds(options: { group?: string; fade?: number } = {}): void {
    checkOptions("audio.stopSounds", options, ["group", "fade"]);
    const { group = "master", fade = 0 } = options;
    const level = this.#group(group);
    const fading = { fade: checkSeconds(fade) };
    for (const voice of this.#device?.channels.voices ?? []) {
      if (group === "master" || voice.group === level) voice.stop(fading);
    }
  }

  /** Changes to this track. If it is playing already it carries on, and moves to the new volume. */
  playMusic(music: Music, options: MusicOptions = {}): void {
    checkOptions("audio.playMusic", options, ["volume", "loop", "fade"]);
    const { volume = 1, loop = true, fade = 0 } = options;
    const cue = { volume: checkVolume(volume), loop, fade: checkSeconds(fade) };
    const recording = this.#recording("Music", music);
    if (recording) this.#device?.music.play({ recording, ...cue });
  }

  /** Ends the music, after fading out for `fade` seconds. */
  stopMusic(options: { fade?: number } = {}): void {
    const fade = fadeOf("audio.stopMusic", options);
    this.#device?.music.stop(fade);
  }

  /** The volume that a group was last set to. */
  volume(group: string): number {
    return this.#group(group).target;
  }

  /** Sets the volume of "master", "music", "effects" or a group of the game's, for what is playing too. */
  setVolume(group: string, volume: number, options: { fade?: number } = {}): void {
    this.#group(group).fadeTo(volume, fadeOf("audio.setVolume", options));
  }

  /** @internal */
  update(seconds: number): void {
    if (!this.#device) return;
    const { channels, music } = this.#device;
    for (const group of this.#groups.values()) group.advance(seconds);
    const master = this.#group("master").value;
    music.update(seconds, master * this.#group("music").value);
    if (channels.voices.size === 0) return;
    this.#ears.place(this.world);
    for (const voice of channels.voices) voice.advance(seconds, master, this.#ears, this.#scratch);
    channels.update();
  }

  /** @internal Later calls are silent. */
  [Symbol.dispose](): void {
    this.#device?.mixer[Symbol.dispose]();
    this.#device = undefined;
  }

  #load(kind: "Sound" | "Music", file: string): Sound | Music {
    const path = resolve(this.folder, file);
    return this.#loaded.getOrInsertComputed(`${kind} ${path}`, () => {
      const live = liveAssetsOf(this.world);
      const files = live && new Map();
      const bytes = readAudioFile(path, MAX_BYTES[kind], files);
      const loaded = { kind, path };
      this.#recordings.set(loaded, this.#device?.mixer[`load${kind}`](bytes, path));
      const read: Reloadable["read"] = (files) => {
        const bytes = readAudioFile(path, MAX_BYTES[kind], files);
        return () => this.#replace(loaded, bytes);
      };
      if (files) live?.reloader.watch(loaded, { path, files, read });
      return loaded;
    });
  }

  #replace(loaded: Sound | Music, bytes: Uint8Array): void {
    const old = this.#recordings.get(loaded);
    if (!this.#device || !old) return;
    const recording = this.#device.mixer[`load${loaded.kind}`](bytes, loaded.path);
    this.#recordings.set(loaded, recording);
    this.#device.channels.replace(old, recording);
    this.#device.music.replace(old, recording);
    this.#device.mixer.free(old);
  }

  #recording(kind: "Sound" | "Music", loaded: Sound | Music): Recording | undefined {
    if (this.#recordings.has(loaded) && loaded.kind === kind) return this.#recordings.get(loaded);
    const given = loaded instanceof Promise ? "a promise" : Bun.inspect(loaded, { compact: true });
    throw new TypeError(`Cannot play ${given}. Give it what this app's \`await audio.load${kind}(path)\` returns.`);
  }

  #group(name: string): Level {
    const group = this.#groups.get(name);
    if (group) return group;
    const known = [...this.#groups.keys()].join(", ");
    throw new TypeError(`There is no volume group "${name}", only ${known}. Add it with audioPlugin({ groups }).`);
  }
}
