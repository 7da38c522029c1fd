// The viewer without a renderer: what it puts into the world.
import { expect, test } from "bun:test";
import { join } from "node:path";
import {
  Assets,
  createApp,
  DirectionalLight,
  Display,
  defaults,
  Environment,
  Input,
  MeshInstance,
  OrbitControls,
  Transform,
} from "bunsen";
import { UsageError } from "../../engine/base/errors.ts";
import { viewerPlugin } from "../../engine/cli/view.ts";
import { folderWith } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";

/** A triangle at each of two nodes. In one second, clip 0 moves a node 60 along X, and clip 1 moves one 60 along Y. */
function triangles(targets, fields = {}) {
  const floats = [0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 1, 0, 0, 0, 60, 0, 0, 0, 0, 0, 0, 60, 0];
  const data = Buffer.from(Float32Array.from(floats).buffer);
  const accessor = (start, count, type, rest = {}) => ({
    bufferView: 0,
    byteOffset: start * 4,
    componentType: 5126,
    count,
    type,
    ...rest,
  });
  return JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0, 1] }],
    nodes: [{ mesh: 0 }, { mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    animations: targets.map((node, clip) => ({
      name: ["Across", "Up"][clip],
      samplers: [{ input: 1, output: 2 + clip }],
      channels: [{ sampler: 0, target: { node, path: "translation" } }],
    })),
    accessors: [
      accessor(0, 3, "VEC3", { min: [0, 0, 0], max: [2, 2, 0] }),
      accessor(9, 2, "SCALAR", { min: [0], max: [1] }),
      accessor(11, 2, "VEC3"),
      accessor(17, 2, "VEC3"),
    ],
    bufferViews: [{ buffer: 0, byteLength: data.length }],
    buffers: [{ byteLength: data.length, uri: `data:application/octet-stream;base64,${data.toString("base64")}` }],
    ...fields,
  });
}

const folder = folderWith({
  "apart.gltf": triangles([0, 1]),
  "rivals.gltf": triangles([0, 0]),
  "lamp.gltf": triangles([0], {
    extensionsUsed: ["KHR_lights_punctual"],
    extensions: { KHR_lights_punctual: { lights: [{ type: "point" }] } },
    nodes: [{ mesh: 0 }, { extensions: { KHR_lights_punctual: { light: 0 } } }],
  }),
  "far.obj": "v 10 0 0\nv 12 0 0\nv 10 2 0\nf 1 2 3\n",
  "broken.glb": "glTF",
  "white.HDR": Buffer.from(
    "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n\x80\x80\x80\x81\x80\x80\x80\x81",
    "latin1",
  ),
});

async function open(file, ...words) {
  const log = recordingLog();
  const description = { log, maxEntities: 1000, plugins: [defaults({ render: false }), viewerPlugin] };
  const app = await createApp(description).start([join(folder, file), "--headless", ...words]);
  const { world } = app;
  return Object.assign(app, {
    log,
    positions: () => world.query(MeshInstance).map((entity) => world.get(entity, Transform).position.map(Math.round)),
    target: () => world.get(world.single(OrbitControls), OrbitControls).target,
    async press(key, frames = 1) {
      for (const down of [true, false]) world.resource(Input).simulate(key, down);
      for (let frame = 0; frame < frames; frame++) await app.step();
    },
    async drop(...names) {
      const display = world.resource(Display);
      display.events = names.map((name) => ({ type: "drop", path: join(folder, name) }));
      await app.step();
      display.events = [];
      await app.step();
      await world.resource(Assets).settled();
    },
  });
}

test.each([
  ["apart.gltf", [], [15, 0, 0, 0, 15, 0]],
  ["rivals.gltf", [], [15, 0, 0, 0, 0, 0]],
  ["rivals.gltf", ["--animation", "1"], [0, 15, 0, 0, 0, 0]],
  ["rivals.gltf", ["--time", "0.5"], [30, 0, 0, 0, 0, 0]],
  ["rivals.gltf", ["--time", "7.5"], [60, 0, 0, 0, 0, 0]],
])("after a quarter of a second, %s with %j has its nodes at %j", async (file, words, positions) => {
  using app = await open(file, ...words);
  await app.step(0.25);
  expect(app.positions().flat()).toEqual(positions);
});

test("it frames the pose that is held, or else the whole motion", async () => {
  using held = await open("rivals.gltf", "--time", "0.5");
  using playing = await open("rivals.gltf");
  expect(held.target()).toEqual([16, 1, 0]);
  expect(playing.target()).toEqual([31, 1, 0]);
});

test("Space resumes and pauses, and digits and arrows choose a clip", async () => {
  using app = await open("rivals.gltf", "--time", "0.5");
  await app.press("Space", 10);
  await app.press("Space", 10);
  expect(app.positions()[0]).toEqual([40, 0, 0]);
  await app.press("Digit1", 21);
  expect(app.positions()[0]).toEqual([0, 20, 0]);
  await app.press("ArrowRight", 21);
  expect(app.positions()[0]).toEqual([20, 0, 0]);
});

test("an animation that is not there is a usage error that lists those that are", async () => {
  const error = await open("rivals.gltf", "--animation", "2").catch((error) => error);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toContain("0 (Across), 1 (Up)");
});

test("the key light shines only where neither the model nor --env brings light, and headless shows no sky", async () => {
  const lights = [];
  for (const words of [["far.obj"], ["lamp.gltf"], ["far.obj", "--env", join(folder, "white.HDR")]]) {
    using app = await open(...words);
    expect(app.world.resource(Environment)).toMatchObject({ sky: expect.any(Number), showSky: false });
    lights.push(app.world.query(DirectionalLight).length);
  }
  expect(lights).toEqual([1, 0, 0]);
});

test("the last model dropped is framed, and those before it are unloaded", async () => {
  using app = await open("far.obj");
  const { world } = app;
  const [size, { mesh }] = [world.size, world.get(world.single(MeshInstance), MeshInstance)];
  await app.drop("apart.gltf", "lamp.gltf", "far.obj", "far.obj");
  const assets = world.resource(Assets);
  expect([world.size, app.target(), app.log.errors]).toEqual([size, [11, 1, 0], []]);
  expect([assets.has("mesh", mesh), [...assets.models()].length]).toEqual([false, 1]);
});

test("a bad file that is dropped logs its error and leaves the model", async () => {
  using app = await open("apart.gltf");
  await app.drop("broken.glb");
  expect([app.positions().length, app.log.errors]).toEqual([2, [expect.stringContaining("broken.glb")]]);
});

test("a dropped HDR file becomes the sky", async () => {
  using app = await open("far.obj");
  const [assets, environment] = [app.world.resource(Assets), app.world.resource(Environment)];
  const old = environment.sky;
  await app.drop("white.HDR", "white.HDR");
  expect([assets.sky(environment.sky).image.width, assets.has("sky", old)]).toEqual([2, false]);
  expect([app.world.query(DirectionalLight), app.positions().length]).toEqual([[], 1]);
});
