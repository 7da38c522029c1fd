import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { createTimelines } from "../../engine/animation/timeline.ts";
import { aboutZ, channel, node } from "./models.ts";

const track = (path, times, values, interpolation?) =>
  createTimelines([channel(0, path, times, values, interpolation)], [node("", { weights: [0, 0] })])[0];
const near = (values) => values.map((value) => expect.closeTo(value, 5));

function valueAt(timeline, time) {
  const [track] = timeline.tracks;
  const key = timeline.keyAt(time, 0);
  const out = new Float32Array(track.width);
  track.sample(key, timeline.shareAt(time, key), out, 0);
  return [...out];
}

test("a step holds its value until the very time of the next key", () => {
  const steps = track("weights", [0, 1, 2], [1, 2, 3, 4, 5, 6], "step");
  expect([0.999, 1, 2].flatMap((time) => valueAt(steps, time))).toEqual([1, 2, 3, 4, 5, 6]);
});

test("linear keys are joined by straight lines, and held before the first and after the last", () => {
  const line = track("weights", [1, 3], [0, 8, 4, 0]);
  expect([0, 1.5, 9].flatMap((time) => valueAt(line, time))).toEqual([0, 8, 1, 6, 4, 0]);
});

test("a single key holds for all time", () => {
  expect(valueAt(track("weights", [1], [9, 9, 1, 2, 9, 9], "cubic"), 0.5)).toEqual([1, 2]);
});

test("rotations turn at a steady rate, and the short way round", () => {
  expect(valueAt(track("rotation", [0, 1], [aboutZ(0), aboutZ(160)]), 0.25)).toEqual(near(aboutZ(40)));
  expect(valueAt(track("rotation", [0, 1], [aboutZ(0), aboutZ(280)]), 0.25)).toEqual(near(aboutZ(-20)));
  expect(valueAt(track("rotation", [0, 1], [aboutZ(30), aboutZ(390)]), 0.5)).toEqual(near(aboutZ(30)));
});

test("a rotation is as exact as a 32-bit float at every angle", () => {
  const property = fc.property(fc.integer({ min: -179, max: 179 }), fc.nat(64), (degrees, step) => {
    const value = valueAt(track("rotation", [0, 64], [aboutZ(0), aboutZ(degrees)]), step);
    for (const [axis, exact] of aboutZ((degrees * step) / 64).entries())
      expect(Math.abs(value[axis] - exact)).toBeLessThan(2e-7);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("channels with equal times share one search for their key", () => {
  const channels = [1, 2, 1].map((end, index) => channel(index, "position", [0, end], Array(6).fill(0)));
  const timelines = createTimelines(channels, [node("a"), node("b"), node("c")]);
  expect(timelines.map(({ tracks }) => tracks.map((each) => each.node))).toEqual([[0, 2], [1]]);
});

test("a cubic spline reproduces any cubic from its values and its slopes per second", () => {
  const curve = (t) => [t ** 3 - 2 * t, 1 - t * t];
  const slope = (t) => [3 * t * t - 2, -2 * t];
  const unused = [99, 99];
  const keys = [unused, curve(0.5), slope(0.5), slope(2), curve(2), slope(2), slope(2.25), curve(2.25), unused];
  const spline = track("weights", [0.5, 2, 2.25], keys, "cubic");
  for (const time of [0.5, 0.7, 1.9, 2, 2.1, 2.25]) expect(valueAt(spline, time)).toEqual(near(curve(time)));
});

test("a cubic rotation is normalized, even where it passes through zero", () => {
  const flat = [0, 0, 0, 0];
  const spline = (to) => track("rotation", [0, 1], [flat, aboutZ(0), flat, flat, to, flat], "cubic");
  expect(valueAt(spline(aboutZ(120)), 0.5)).toEqual(near(aboutZ(60)));
  expect(Math.hypot(...valueAt(spline([0, 0, 0, -1]), 0.5))).toBe(1);
});

test("the key found is the last at or before the time, whatever the hint", () => {
  const keyTimes = fc.array(fc.nat(20), { minLength: 1 }).map((times) => times.toSorted((a, b) => a - b));
  const property = fc.property(keyTimes, fc.integer({ min: -2, max: 44 }), fc.nat(), (times, halves, hint) => {
    const keys = track("weights", times, Array(times.length * 2).fill(0));
    const last = times.findLastIndex((time) => time <= halves / 2);
    expect(keys.keyAt(halves / 2, hint % times.length)).toBe(Math.max(last, 0));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
