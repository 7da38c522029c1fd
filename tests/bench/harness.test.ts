import { describe, expect, test } from "bun:test";
import { join } from "node:path";
import { checkPictures } from "../../bench/picture.ts";
import { runRounds } from "../../bench/rounds.ts";
import { ROWS, type Row, rowsFor, type Way } from "../../bench/rows.ts";
import { median, percentile } from "../../bench/statistics.ts";
import { judge, tableOfTargets } from "../../bench/table.ts";

const way = (subject, runtime = "bun"): Way => ({ subject, runtime, script: "", scene: "a", warmUp: 0, frames: 1 });

const ROW: Row = {
  name: "a",
  metrics: ["ms"],
  ways: [way("bunsen"), way("three"), way("three", "node"), way("babylon"), way("babylon", "node")],
  targets: [{ metric: "ms", times: 1 / 5, of: { subjects: ["three", "babylon"] } }],
  rounds: 3,
};

function play() {
  const times = {
    "bunsen bun": [9, 2, 1],
    "three bun": [20, 30, 30],
    "three node": [21, 10, 8],
    "babylon bun": [40, 40, 40],
    "babylon node": [90],
  };
  const order: string[] = [];
  const results = runRounds([ROW], (_, { subject, runtime }) => {
    order.push(subject);
    return { ms: times[`${subject} ${runtime}`].shift() };
  });
  return { order, results };
}

describe("the benchmark", () => {
  test("takes medians and percentiles by value, not by spelling", () => {
    expect([median([10, 9, 100]), median([4, 1, 3, 2])]).toEqual([10, 2.5]);
    expect(
      percentile(
        Array.from({ length: 200 }, (_, index) => 200 - index),
        99,
      ),
    ).toBe(198);
  });

  test("interleaves subjects, turns the order round, and drops a way that is far behind", () => {
    const later = ["bunsen", "three", "three", "babylon"];
    expect(play().order).toEqual([...later, "babylon", ...later.toReversed(), ...later]);
  });

  test("keeps each peer's faster runtime, by its median", () => {
    expect(play().results).toMatchObject([
      { name: "a", subject: "bunsen", metric: "ms", median: 2 },
      { subject: "three", median: 10, way: "node" },
      { subject: "babylon", median: 40, way: "bun" },
    ]);
  });

  test("keeps a peer's least memory even from its slower runtime", () => {
    const figures = { bun: { ms: 9, rssMb: 100 }, node: { ms: 1, rssMb: 200 } };
    const results = runRounds([{ ...ROW, metrics: ["ms", "rssMb"] }], (_, { runtime }) => figures[runtime]);
    expect(results.filter(({ subject }) => subject === "three").map(({ median }) => median)).toEqual([1, 100]);
  });

  test("holds Bunsen against the best peer, and a ratio that is just the target meets it", () => {
    const { results } = play();
    expect(judge("a", ROW.targets[0], results)).toMatchObject({ ratio: 0.2, met: true });
    expect(judge("a", { metric: "ms", times: 1.9 }, results).met).toBe(false);
    expect(tableOfTargets([ROW], results)).toMatch(/\| 2 +\| 10 \(three\) \| 0.2 +\| 0.2 +\| yes/);
  });

  test("fails when a subject gives no figure", () => {
    expect(() => runRounds([ROW], (_, { subject }) => (subject === "three" ? {} : { ms: 1 }))).toThrow(
      "three gave no ms",
    );
  });

  test("can judge any row that is run alone", () => {
    for (const { name } of ROWS) {
      const rows = rowsFor(name);
      const results = runRounds(rows, ({ metrics }) => Object.fromEntries(metrics.map((metric) => [metric, 1])));
      expect(() => tableOfTargets(rows, results)).not.toThrow();
    }
    expect(rowsFor("static-1m").map(({ name }) => name)).toEqual(["static-1k", "static-1m"]);
  });

  test("refuses a picture that is blank or stands still", () => {
    const picture = (lit) => ({ width: 10, height: 10, pixels: new Uint8Array(400).fill(255, 0, 4 * lit) });
    expect(() => checkPictures(picture(20), picture(0))).toThrow("blank");
    expect(() => checkPictures(picture(20), picture(20))).toThrow("does not change");
    expect(checkPictures(picture(20), picture(25))).toBe(0.25);
  });

  test("answers an unknown row with the known ones and exit code 2", () => {
    const main = join(import.meta.dir, "../../bench/main.ts");
    const { exitCode, stderr } = Bun.spawnSync([process.execPath, main, "--only", "fastest"]);
    expect([exitCode, stderr.toString()]).toEqual([2, expect.stringContaining("moving-100k")]);
  });
});
