import type { AnimationChannel, ModelNode } from "../assets/model.ts";
import { Track } from "./track.ts";

/** The tracks of a clip whose keys fall at the same times, so that one search serves them all. */
export class Timeline {
  readonly tracks: Track[] = [];
  /** Those of the tracks that may jump rather than travel. */
  readonly jumping: Track[] = [];

  constructor(private readonly times: Float32Array) {}

  /** The last key at or before `time`, or else the first. `hint` is the answer for a moment ago, and nearly always near. */
  keyAt(time: number, hint: number): number {
    const { times } = this;
    const last = times.length - 1;
    if (times[hint] <= time) {
      if (hint === last || time < times[hint + 1]) return hint;
      if (hint + 1 === last || time < times[hint + 2]) return hint + 1;
    }
    let low = 0;
    for (let high = last; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** How far `time` is from its key towards the next. It is 0 before the first key and after the last. */
  shareAt(time: number, key: number): number {
    const { times } = this;
    return key === times.length - 1 || time <= times[key] ? 0 : (time - times[key]) / (times[key + 1] - times[key]);
  }
}

/** Files often repeat the same times for each channel, so they are compared by value. */
export function createTimelines(channels: readonly AnimationChannel[], nodes: readonly ModelNode[]): Timeline[] {
  const byTimes = new Map<string, Timeline>();
  for (const channel of channels) {
    const track = new Track(channel, nodes);
    if (track.width === 0) continue;
    const { buffer, byteOffset, byteLength } = channel.times;
    const key = Buffer.from(buffer, byteOffset, byteLength).toString("latin1");
    const timeline = byTimes.getOrInsertComputed(key, () => new Timeline(channel.times));
    timeline.tracks.push(track);
    if (track.isStep || track.hasSeam) timeline.jumping.push(track);
  }
  return [...byTimes.values()];
}
