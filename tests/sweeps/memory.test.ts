import { expect, test } from "bun:test";
import { runProgram } from "../support/processes.ts";

const MEBIBYTE = 2 ** 20;
/** What the compiler, the allocators and the moment's letters and effects may add. */
const ALLOWED_GROWTH = {
  heapBytes: MEBIBYTE,
  residentBytes: 48 * MEBIBYTE,
  gpuObjects: 10,
  gpuBytes: 16 * MEBIBYTE,
};

const growthBetween = (before, after) =>
  Object.fromEntries(
    Object.entries(ALLOWED_GROWTH).flatMap(([name, allowed]) => {
      const growth = after[name] - before[name];
      return growth <= allowed ? [] : [[name, growth]];
    }),
  );

test("memory is flat over 20,000 frames of the game, by a measure that catches planted leaks", async () => {
  const run = await runProgram("tests/sweeps/long-run.ts");
  expect(run).toMatchObject({ code: 0, stderr: "" });
  const { laps, leaking } = JSON.parse(run.stdout);
  expect(laps[1].frame).toBeGreaterThanOrEqual(20_000);
  expect(growthBetween(laps[0], laps[1])).toEqual({});
  expect(Object.keys(growthBetween(laps[1], leaking))).toEqual(Object.keys(ALLOWED_GROWTH));
});
