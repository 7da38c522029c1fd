import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { Channels } from "../../engine/audio/channels.ts";

/** Channels on a device whose sounds never end. */
function deviceWith(count) {
  const playing = new Map();
  const channels = new Channels({
    channels: Array.from({ length: count }, (_, index) => 8 + index),
    play(channel, recording) {
      expect(playing.has(channel)).toBe(false);
      playing.set(channel, recording);
    },
    stop: (channel) => playing.delete(channel),
    isPlaying: (channel) => playing.has(channel),
    setGains() {},
  });
  function frame(...voices) {
    for (const voice of voices) channels.voices.add(voice);
    channels.update();
    return [...playing.values()].sort().join("");
  }
  return { channels, playing, frame };
}

const voice = (recording, loudness, more = {}) => ({ recording, loudness, left: loudness, right: loudness, ...more });

test("when all are busy, a sound replaces the quietest, or the oldest of equals, unless it is quieter still", () => {
  const { frame } = deviceWith(2);
  expect(frame(voice("a", 1), voice("b", 0.5))).toBe("ab");
  expect(frame(voice("c", 0.4))).toBe("ab");
  expect(frame(voice("d", 1))).toBe("ad");
  expect(frame(voice("e", 1))).toBe("de");
});

test("the loudest loops hold half of the channels, and the others wait for their turn", () => {
  const { frame } = deviceWith(2);
  const [near, far] = [voice("a", 0.2, { loop: true }), voice("b", 0.1, { loop: true })];
  expect(frame(near, far, voice("x", 1), voice("y", 0.9))).toBe("ax");
  far.loudness = 0.3;
  expect(frame()).toBe("bx");
  far.stopped = true;
  expect(frame()).toBe("ax");
});

test("copies on opposite sides are both heard", () => {
  const { frame } = deviceWith(8);
  expect(frame(voice("a", 1, { left: 0.2 }), voice("a", 0.5), voice("a", 1, { right: 0.2 }))).toBe("aa");
});

test("no channel is lost or shared, whatever starts, stops and ends", () => {
  const start = fc.tuple(fc.constantFrom(..."abcdef"), fc.nat(4), fc.record({ loop: fc.boolean() }));
  const property = fc.property(fc.array(fc.tuple(fc.array(start), fc.nat(8), fc.nat(8))), (frames) => {
    const { channels, playing, frame } = deviceWith(4);
    for (const [starts, stopped, ended] of frames) {
      Object.assign([...channels.voices][stopped] ?? {}, { stopped: true });
      playing.delete(8 + ended);
      frame(...starts.map((parts) => voice(...parts)));
      expect([...channels.voices].flatMap(({ channel }) => channel ?? []).sort()).toEqual([...playing.keys()].sort());
    }
    for (const each of channels.voices) each.stopped = true;
    expect(frame(...[..."wxyz"].map((name) => voice(name, 0)))).toBe("wxyz");
  });
  fc.assert(property, { seed: 1 });
});
