import { expect, test } from "bun:test";
import {
  animatorOf,
  Camera,
  Collider,
  ColliderShape,
  defineComponent,
  Environment,
  findNode,
  Graphics,
  MeshInstance,
  Parent,
  Physics,
  physicsPlugin,
  Sprite,
  Sprites,
  spawnModel,
  Transform,
  tintModel,
} from "bunsen";
import { Deformations } from "../../engine/scene/deformations.ts";
import { gltfFile } from "../assets/gltf-fixtures.ts";
import { startLive } from "../assets/live-fixtures.ts";
import { pngRow } from "../assets/png-fixtures.ts";
import { findPixels, pixelAt } from "../support/pixels.ts";

/** A GLB of these root nodes, whose one mesh has this many parts. */
function glb(nodes, parts = 1) {
  const file = gltfFile();
  Object.assign(file.json, { nodes, scenes: [{ nodes: [...nodes.keys()] }] });
  for (let part = 1; part < parts; part++)
    file.json.meshes[0].primitives.push({
      attributes: { POSITION: file.floats([0, 0, part, 1, 0, 0, 0, 1, 0], "VEC3") },
    });
  return file.glb();
}
const [body, hand] = [
  { name: "body", mesh: 0 },
  { name: "hand", mesh: 0 },
];

test.concurrent("a spawned model gains and loses nodes and parts, and keeps what the game did to it", async () => {
  using app = await startLive({ "a.glb": glb([body, hand]) });
  const { world, assets } = app;
  const Health = defineComponent("Health");
  const root = spawnModel(world, await assets.loadModel("a.glb"), Health);
  const [bodyNode, handNode] = ["body", "hand"].map((name) => findNode(world, root, name));
  const sword = world.spawn(Parent({ entity: handNode }));
  world.set(bodyNode, Transform, { scale: [2, 2, 2] });
  tintModel(world, root, [1, 0, 0]);
  const size = world.size;

  await app.save("a.glb", glb([{ name: "hat" }, { name: "tail" }, { ...body, translation: [0, 5, 0] }], 2));
  expect(findNode(world, root, "body")).toBe(bodyNode);
  expect(world.get(bodyNode, Transform)).toMatchObject({ position: [0, 5, 0], scale: [2, 2, 2] });
  const drawn = world.query(MeshInstance).map((entity) => world.get(entity, MeshInstance));
  expect(drawn.toSorted((a, b) => a.mesh - b.mesh)).toMatchObject([
    { mesh: 1, tint: [1, 0, 0, 1] },
    { mesh: 2, tint: [1, 0, 0, 1] },
  ]);
  expect(app.log.warnings).toEqual([expect.stringContaining('"hand" is gone')]);

  await app.save("a.glb", glb([body, hand]));
  expect([findNode(world, root, "hand"), world.get(sword, Parent).entity]).toEqual([handNode, handNode]);
  expect(world.query(MeshInstance).toSorted()).toEqual([bodyNode, handNode]);
  expect([world.size, world.has(root, Health), assets.has("mesh", 2)]).toEqual([size, true, false]);
});

test.concurrent("a part that was spawned by hand outlives a cut file, and takes a material that is split off", async () => {
  const obj = (material, x) =>
    `mtllib a.mtl\nv 0 0 0\nv ${x} 0 0\nv 0 1 0\no a\nusemtl red\nf 1 2 3\no b\nusemtl ${material}\nf 1 2 3\n`;
  using app = await startLive({ "a.obj": obj("red", 1), "a.mtl": "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n" });
  const { world, assets } = app;
  const [part] = (await assets.loadModel("a.obj")).nodes[1].parts;
  assets.setMaterial(part.material, { castShadow: false });
  const entity = world.spawn(MeshInstance(part));
  await app.save("a.obj", obj("blue", 2).split("o b")[0]);
  expect(app.log.warnings).toEqual([expect.stringContaining("cannot follow")]);
  await app.save("a.obj", obj("blue", 2));
  expect(world.get(entity, MeshInstance)).toMatchObject(part);
  expect(assets.mesh(part.mesh).bounds.max[0]).toBe(2);
  expect(assets.material(part.material)).toMatchObject({ baseColor: [0, 0, 1, 1], castShadow: false });
});

test.concurrent("a clip plays on from its time with new keys and a new skin, and stops if it goes", async () => {
  const file = (joints, clips) => {
    const file = gltfFile().skin(...joints.map((name) => ({ name })));
    for (const [name, reach] of Object.entries(clips)) {
      file.animate("translation", [0, 1], file.floats([0, 0, 0, reach, 0, 0], "VEC3"), "LINEAR", joints.length);
      file.json.animations.at(-1).name = name;
    }
    return file.glb();
  };
  using app = await startLive({ "a.glb": file(["hip"], { walk: 1 }) });
  const { world } = app;
  const root = spawnModel(world, await app.assets.loadModel("a.glb"));
  const [animator, hip] = [animatorOf(world, root), findNode(world, root, "hip")];
  animator.play("walk", { time: 0.5 });
  await app.save("a.glb", file(["tail", "hip"], { idle: 0, walk: 6 }));
  expect([animator.clip, world.get(hip, Transform).position[0]]).toEqual(["walk", 3]);
  expect([...world.resource(Deformations).skins.values()][0].joints).toEqual([findNode(world, root, "tail"), hip]);
  await app.step(0.1);
  expect(animator.time).toBeGreaterThan(0.55);
  await app.save("a.glb", file(["hip"], { idle: 0 }));
  expect([animator.clip, world.get(hip, Transform).position[0]]).toEqual([undefined, 0]);
  expect(app.log.warnings).toEqual([expect.stringContaining('"walk"')]);
});

test.concurrent("a collider follows its mesh, unless that has no area", async () => {
  const floor = (y, side = 9) => gltfFile([-side, y, -side, side, y, -side, 0, y, side]).glb();
  using app = await startLive({ "a.glb": floor(1) }, { plugins: [physicsPlugin()] });
  const [part] = (await app.assets.loadModel("a.glb")).nodes[0].parts;
  app.world.spawn(MeshInstance(part), Collider({ shape: ColliderShape.triangles }));
  const depth = () =>
    app
      .step(0.05)
      .then(() => app.world.resource(Physics).castRay({ origin: [0, 10, 0], direction: [0, -1, 0] }).distance);
  expect(await depth()).toBeCloseTo(9);
  await app.save("a.glb", floor(4));
  expect(await depth()).toBeCloseTo(6);
  await app.save("a.glb", floor(2, 0));
  expect(await depth()).toBeCloseTo(6);
  expect(app.log.warnings).toEqual([expect.stringContaining("no area")]);
});

test("the picture follows a model, a texture, a sprite and a sky, and the GPU ends with the objects it began with", async () => {
  const model = (side, alphaMode) => {
    const file = gltfFile([-side, -side, 0, side, -side, 0, 0, side, 0]).texture({ uri: "a.png" });
    Object.assign(file.json.materials[0], { alphaMode, extensions: { KHR_materials_unlit: {} } });
    return file.glb();
  };
  const sky = (...rgb) => Buffer.from([...Buffer.from("#?RADIANCE\n\n-Y 1 +X 2\n"), ...rgb, 128, ...rgb, 128]);
  const first = { "a.glb": model(1, "OPAQUE"), "a.png": pngRow(), "b.png": pngRow(), "a.hdr": sky(0, 0, 200) };
  const green = pngRow({ width: 2, row: [0, 255, 0, 255, 0, 255, 0, 255] });
  const second = { "a.glb": model(2, "BLEND"), "a.png": green, "b.png": green, "a.hdr": sky(200, 0, 0) };
  using app = await startLive(first, { render: true });
  const { world, assets } = app;
  world.spawn(Camera({ height: 8 }), Transform({ position: [0, 0, 5] }));
  spawnModel(world, await assets.loadModel("a.glb"));
  const frame = world.resource(Sprites).addFrame(await assets.loadTexture("b.png"));
  world.spawn(Sprite({ frame }), Transform({ position: [0, 3, 0] }));
  world.resource(Environment).sky = await assets.loadSky("a.hdr");
  async function show(files) {
    const goal = app.report().assetReloads + 4;
    for (const [name, data] of Object.entries(files)) app.write(name, data);
    await app.stepUntil("four reloads", () => app.report().assetReloads === goal);
    for (let frame = 0; frame < 4; frame++) await app.step();
    return { picture: await app.picture(), objects: [...world.resource(Graphics).gpu.device.liveObjects()].length };
  }

  const original = await app.picture();
  const { picture } = await show(second);
  // A triangle of 4 by 4 metres and a sprite of 2 by 1, in a view of 8 by 8.
  expect(findPixels(picture, (r, g) => g > r + 20).share).toBeCloseTo((8 + 2) / 64, 1.5);
  const [red, , blue] = pixelAt(picture, 1, 30);
  expect(red).toBeGreaterThan(blue + 100);
  const { objects } = await show(first);
  await show(second);
  expect(await show(first)).toEqual({ picture: original, objects });
});

test("a part follows its mesh to a node of another name and place", async () => {
  using app = await startLive({ "a.glb": glb([body]) });
  const model = await app.assets.loadModel("a.glb");
  const [part] = model.nodes[0].parts;
  await app.save("a.glb", glb([{ name: "lamp" }, hand]));
  expect([model.nodes[1].parts[0] === part, part]).toEqual([true, { mesh: 1, material: 1 }]);
});
