import type { Mixer, Recording } from "../platform/mixer.ts";
import { Level } from "./level.ts";

/** How to play music. */
export interface MusicOptions {
  /** From 0 to 1. Default: 1. */
  volume?: number;
  /** Default: true. */
  loop?: boolean;
  /** The seconds that it takes to rise from silence. A track that is playing first takes as long to fade out. */
  fade?: number;
}

/** A track, and how it was asked for. */
export interface Cue extends Required<MusicOptions> {
  recording: Recording;
}

/** The one stream of music. To change track it fades out, then in. */
export class MusicPlayer {
  #wanted: Cue | undefined;
  #playing: Cue | undefined;
  readonly #level = new Level(0);

  constructor(private readonly mixer: Mixer) {}

  play(cue: Cue): void {
    const wanted = this.#wanted;
    // A game may ask in every frame, which must not hold a fade back.
    if (isSameTrack(cue, wanted) && cue.volume === wanted?.volume) return;
    this.#wanted = cue;
    this.#level.fadeTo(isSameTrack(cue, this.#playing) ? cue.volume : 0, cue.fade);
  }

  stop(fade: number): void {
    if (this.#wanted || fade === 0) this.#level.fadeTo(0, fade);
    this.#wanted = undefined;
    // So that the same track, asked for straight away, starts again.
    if (fade === 0) this.#halt();
  }

  /** If the old recording is playing, the new one starts at the next update. */
  replace(old: Recording, recording: Recording): void {
    if (this.#playing?.recording === old) this.#halt();
    if (this.#wanted?.recording === old) this.#wanted = { ...this.#wanted, recording };
  }

  update(seconds: number, gain: number): void {
    this.#level.advance(seconds);
    if (this.#playing) {
      const isWanted = isSameTrack(this.#playing, this.#wanted);
      const hasEnded = !this.mixer.isPlayingMusic;
      if (hasEnded && isWanted) this.#wanted = undefined;
      if (hasEnded || (!isWanted && this.#level.value === 0)) this.#halt();
      else this.mixer.setMusicGain(gain * this.#level.value);
    }
    if (this.#playing || !this.#wanted) return;
    this.#playing = this.#wanted;
    const { recording, loop, volume, fade } = this.#playing;
    this.mixer.playMusic(recording, loop, gain * this.#level.fadeTo(0, 0).fadeTo(volume, fade).value);
  }

  #halt(): void {
    this.mixer.stopMusic();
    this.#playing = undefined;
  }
}

function isSameTrack(cue: Cue, other: Cue | undefined): boolean {
  return cue.recording === other?.recording && cue.loop === other.loop;
}
