import type { Mixer, Recording } from "../platform/mixer.ts";
import type { PlayingVoice } from "./voice.ts";

/** What `Channels` needs of the device. */
export type ChannelOutput = Pick<Mixer, "channels" | "play" | "stop" | "isPlaying" | "setGains">;

/** Decides which voices are heard, when there are more than the device has channels for. */
export class Channels {
  /** Oldest first. Those without a channel are new in this frame, or are loops that wait for one. */
  readonly voices = new Set<PlayingVoice>();
  readonly #free: number[];

  constructor(private readonly output: ChannelOutput) {
    this.#free = [...output.channels];
  }

  /** Brings the device in line with the voices, once their gains for this frame are known. */
  update(): void {
    let unplaced = false;
    for (const voice of this.voices) {
      if (voice.stopped || (voice.channel !== undefined && !this.output.isPlaying(voice.channel))) {
        this.#end(voice);
        continue;
      }
      if (voice.channel === undefined) unplaced = true;
      else this.output.setGains(voice.channel, voice);
    }
    if (unplaced) this.#shareOut();
  }

  /** Loops start again with the new recording at the next update. Other voices that are under way end. */
  replace(old: Recording, recording: Recording): void {
    for (const voice of this.voices) {
      if (voice.recording !== old) continue;
      voice.recording = recording;
      if (voice.loop) this.#silence(voice);
      else if (voice.channel !== undefined) this.#end(voice);
    }
  }

  /** Gives channels to the voices that have none, as far as they deserve one. */
  #shareOut(): void {
    const loops = [...this.voices].filter((voice) => voice.loop);
    const arrivals = [...this.voices].filter((voice) => !voice.loop && voice.channel === undefined);
    // Loops never end, so they may have only half of the channels.
    const waiting = loops.sort(loudestFirst).splice(Math.ceil(this.output.channels.length / 2));
    for (const voice of waiting) this.#silence(voice);
    for (const voice of loops) if (voice.channel === undefined) this.#start(voice);
    if (arrivals.length === 0) return;
    for (const voice of withoutCopies(arrivals.sort(loudestFirst))) this.#start(voice);
    for (const voice of arrivals) if (voice.channel === undefined) this.#end(voice);
  }

  #start(voice: PlayingVoice): void {
    if (this.#free.length === 0) {
      const quietest = this.#quietestOneShot();
      if (quietest && (voice.loop || voice.loudness >= quietest.loudness)) this.#end(quietest);
    }
    voice.channel = this.#free.pop();
    if (voice.channel !== undefined && voice.recording)
      this.output.play(voice.channel, voice.recording, voice.loop, voice);
  }

  /** Of equals, the oldest. */
  #quietestOneShot(): PlayingVoice | undefined {
    let quietest: PlayingVoice | undefined;
    for (const voice of this.voices) {
      if (voice.channel !== undefined && !voice.loop && voice.loudness < (quietest?.loudness ?? Infinity))
        quietest = voice;
    }
    return quietest;
  }

  #silence(voice: PlayingVoice): void {
    if (voice.channel === undefined) return;
    this.output.stop(voice.channel);
    this.#free.push(voice.channel);
    voice.channel = undefined;
  }

  #end(voice: PlayingVoice): void {
    this.#silence(voice);
    this.voices.delete(voice);
  }
}

function loudestFirst(one: PlayingVoice, other: PlayingVoice): number {
  return other.loudness - one.loudness;
}

/** Copies that start together only add up and clip. Of each sound, this keeps the loudest in each ear. */
function withoutCopies(voices: PlayingVoice[]): Set<PlayingVoice> {
  const kept = new Set<PlayingVoice>();
  for (const copies of Map.groupBy(voices, (voice) => voice.recording).values()) {
    for (const ear of ["left", "right"] as const)
      kept.add(copies.reduce((loudest, voice) => (voice[ear] > loudest[ear] ? voice : loudest)));
  }
  return kept;
}
