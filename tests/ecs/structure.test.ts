import { describe, expect, test } from "bun:test";
import {
  Assets,
  child,
  childrenOf,
  defineComponent,
  defineEvent,
  definePrefab,
  defineState,
  defineSystem,
  easings,
  every,
  f32,
  findNode,
  isTweening,
  Lifetime,
  Parent,
  PointLight,
  spawnPrefab,
  stopTweens,
  Timer,
  TimerFinished,
  Transform,
  TweenFinished,
  tween,
  u8,
} from "bunsen";
import * as fc from "fast-check";
import { everyFrame, everyTick, startSimulation } from "../support/apps.ts";
import { projectRoot } from "../support/files.ts";

async function run(app, frames, seconds) {
  for (let frame = 0; frame < frames; frame++) await app.step(seconds);
}

describe("time", () => {
  test("a pause stops ticks and holds the blend, while frames go on in real time", async () => {
    using app = await startSimulation();
    await app.step(1.25 / 60);
    app.time.paused = true;
    await run(app, 5, 0.1);
    expect(app.time).toMatchObject({ tick: 2, delta: 0, realDelta: 0.1, frame: 6 });
    expect(app.time.blend).toBeCloseTo(0.25);
    app.time.paused = false;
    await app.step();
    expect(app.time.tick).toBe(3);
  });

  test("a pause from a tick stops at that tick, however long the frame", async () => {
    using app = await startSimulation({ systems: [everyTick(({ time }) => (time.paused = time.tick === 3))] });
    await run(app, 2, 0.2);
    expect([app.time.tick, app.time.blend]).toEqual([3, 1]);
  });

  test("the scale changes how often ticks come, and not their length", async () => {
    const deltas = [];
    using app = await startSimulation({ systems: [everyTick(({ time }) => deltas.push(time.delta))] });
    app.time.scale = 0.25;
    await run(app, 12);
    expect(deltas).toEqual([1 / 60, 1 / 60, 1 / 60]);
    expect(() => (app.time.scale = Number.NaN)).toThrow("from 0 to 100");
  });
});

describe("states", () => {
  const Screen = defineState("Screen", ["title", "playing", "paused"]);
  function start(...others) {
    const calls = [];
    const note = (name, stage) => defineSystem(name, stage, ({ world }) => calls.push(`${name} ${world.size}`));
    const systems = [
      note("title", Screen.enter("title")),
      defineSystem("build", Screen.enter("playing", "paused"), ({ world }) => {
        calls.push(`build ${world.size}`);
        world.spawn(Parent({ entity: world.spawn(Transform, Screen.during("playing", "paused")) }));
      }),
      note("leave", Screen.exit("playing", "paused")),
    ];
    return startSimulation({ systems: [...systems, ...others] }).then((app) => Object.assign(app, { calls }));
  }

  test("exit systems run, then entities end, then enter systems run; a group counts as one", async () => {
    using app = await start();
    for (const value of ["playing", "paused", "playing", "playing", "title"]) {
      Screen.set(app.world, value);
      await app.step();
    }
    expect(app.calls).toEqual(["title 0", "build 0", "leave 2", "title 0"]);
  });

  test("a startup system can choose the first value, and a restart builds afresh", async () => {
    using app = await start(defineSystem("skip", "startup", ({ world }) => Screen.set(world, "playing")));
    Screen.restart(app.world);
    await app.step();
    expect(app.calls).toEqual(["build 0", "leave 2", "build 0"]);
  });

  test("a change from a menu lands in a pause, and changes the hash", async () => {
    let wanted = "title";
    using app = await startSimulation({ systems: [everyFrame(({ world }) => Screen.set(world, wanted))] });
    app.time.paused = true;
    const before = app.report().stateHash;
    await app.step();
    expect(app.report().stateHash).toBe(before);
    wanted = "paused";
    await app.step();
    expect(Screen.get(app.world)).toBe("paused");
    expect(app.report().stateHash).not.toBe(before);
  });

  test.each([1 / 240, 0.2])("a change from a tick holds from the next one, in frames of %d s", async (seconds) => {
    const ticks = [];
    using app = await start(
      everyTick(({ world, time }) => Screen.set(world, time.tick >= 3 && time.tick < 5 ? "playing" : "title")),
      defineSystem("play", "fixedUpdate", ({ time }) => ticks.push(time.tick), { when: Screen.is("playing") }),
    );
    await run(app, 0.2 / seconds, seconds);
    expect(ticks).toEqual([4, 5]);
  });

  test("a misspelt value and an endless chain of changes are errors", async () => {
    expect(() => Screen.is("palying")).toThrow("title, playing, paused");
    expect(() => Screen.set("title")).toThrow("world first");
    const again = defineSystem("again", Screen.enter("title"), ({ world }) => Screen.restart(world));
    await expect(start(again)).rejects.toThrow("never settles");
  });
});

describe("events", () => {
  const Ping = defineEvent("Ping");
  const stages = ["input", "preFixedUpdate", "fixedUpdate", "postFixedUpdate", "update", "render"];

  test("every reader sees every event once and in order, through any frame times and pauses", async () => {
    const frames = fc.array(fc.tuple(fc.double({ min: 0, max: 0.06, noNaN: true }), fc.boolean()), { maxLength: 30 });
    const property = fc.asyncProperty(frames, async (history) => {
      let [sent, sending] = [0, true];
      const seen = stages.map(() => []);
      const systems = stages.map((stage, index) =>
        defineSystem(stage, stage, ({ world }) => {
          if (sending) world.send(Ping, sent++);
          seen[index].push(...world.read(Ping));
        }),
      );
      using app = await startSimulation({ systems, maxEntities: 10 });
      for (const [seconds, paused] of history) {
        app.time.paused = paused;
        await app.step(seconds);
      }
      sending = app.time.paused = false;
      await app.step(0.1);
      for (const each of seen) expect(each).toEqual(Array.from({ length: sent }, (_, index) => index));
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("a system that was held back gets no backlog, and only systems can read", async () => {
    const seen = [];
    const when = ({ time }) => time.tick > 3;
    const late = defineSystem("late", "fixedUpdate", ({ world }) => seen.push(...world.read(Ping)), { when });
    using app = await startSimulation({ systems: [everyTick(({ world, time }) => world.send(Ping, time.tick)), late] });
    await app.step(5 / 60);
    expect(seen).toEqual([4, 5]);
    expect(() => app.world.read(Ping)).toThrow("only in a system");
  });
});

test("timers, lifetimes and `every` keep time to the tick", async () => {
  const rings = { once: [], repeating: [], instant: [], every: [], events: 0 };
  const timers = {};
  const listen = everyTick(({ world, time }) => {
    for (const name in timers) if (world.get(timers[name], Timer).finished) rings[name].push(time.tick);
    rings.events += world.read(TimerFinished).length;
  });
  const periodic = defineSystem("periodic", "fixedUpdate", ({ time }) => rings.every.push(time.tick), {
    when: every(0.3),
  });
  using app = await startSimulation({ systems: [listen, periodic] });
  timers.once = app.world.spawn(Timer({ seconds: 0.5 }));
  timers.repeating = app.world.spawn(Timer({ seconds: 0.375, repeat: true }));
  timers.instant = app.world.spawn(Timer({ seconds: 0 }));
  const brief = app.world.spawn(Lifetime({ seconds: 1 }));
  await run(app, 59);
  expect(app.world.exists(brief)).toBe(true);
  await run(app, 1);
  expect(app.world.exists(brief)).toBe(false);
  expect(rings).toEqual({ once: [30], repeating: [23, 45], instant: [1], every: [18, 36, 54], events: 4 });
});

describe("tweens", () => {
  const Gauge = defineComponent("Gauge", { level: f32(), whole: u8() });

  test("easings run from 0 to 1 without a jump, and agree with their formulas", () => {
    for (const curve of Object.values(easings)) {
      expect([curve(0), curve(1)]).toEqual([expect.closeTo(0), expect.closeTo(1)]);
      for (let step = 0; step < 200; step++) expect(curve((step + 1) / 200)).toBeCloseTo(curve(step / 200), 0.7);
    }
    expect([easings.outQuad(0.5), easings.inOutCubic(0.25)]).toEqual([0.75, 4 * 0.25 ** 3]);
  });

  test("a field waits, follows its curve, ends on its target and says so once", async () => {
    const finished = [];
    using app = await startSimulation({
      systems: [everyFrame(({ world }) => finished.push(...world.read(TweenFinished)))],
    });
    const { world } = app;
    const entity = world.spawn(Gauge({ level: 2 }));
    tween(world, entity, Gauge, { level: 10 }, { seconds: 1, delay: 0.5, easing: "inQuad" });
    for (const level of [2, 2 + 8 * 0.25, 10, 10]) {
      await run(app, 30);
      expect(world.get(entity, Gauge).level).toBeCloseTo(level, 5);
    }
    expect(finished).toEqual([{ entity: world.ref(entity), component: "Gauge", field: "level" }]);
    expect(isTweening(world, entity)).toBe(false);
  });

  test("a rotation turns at a steady rate, and a yoyo comes back", async () => {
    using app = await startSimulation();
    const aboutY = (angle) => [0, Math.sin(angle / 2), 0, Math.cos(angle / 2)];
    const entity = app.world.spawn(Transform);
    tween(app.world, entity, Transform, { rotation: aboutY(2) }, { seconds: 1, easing: "linear", yoyo: true });
    for (const [frames, angle] of [
      [15, 0.5],
      [60, 1.5],
      [60, 0],
    ]) {
      await run(app, frames);
      expect(app.world.get(entity, Transform).rotation).toEqual(aboutY(angle).map((value) => expect.closeTo(value, 5)));
    }
  });

  test("only a real-time tween runs in a pause, and a whole number does not wrap round", async () => {
    using app = await startSimulation();
    const { world } = app;
    const entity = world.spawn(Gauge);
    tween(world, entity, Gauge, { level: 1 });
    tween(world, entity, Gauge, { whole: 255 }, { seconds: 1, easing: "outBack", realTime: true });
    app.time.paused = true;
    await run(app, 36);
    expect(world.get(entity, Gauge)).toEqual({ level: 0, whole: 255 });
  });

  test("a tween ends when it is replaced or stopped, and with its entity or component", async () => {
    using app = await startSimulation();
    const { world } = app;
    const [replaced, stopped, stripped, despawned] = Array.from({ length: 4 }, () => world.spawn(Gauge));
    for (const entity of world.query(Gauge)) tween(world, entity, Gauge, { level: 9 }, { despawn: true });
    tween(world, replaced, Gauge, { level: -1 }, { seconds: 0 });
    stopTweens(world, stopped);
    world.remove(stripped, Gauge);
    await run(app, 20);
    expect(world.exists(despawned)).toBe(false);
    expect([replaced, stopped].map((entity) => world.get(entity, Gauge).level)).toEqual([-1, 0]);
    expect(() => tween(world, stopped, Gauge, { level: 1 }, { duration: 1 })).toThrow('no option "duration"');
    expect(() => tween(world, stopped, Gauge, { level: 1 }, { easing: "easeOut" })).toThrow("outQuad");
  });
});

describe("prefabs", () => {
  const Enemy = defineComponent("Enemy", { health: f32(), speed: f32() });
  const Lamp = definePrefab(child("bulb", PointLight({ range: 6, intensity: 1 })));
  const Guard = definePrefab(Enemy({ health: 3, speed: 2 }), child("lamp", Lamp));

  test("overrides reach fields and grandchildren, and observers see only the result", async () => {
    using app = await startSimulation();
    const { world } = app;
    const seen = [];
    world.observe(Enemy, { add: (entity) => seen.push(world.get(entity, Enemy)) });
    const captain = definePrefab(Guard, () => Enemy({ health: 9 }));
    const root = spawnPrefab(world, captain, child("lamp", child("bulb", PointLight({ intensity: 5 }))));
    const [bulb] = childrenOf(world, childrenOf(world, root)[0]);
    expect([world.size, world.get(bulb, PointLight)]).toMatchObject([3, { range: 6, intensity: 5 }]);
    spawnPrefab(world, Guard);
    expect(seen).toEqual([
      { health: 9, speed: 2 },
      { health: 3, speed: 2 },
    ]);
  });

  test("a model can be a part, and a bad part leaves nothing behind", async () => {
    using app = await startSimulation({ root: projectRoot });
    const { world } = app;
    const loading = world.resource(Assets).loadModel("examples/sprout.glb");
    expect(() => spawnPrefab(world, Guard, child("hat", loading))).toThrow("A promise");
    world.flush();
    expect(world.size).toBe(0);
    const model = await loading;
    const root = spawnPrefab(world, Guard, model);
    expect(world.has(root, Enemy) && world.exists(findNode(world, root, model.nodes[0].name))).toBe(true);
  });
});
