import { expect, test } from "bun:test";
import { ParticleEmitter, Particles, Transform } from "bunsen";
import * as fc from "fast-check";
import { BIRTH_WORDS } from "../../engine/scene/particles/birth-queue.ts";
import { startSimulation } from "../support/apps.ts";
import { findPixels, pixelAt, within } from "../support/pixels.ts";
import { isLit, largestDifference, passesOfAFrame, shareStage, shows } from "./stage.ts";

let stage = null;
shareStage((shared) => {
  stage = shared;
});

const DOT = { speed: 0, spread: 0, size: 1, softness: 0, color: [1, 1, 1], lifetime: 5 };

function begin(effect) {
  const particles = stage.world.resource(Particles);
  particles.clear();
  return { particles, effect: particles.addEffect({ ...DOT, ...effect }) };
}

async function run(seconds, frames = Math.ceil(seconds * 4)) {
  for (let frame = 0; frame < frames; frame++) await stage.step(seconds / frames);
}

/** The position of each particle of the only live effect, as the compute pass leaves it. */
async function positions() {
  const gpu = stage.gpu();
  let results = null;
  gpu.computePass = (description, record) => {
    if (description.name === "particles") [results] = description.writes;
    Object.getPrototypeOf(gpu).computePass.call(gpu, description, record);
  };
  await stage.step(0);
  delete gpu.computePass;
  const floats = new Float32Array(results.read());
  const { alive } = stage.world.resource(Particles);
  return Array.from({ length: alive }, (_, index) => [...floats.subarray(index * 12, index * 12 + 3)]);
}

const near = (point, slack = 1e-3) => point.map((value) => within(value, slack));

test.each([3, 20])("a particle flies as a thrown body does, in %d frames", async (frames) => {
  const { particles, effect } = begin({ speed: 5, direction: [3, 4, 0], gravity: [0, -10, 0] });
  particles.burst(effect, [-2, 1, 0], { count: 1 });
  const t = 0.6;
  await run(t, frames);
  const [x, y] = [-2 + 3 * t, 1 + 4 * t - 5 * t * t];
  expect(await positions()).toEqual([near([x, y, 0])]);
  const seen = findPixels(await stage.screenshot(), isLit);
  expect([seen.x, seen.y, seen.share * 64]).toEqual([
    within(32 + 8 * x, 0.3),
    within(32 - 8 * y, 0.3),
    within(Math.PI / 4, 0.06),
  ]);
});

test.each([0.05, 3])("with a drag of %d it follows the equation of motion, integrated in small steps", async (drag) => {
  const { particles, effect } = begin({ speed: 4, gravity: [0, -10, 0], drag });
  particles.burst(effect, [0, 0, 0], { count: 1, direction: [1, 0, 0] });
  await run(1);
  let [x, y, across, up] = [0, 0, 4, 0];
  for (let step = 0, h = 1e-5; step < 1e5; step++)
    [x, y, across, up] = [x + across * h, y + up * h, across - drag * across * h, up - (10 + drag * up) * h];
  expect(await positions()).toEqual([near([x, y, 0])]);
});

test("a spread fills its cone evenly, speeds fill their range, and a plane keeps them flat", async () => {
  const { particles, effect } = begin({ speed: [1, 3], spread: 60, size: 0.01 });
  particles.burst(effect, [0, 0, 0], { count: 4000 });
  await run(1);
  const points = await positions();
  const summary = (values) => [
    Math.min(...values),
    values.reduce((a, b) => a + b) / values.length,
    Math.max(...values),
  ];
  // Over a cap of a sphere, height is uniform.
  expect(summary(points.map((point) => point[1] / Math.hypot(...point)))).toEqual(near([0.5, 0.75, 1], 0.01));
  expect(summary(points.map((point) => Math.hypot(...point)))).toEqual(near([1, 2, 3], 0.03));

  particles.burst(begin({ speed: 2, spread: 180, plane: [0, 1, 0] }).effect, [0, 1, 0], { count: 50 });
  await run(1);
  for (const [x, y, z] of await positions()) expect([Math.hypot(x, z), y]).toEqual(near([2, 1], 0.01));
});

test("size and colour pass through their stops, times the burst's tint and scale", async () => {
  const color = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const { particles, effect } = begin({ lifetime: 1, size: [0, 2], color });
  particles.burst(effect, [0, 0, 0], { count: 1, tint: [1, 1, 0.5], scale: 2 });
  await run(0.75);
  const picture = await stage.screenshot();
  expect(pixelAt(picture, 32, 32)).toEqual(shows([0, 0.5, 0.25]));
  expect(findPixels(picture, isLit).share * 64).toEqual(within(Math.PI * 1.5 ** 2, 0.2));
});

test("light adds, smoke covers, and walls hide both", async () => {
  stage.spawnSquare({ position: [0, 0, -5], scale: [8, 8, 1] }, { tint: [0.4, 0.4, 0.4, 1] });
  stage.spawnSquare({ position: [0, 0, 5] }, { tint: [0, 0, 1, 1] });
  const { particles, effect: light } = begin({ color: [0.5, 0, 0, 0.5] });
  const smoke = particles.addEffect({ ...DOT, color: [0.5, 0, 0, 0.5], blend: "alpha" });
  for (const [effect, x] of [
    [light, -2],
    [smoke, 2],
    [light, 0],
    [smoke, 0],
  ])
    particles.burst(effect, [x, 0, 0], { count: 1 });
  const picture = await stage.picture();
  expect([16, 48, 32].map((x) => pixelAt(picture, x, 32))).toEqual([
    shows([0.65, 0.4, 0.4]),
    shows([0.45, 0.2, 0.2]),
    [0, 0, 255],
  ]);
});

test("particles follow pause and time scale, and screenshots do not move them", async () => {
  const { particles, effect } = begin({ speed: 4 });
  particles.burst(effect, [0, 0, 0], { count: 1 });
  stage.time.scale = 0.5;
  const first = await stage.picture(0.25);
  expect(largestDifference(first, await stage.screenshot())).toBe(0);
  Object.assign(stage.time, { scale: 1, paused: true });
  await run(0.5);
  stage.time.paused = false;
  expect(await positions()).toEqual([near([0, 0.5, 0])]);
});

test("an emitter gives off its rate evenly in time, the way that it is turned, without using the game's random", async () => {
  const { effect } = begin({ speed: 1 });
  const state = String(stage.random.state);
  const quarterTurn = [0, 0, -Math.SQRT1_2, Math.SQRT1_2];
  stage.world.spawn(ParticleEmitter({ effect, rate: 10 }), Transform({ position: [0, 2, 0], rotation: quarterTurn }));
  await run(0.75);
  expect(await positions()).toEqual([1, 2, 3, 4, 5, 6, 7].map((nth) => near([0.75 - nth / 10, 2, 0])));
  expect(String(stage.random.state)).toBe(state);
});

test("each of many bursts keeps its place and is sent once, and dead ones cost no pass", async () => {
  const { particles, effect } = begin({ lifetime: 0.6, size: 0.01 });
  for (let frame = 0; frame < 8; frame++) {
    for (let index = 0; index < 100; index++) particles.burst(effect, [frame, index, 0], { count: 2 });
    await stage.step(0.25);
  }
  const { uploadedBytes } = stage.gpu().statistics;
  const expected = Array.from({ length: 400 }, (_, at) => [6 + Math.floor(at / 200), (at >> 1) % 100, 0]);
  expect(await positions()).toEqual(expected);
  expect(stage.gpu().statistics.uploadedBytes).toBe(uploadedBytes);
  await run(0.5);
  expect(await passesOfAFrame(stage)).not.toContain("particles");
});

test("flight is unbroken where the clock and the numbering wrap around", async () => {
  const { particles, effect } = begin({ speed: 1 });
  particles.now = 600 * 1000 - 0.1;
  Object.assign(particles.queueOf(effect), { oldest: 2 ** 32 - 1, born: 2 ** 32 - 1 });
  for (const x of [1, 2]) particles.burst(effect, [x, 0, 0], { count: 2 });
  await run(0.5);
  expect(await positions()).toEqual([1, 1, 2, 2].map((x) => near([x, 0.5, 0])));
});

test("the newest particles within their lifetime and the limit are the ones kept", () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.nat(3)), { maxLength: 300, size: "max" });
  const property = fc.property(steps, fc.integer({ min: 1, max: 4000 }), (bursts, limit) => {
    const particles = new Particles();
    const effect = particles.addEffect({ lifetime: 100.5, limit });
    let model = [];
    for (const [count, seconds] of bursts) {
      particles.burst(effect, [particles.now, 0, 0], { count });
      model = [...model, ...Array(count).fill(particles.now)].slice(-limit);
      particles.advance(seconds);
      model = model.filter((birth) => particles.now - birth < 100.5);
      const { floats, first } = particles.queueOf(effect);
      if (particles.alive !== model.length || floats[first * BIRTH_WORDS] !== model[0]) return false;
    }
    return true;
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("mistakes are named, and with no renderer bursts still end", async () => {
  using app = await startSimulation();
  const particles = app.world.resource(Particles);
  expect(() => particles.addEffect({ colour: [1, 1, 1] })).toThrow('no option "colour"');
  const slips = { lifetime: 0, speed: [1, 2, 3], gravity: -9.8, color: 0xff8800, size: [], blend: "add", drag: NaN };
  for (const [key, value] of Object.entries(slips))
    expect(() => particles.addEffect({ [key]: value })).toThrow(`effect's ${key} must be`);
  const effect = particles.addEffect({ lifetime: 0.3 });
  expect(() => particles.burst(7, [0, 0, 0])).toThrow("No particle effect has the handle 7");
  expect(() => particles.burst(effect, [0, 0])).toThrow("position must be three numbers");
  expect(() => particles.burst(effect, [0, 0, 0], 30)).toThrow("A burst takes an object");
  particles.burst(effect, [0, 0, 0]);
  await app.step(0.2);
  expect(particles.alive).toBe(16);
  await app.step(0.2);
  expect(particles.alive).toBe(0);
});
