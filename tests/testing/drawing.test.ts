import { expect, test } from "bun:test";
import {
  Assets,
  Camera,
  CustomPasses,
  createApp,
  defineSystem,
  Graphics,
  MeshInstance,
  ParticleEmitter,
  Particles,
  Static,
  shapes,
  sketch,
  Transform,
} from "bunsen";
import { startGame } from "bunsen/testing";
import { findPixels } from "../support/pixels.ts";
import { appWith, failureAtEndOf } from "./apps.ts";

const small = { size: { width: 48, height: 32 }, flags: ["--quality=low"], validate: true };

/** Things come, move once, and go, in frames that nobody looks at. */
const changing = defineSystem("changing", "fixedUpdate", ({ world, time: { tick } }) => {
  const assets = world.resource(Assets);
  if (tick === 1) world.spawn(Camera, Transform({ position: [0, 0, 8] }));
  if (tick < 8) {
    const material = assets.addMaterial({ baseColor: [1, tick / 8, 0, 1], unlit: true });
    const look = MeshInstance({ mesh: assets.addMesh(shapes.box()), material });
    world.spawn(look, Transform({ position: [1.2 * tick - 5, 0, 0] }), ...(tick % 2 ? [Static] : []));
  }
  if (tick === 3) world.spawn(ParticleEmitter({ effect: world.resource(Particles).addEffect(), rate: 200 }));
  if (tick === 9) world.set(world.query(MeshInstance)[1], Transform, { position: [0, 2, 0] });
  if (tick === 10) world.despawn(world.query(MeshInstance)[2]);
});

test("leaving out the frames that nobody looks at gives the same picture", async () => {
  const play = async (render) => {
    using game = await startGame(appWith({ systems: [changing] }), { ...small, render });
    await game.ticks(20);
    const picture = await game.screenshot();
    return { picture, drawCalls: game.world.resource(Graphics).gpu.statistics.drawCalls };
  };
  const [some, all] = await Promise.all([play(true), play("everyFrame")]);
  expect(findPixels(all.picture, (r, _, b) => r > b + 100).share).toBeGreaterThan(0.02);
  expect(some.picture).toEqual(all.picture);
  expect(some.drawCalls).toBeLessThan(all.drawCalls / 4);
});

test("a pass at the start of a frame runs in every one, and not at all without drawing", async () => {
  const countRuns = async (render) => {
    using game = await startGame(appWith(), { ...small, render });
    let runs = 0;
    game.world.resource(CustomPasses).add({ name: "count", at: "start", setup: () => () => runs++ });
    await game.frames(5);
    return runs;
  };
  expect([await countRuns(true), await countRuns(false)]).toEqual([5, 0]);
});

const sketching = (setup) =>
  createApp({
    plugins: [
      sketch((gpu) => {
        setup(gpu);
        return () => {};
      }),
    ],
  });

test("a leaked GPU object fails the test at its end, and without drawing a sketch makes none", async () => {
  const app = sketching((gpu) => gpu.device.createSemaphore({}));
  using drawn = await startGame(app, { render: true });
  expect(failureAtEndOf(drawn)).toContain("GPU objects leaked: 1");
  using undrawn = await startGame(app);
  await undrawn.frames(1);
  expect(undrawn.report().device).toBeNull();
});

test("validation is on unasked, and its errors fail the test at its end", async () => {
  const app = sketching((gpu) => gpu.device.createSampler({ minLod: 2, maxLod: 1 })[Symbol.dispose]());
  using game = await startGame(app, { render: true });
  expect(failureAtEndOf(game)).toContain("VUID-VkSamplerCreateInfo-maxLod-01973");
});
