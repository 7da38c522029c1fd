import { describe, expect, test } from "bun:test";
import { join } from "node:path";
import { Assets, animatorOf, findNode, Static, spawnModel, Transform, worldMatrix } from "bunsen";
import { mat4 } from "gl-matrix";
import { Playing } from "../../engine/animation/components.ts";
import { spawnedModel } from "../../engine/scene/models.ts";
import { SceneGraph } from "../../engine/scene/scene-graph.ts";
import { everyFrame, everyTick, startSimulation } from "../support/apps.ts";
import { corpus } from "../support/files.ts";
import { aboutZ, channel, clip, model, node } from "./models.ts";

const [BODY, ARM] = [0, 1];
const move = (target, from, to, how?) => channel(target, "position", [0, 1], [from, 0, 0, to, 0, 0], how);
const FIGURE = model([node("body", { position: [-8, 0, 0] }), node("arm", { position: [2, 0, 0], weights: [0.5] })], {
  animations: [
    clip("walk", move(BODY, 0, 60)),
    clip("ten", move(BODY, 10, 10)),
    clip("twenty", move(BODY, 20, 20)),
    clip("wave", move(ARM, 6, 6), channel(ARM, "rotation", [0], aboutZ(120)), channel(ARM, "weights", [0, 1], [0, 1])),
    clip("blink", channel(BODY, "position", [0, 0.025, 1], [0, 0, 0, 5, 0, 0, 5, 0, 0], "step")),
  ],
});

async function stage(options?) {
  const app = await startSimulation(options);
  const { world } = app;
  const root = spawnModel(world, FIGURE);
  return Object.assign(app, {
    root,
    figure: animatorOf(world, root),
    x: (name = "body") => world.get(findNode(world, root, name), Transform).position[0],
    drawnX: () =>
      world.resource(SceneGraph).worldMatrix(mat4.create(), findNode(world, root, "body"), app.time.blend)[12],
    weight: () => spawnedModel(world, root).weights[ARM][0],
    async ticks(count) {
      for (let tick = 0; tick < count; tick++) await app.step();
    },
  });
}

describe("playing", () => {
  test.each([
    [{}, 75, 15],
    [{ speed: 0.5 }, 30, 15],
    [{ speed: -1 }, 10, 50],
    [{ speed: -2 }, 40, 40],
    [{ time: 0.5 }, 6, 36],
    [{ loop: false }, 75, 60],
    [{ loop: false, speed: -1 }, 75, 0],
  ])("with %j, after %d ticks a walk of 60 metres a second is at %d", async (options, ticks, x) => {
    using app = await stage();
    app.figure.play("walk", options);
    await app.ticks(ticks);
    expect(app.x()).toBeCloseTo(x, 3);
  });

  test("a clip finishes in the tick that reaches its end, then costs nothing, and can be played again", async () => {
    using app = await stage();
    app.figure.play(0, { loop: false });
    await app.ticks(59);
    expect([app.figure.clip, app.figure.finished]).toEqual(["walk", false]);
    await app.ticks(1);
    expect([app.figure.finished, app.world.query(Playing)]).toEqual([true, []]);
    app.figure.play(0, { loop: false });
    expect([app.figure.finished, app.x()]).toEqual([false, 0]);
  });

  test("asking for the same clip every tick neither restarts it nor its fade", async () => {
    using app = await stage({ systems: [everyTick(() => app.figure.play("walk", { fade: 0.25 }))] });
    await app.ticks(15);
    expect(app.x()).toBeCloseTo(15, 3);
  });

  test("a pause holds the pose, seeking changes it at once, and play goes on from there", async () => {
    using app = await stage();
    app.figure.play("walk");
    app.figure.paused = true;
    app.figure.time = 0.5;
    expect(app.x()).toBe(30);
    await app.ticks(5);
    expect([app.x(), app.figure.time, app.world.query(Playing)]).toEqual([30, 0.5, []]);
    app.figure.paused = false;
    await app.ticks(5);
    expect(app.x()).toBeCloseTo(35, 3);
  });

  test("clips play together, and stopping gives the rest pose", async () => {
    using app = await stage();
    app.figure.play(["walk", "wave"]);
    await app.ticks(15);
    expect([app.x(), app.x("arm"), app.weight()]).toEqual([15, 6, 0.25]);
    app.figure.stop();
    expect([app.x(), app.x("arm"), app.weight(), app.figure.finished]).toEqual([-8, 2, 0.5, true]);
  });

  test("morph weights that are set by hand last while other properties are animated", async () => {
    using app = await stage();
    app.figure.play("walk");
    app.figure.setMorphWeights([0.75]);
    await app.ticks(2);
    expect(app.weight()).toBe(0.75);
    expect(() => app.figure.setMorphWeights([1, 1], "arm")).toThrow("has 1 morph targets, not 2");
    expect(() => app.figure.setMorphWeights([1], "body")).toThrow("has no morph targets");
  });
});

describe("fading", () => {
  test("a property that only one clip animates fades against the rest pose", async () => {
    using app = await stage();
    app.figure.play("ten");
    app.figure.play("wave", { fade: 1 });
    await app.ticks(15);
    expect([app.x(), app.x("arm")]).toEqual([0.75 * 10 + 0.25 * -8, 0.75 * 2 + 0.25 * 6]);
    const { rotation } = app.world.get(findNode(app.world, app.root, "arm"), Transform);
    expect(rotation).toEqual(aboutZ(30).map((value) => expect.closeTo(value, 5)));
    await app.ticks(45);
    expect([app.x(), app.x("arm")]).toEqual([-8, 6]);
  });

  test("a fade that is interrupted goes on from the blend that it had reached", async () => {
    using app = await stage();
    app.figure.play("ten");
    app.figure.play("twenty", { fade: 1 });
    await app.ticks(30);
    app.figure.play("walk", { fade: 0.5, speed: 0 });
    expect(app.x()).toBeCloseTo(15, 4);
    await app.ticks(10);
    expect(app.x()).toBeCloseTo(10, 4);
    await app.ticks(20);
    expect(app.x()).toBe(0);
  });

  test("stopping can fade, and a cut ends a fade", async () => {
    using app = await stage();
    app.figure.play("ten");
    app.figure.stop({ fade: 0.5 });
    await app.ticks(15);
    expect(app.x()).toBeCloseTo(1, 4);
    app.figure.stop();
    expect([app.x(), app.world.query(Playing)]).toEqual([-8, []]);
  });

  test("restarting in every tick does not pile clips up", async () => {
    using app = await stage({ systems: [everyTick(() => app.figure.play("ten", { fade: 0.1, time: 0 }))] });
    await app.ticks(500);
    expect(app.world.size).toBeLessThan(60);
    expect(app.x()).toBeCloseTo(10, 1);
  });
});

describe("drawing", () => {
  test.each([everyTick, everyFrame])("the first frame after play shows the new pose in full", async (system) => {
    for (const frame of [2, 4]) {
      using app = await stage({ systems: [system(({ time }) => time.frame >= frame && app.figure.play("ten"))] });
      while (app.figure.clip === undefined) await app.step(1 / 144);
      expect(app.drawnX()).toBeCloseTo(10, 4);
    }
  });

  test.each([1, 2])("a pose that is set after %d frames is drawn, whether or not a tick follows", async (frames) => {
    using app = await stage();
    for (let frame = 0; frame < frames; frame++) await app.step(1 / 144);
    app.figure.play("ten");
    await app.step(1 / 144);
    expect(app.drawnX()).toBeCloseTo(10, 4);
  });

  test("frames between ticks are smooth, but none is drawn in the middle of a loop's jump", async () => {
    using app = await stage();
    app.figure.play("walk");
    for (let frame = 1; frame < 160; frame++) {
      await app.step(1 / 144);
      const metres = (60 * frame) / 144;
      if (metres < 59 || metres > 61) expect(app.drawnX()).toBeCloseTo(metres % 60, 3);
      else expect(Math.abs(app.drawnX() - 30)).toBeGreaterThan(28);
    }
  });

  test("a step is never drawn half way", async () => {
    using app = await stage();
    app.figure.play("blink");
    const seen = new Set();
    for (let frame = 0; frame < 12; frame++) {
      await app.step(1 / 144);
      seen.add(app.drawnX().toFixed(3));
    }
    expect([...seen]).toEqual(["0.000", "5.000"]);
  });
});

test("the state hash sees playback, and does not depend on the frame rate", async () => {
  async function hash(rate, speed) {
    using app = await stage();
    app.figure.play("ten", { speed, fade: 2 });
    for (let frame = 0; frame < rate; frame++) await app.step(1 / rate);
    return app.report().stateHash;
  }
  expect(await hash(144, 0.5)).toBe(await hash(20, 0.5));
  expect(await hash(20, 0.25)).not.toBe(await hash(20, 0.5));
});

test("nothing outlives the root, and whoever gets a despawned node's id is left alone", async () => {
  using app = await stage();
  const { world, figure } = app;
  figure.play(["walk", "wave"], { fade: 1 });
  const body = findNode(world, app.root, "body");
  world.despawn(body);
  world.flush();
  const stranger = world.spawn(Transform);
  await app.ticks(3);
  expect([stranger, world.get(stranger, Transform).position]).toEqual([body, [0, 0, 0]]);
  world.despawn(app.root);
  await app.ticks(1);
  expect(world.size).toBe(1);
  expect(() => figure.play("walk")).toThrow("has been despawned");
});

test("mistakes are explained, and change nothing", async () => {
  using app = await stage();
  const { world, figure } = app;
  expect(() => figure.play("Walk")).toThrow('test.glb has no animation "Walk". It has "walk", "ten", "twenty", "wave"');
  expect(() => figure.play(5)).toThrow('no animation "5"');
  expect(() => figure.play(0, { speed: Number.NaN })).toThrow("speed cannot be NaN");
  expect(figure.clip).toBeUndefined();
  expect(() => animatorOf(world, world.spawn(Transform))).toThrow("not the root of a model");
  expect(() => animatorOf(world, spawnModel(world, FIGURE, Static)).play(0)).toThrow("Static");
});

test.skipIf(!corpus)("every clip of the public animated models gives finite poses throughout", async () => {
  using app = await startSimulation();
  const { world } = app;
  const files = [...new Bun.Glob("**/{Animation_*,InterpolationTest,Fox,AnimatedMorphCube}.gl{b,tf}").scanSync(corpus)];
  expect(files.length).toBeGreaterThan(20);
  for (const file of files) {
    const loaded = await world.resource(Assets).loadModel(join(corpus, file));
    const root = spawnModel(world, loaded);
    for (const index of loaded.animations.keys()) {
      animatorOf(world, root).play(index, { fade: 0.5, speed: 1.7 });
      for (let frame = 0; frame < 12; frame++) {
        await app.step(0.25);
        const numbers = spawnedModel(world, root).nodes.flatMap((entity) => [...worldMatrix(world, entity)]);
        expect([file, numbers.every(Number.isFinite)]).toEqual([file, true]);
      }
    }
    world.despawn(root);
  }
});
