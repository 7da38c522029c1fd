import { expect, test } from "bun:test";
import { defineComponent, defineSystem, f32, Random } from "bunsen";
import * as fc from "fast-check";
import { orderSystems } from "../../engine/ecs/schedule.ts";
import { STAGES } from "../../engine/ecs/system.ts";
import { Time } from "../../engine/ecs/time.ts";
import { everyTick, startSimulation } from "../support/apps.ts";

const order = (options) =>
  orderSystems(Object.entries(options).map(([name, each]) => defineSystem(name, "update", () => {}, each))).map(
    ({ name }) => name,
  );

/** Gives the number of ticks that the frame had. */
function runFrame(time, seconds) {
  const before = time.tick;
  time.beginFrame(seconds);
  while (time.tickIsDue) time.beginTick();
  time.endTicks();
  return time.tick - before;
}

test("stages run in order, the fixed ones once for each tick that is due", async () => {
  const calls = [];
  const systems = STAGES.toReversed().map((stage) =>
    defineSystem(stage, stage, ({ time }) => void calls.push([stage, time.delta])),
  );
  using app = await startSimulation({ systems, ticksPerSecond: 10 });
  await app.step(0.2);
  const tick = [
    ["preFixedUpdate", 0.1],
    ["fixedUpdate", 0.1],
    ["postFixedUpdate", 0.1],
  ];
  expect(calls).toEqual([
    ["startup", 0],
    ["input", 0.2],
    ...tick,
    ...tick,
    ["update", 0.2],
    ["postUpdate", 0.2],
    ["render", 0.2],
  ]);
});

test("systems keep the order they were added in, unless told otherwise", () => {
  expect(order({ a: {}, b: {}, c: {} })).toEqual(["a", "b", "c"]);
  expect(order({ a: { after: ["c"] }, b: {}, c: {} })).toEqual(["c", "a", "b"]);
  expect(order({ a: { last: true }, b: {}, c: { before: ["b"] } })).toEqual(["c", "b", "a"]);
});

test("an impossible order is explained", () => {
  expect(() => order({ a: { after: ["b"] }, b: { after: ["a"] } })).toThrow("a, which follows b, which follows a");
  expect(() => order({ a: { after: ["typo"] } })).toThrow('"typo", which is not in update');
  expect(() => defineSystem("a", "Update", () => {})).toThrow('"Update" is not a stage');
});

test("a despawn takes effect before the next system, and `when` holds a system back", async () => {
  const sizes = [];
  const systems = [
    defineSystem("despawn", "update", ({ world }) => {
      world.despawn(world.spawn());
      sizes.push(world.size);
    }),
    defineSystem("never", "update", ({ world }) => world.spawn(), { when: () => false }),
    defineSystem("count", "update", ({ world }) => sizes.push(world.size)),
  ];
  using app = await startSimulation({ systems });
  await app.step();
  expect(sizes).toEqual([1, 0]);
});

test("only startup systems may be async, and names are unique", async () => {
  using app = await startSimulation({ systems: [everyTick(async () => {})] });
  await expect(app.step()).rejects.toThrow('"every tick" is async');
  await expect(startSimulation({ systems: [everyTick(() => {}), everyTick(() => {})] })).rejects.toThrow("both called");
});

test("with any frame times, the moment drawn is the moment of the frame", () => {
  const property = fc.property(
    fc.array(fc.double({ min: 0, max: 0.2, noNaN: true }), { minLength: 1, maxLength: 200 }),
    (frames) => {
      const time = new Time(60);
      let [ticks, now] = [0, 0];
      for (const seconds of frames) {
        ticks += runFrame(time, seconds);
        now += seconds;
        expect(time.blend).toBeWithin(0, 1 + 1e-9);
        expect((ticks - 1 + time.blend) / 60).toBeCloseTo(now, 6);
      }
    },
  );
  fc.assert(property, { seed: 1 });
});

test("frames of 1/60 s have exactly one tick each, and a stall does not cause a burst", () => {
  const time = new Time(60);
  expect(new Set(Array.from({ length: 100_000 }, () => runFrame(time, 1 / 60)))).toEqual(new Set([1]));
  expect(runFrame(time, 5)).toBe(15);
});

test("the generator is xoshiro128**", () => {
  const random = new Random();
  random.state.set([1, 2, 3, 4]);
  // The first outputs of the authors' reference program from this state.
  expect(Array.from({ length: 4 }, () => random.next() * 2 ** 32)).toEqual([11520, 0, 5927040, 70819200]);
});

test("a seed fixes the sequence, and integers cover their range evenly", () => {
  const draw = (seed) =>
    Array.from(
      { length: 6000 },
      (
        (random) => () =>
          random.integer(1, 6)
      )(new Random(seed)),
    );
  expect(draw(1)).toEqual(draw(1));
  expect(draw(1)).not.toEqual(draw(2));
  const faces = Object.groupBy(draw(1), (face) => face);
  expect(Object.keys(faces)).toEqual(["1", "2", "3", "4", "5", "6"]);
  // Four standard deviations of a binomial with n = 6000 and p = 1/6.
  for (const throws of Object.values(faces)) expect(throws.length).toBeWithin(1000 - 116, 1000 + 116);
});

test("the state hash follows the simulation, not the frame rate", async () => {
  const Height = defineComponent("Height", { value: f32() });
  const hash = async (frameRate, nudge = 0) => {
    using app = await startSimulation({
      systems: [everyTick(({ world, random }) => world.spawn(Height({ value: random.next() })))],
    });
    for (let frame = 0; frame < frameRate; frame++) await app.step(1 / frameRate);
    app.world.store(Height).value[30] += nudge;
    return app.report().stateHash;
  };
  expect([await hash(20), await hash(144)]).toEqual([await hash(60), await hash(60)]);
  expect(await hash(60, 1e-3)).not.toBe(await hash(60));
});
