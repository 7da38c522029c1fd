import { expect, test } from "bun:test";
import { join } from "node:path";
import { createApp, defaults, defineSystem, sketch } from "bunsen";
import { Trace } from "../../engine/app/inspector/trace.ts";
import { folderWith } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";

async function traceOf(options, flags, play) {
  const path = join(folderWith(), "my trace.json");
  const app = await createApp({ log: recordingLog(), maxEntities: 10, ...options }).start([
    "--headless",
    "--trace",
    path,
    ...flags,
  ]);
  {
    using _app = app;
    await play(app);
  }
  const { traceEvents } = await Bun.file(path).json();
  return { report: app.report(), named: (name) => traceEvents.filter((event) => event.name === name) };
}

const encloses = (outer, inner) => outer.ts <= inner.ts && inner.ts + inner.dur <= outer.ts + outer.dur;

test("a trace has systems within ticks within frames, and the GPU's passes on a track of their own", async () => {
  const plugins = sketch((gpu) => (color) => gpu.renderPass({ name: "wash", color }));
  const systems = [defineSystem("move", "fixedUpdate", () => {})];
  const { report, named } = await traceOf({ plugins, systems }, ["--validate", "--size=8x8"], async (app) => {
    for (let frame = 0; frame < 3; frame++) await app.step(2 / 60);
  });
  expect(["frame", "tick", "move", "wash"].map((name) => named(name).length)).toEqual([3, 6, 6, 3]);
  for (const [index, tick] of named("tick").entries())
    expect([encloses(named("frame")[index >> 1], tick), encloses(tick, named("move")[index])]).toEqual([true, true]);
  for (const [index, pass] of named("wash").entries()) {
    expect(pass.tid).not.toBe(named("frame")[index].tid);
    expect(pass.ts).toBeGreaterThanOrEqual(named("frame")[index].ts);
  }
  expect(report).toMatchObject({ validationErrors: 0, leakedObjects: 0 });
});

test("an app that dies of an error leaves a trace that ends with the fatal frame", async () => {
  const systems = [defineSystem("fail", "update", ({ time }) => time.frame === 2 && JSON.parse("?"))];
  const { named } = await traceOf({ plugins: [defaults({ render: false })], systems }, [], async (app) => {
    await app.step();
    await expect(app.step()).rejects.toThrow();
  });
  expect([named("frame").length, named("unfinished frame").length]).toEqual([1, 1]);
});

test("a full trace keeps the latest events, in microseconds", () => {
  const trace = new Trace(2);
  for (const start of [1, 2, 3]) trace.add("system", `"${start}"`, start, start + 0.5);
  const { traceEvents, otherData } = JSON.parse(trace.format("game"));
  expect(traceEvents.filter(({ ph }) => ph === "X")).toMatchObject([
    { name: '"2"', ts: 2000, dur: 500 },
    { name: '"3"', ts: 3000, dur: 500 },
  ]);
  expect(otherData.droppedEvents).toBe(1);
});
