import { expect, test } from "bun:test";
import { Collider, Cosmetic, defineComponent, f32, f64, Input, physicsPlugin, RigidBody, Transform, u8 } from "bunsen";
import { createLastLight } from "../../game/app.ts";
import { everyFrame, everyTick, startSimulation } from "../support/apps.ts";
import { folderWith } from "../support/files.ts";

const RATES = [() => 1 / 60, () => 1 / 30, () => 1 / 144, (frame) => ((frame * 37) % 11) / 97];
const Mark = defineComponent("Mark", { single: f32(), double: f64(), byte: u8() });

/** The hash after every tenth tick. `script` gives the input for the next tick. */
async function hashesOf(starting, ticks, secondsOf, script = () => {}) {
  using app = await starting;
  const hashes = [];
  app.watch({
    afterTick() {
      if (app.time.tick % 10 === 0 && app.time.tick <= ticks) hashes.push(app.report().stateHash);
      script(app);
    },
  });
  while (app.time.tick < ticks) await app.step(secondsOf(app.time.frame));
  return hashes;
}

async function expectSameAtEveryRate(start, ticks, script) {
  const runs = [];
  for (const [index, rate] of RATES.entries()) runs.push(await hashesOf(start(index), ticks, rate, script));
  expect(new Set(runs[0]).size).toBe(ticks / 10);
  for (const run of runs) expect(run).toEqual(runs[0]);
}

test("falling bodies and a cosmetic entity that frames move hash alike at any frame rate", async () => {
  const drop = everyTick(({ world, random, time }) => {
    if (time.tick === 1) world.spawn(Cosmetic, Mark);
    if (time.tick % 4 === 0)
      world.spawn(Transform({ position: [random.next(), 0, random.next()] }), RigidBody, Collider);
  });
  const decorate = everyFrame(({ world, time }) => {
    for (const entity of world.query(Cosmetic)) world.set(entity, Mark, { single: time.frame });
  });
  await expectSameAtEveryRate(() => startSimulation({ plugins: [physicsPlugin()], systems: [drop, decorate] }), 120);
});

test("the order of a query does not depend on whether a frame ran it between two ticks", async () => {
  const orderAt = async (seconds) => {
    const churn = everyTick(({ world, time }) => {
      if (time.tick % 2 === 1) world.remove(world.query(Mark)[0], Mark);
      else for (let count = 0; count < 2; count++) world.spawn(Mark);
    });
    using app = await startSimulation({ systems: [churn, everyFrame(({ world }) => void world.query(Mark))] });
    for (let count = 0; count < 5; count++) app.world.spawn(Mark);
    while (app.time.tick < 4) await app.step(seconds);
    return app.world.query(Mark);
  };
  expect(await orderAt(1 / 30)).toEqual(await orderAt(1 / 60));
});

const SIZES = ["1280x720", "300x700", "64x64", "3840x2160"];
const lastLight = (flag) => (index) =>
  createLastLight()
    .within({ drawing: "never", dataFolder: folderWith() })
    .start(["--headless", "--seed=4", `--size=${SIZES[index]}`, flag]);

test("the sample's bot plays alike at any frame rate and size", () =>
  expectSameAtEveryRate(lastLight("--autoplay"), 150));

test("the sample plays scripted keys alike at any frame rate and size", () =>
  expectSameAtEveryRate(lastLight("--start"), 100, ({ world, time }) => {
    for (const [index, key] of ["KeyW", "KeyD", "Space", "ShiftLeft", "KeyJ"].entries())
      world.resource(Input).simulate(key, time.tick % (23 + 7 * index) < 12);
  }));

async function hashAfter(change) {
  using app = await startSimulation();
  const entities = [app.world.spawn(Mark({ single: 1 })), app.world.spawn(Mark({ single: 2 })), app.world.spawn()];
  change(app.world, entities, app.world.store(Mark));
  return app.report().stateHash;
}

test("the hash tells apart any field, and which entity has it", async () => {
  const changes = [
    () => {},
    (_, [first], { single }) => single.set([2, 1], first),
    (_, [first], { single }) => single.set([-1, -2], first),
    (_, [first], { double }) => double.set([Number.MIN_VALUE], first),
    (_, [, second], { double }) => double.set([2], second),
    (_, [first], { byte }) => byte.set([1], first),
    (world, [, , third]) => world.add(third, Mark),
  ];
  expect(new Set(await Promise.all(changes.map(hashAfter))).size).toBe(changes.length);
});

test("the hash ignores the order of adding, and the sign of a NaN", async () => {
  const readd = (world, [first]) => {
    world.remove(first, Mark);
    world.query(Mark);
    world.add(first, Mark({ single: 1 }));
  };
  expect(await hashAfter(readd)).toBe(await hashAfter(() => {}));
  const withBits = (bits) => hashAfter((_, [first], { single }) => new Uint32Array(single.buffer).set([bits], first));
  expect(await withBits(0xffc00000)).toBe(await withBits(0x7fc00000));
});
