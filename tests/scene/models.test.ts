import { expect, test } from "bun:test";
import {
  Assets,
  Camera,
  Deformations,
  DirectionalLight,
  findNode,
  MeshInstance,
  Parent,
  PointLight,
  SpotLight,
  spawnModel,
  Transform,
  worldMatrix,
} from "bunsen";
import { mat4 } from "gl-matrix";
import { model, node } from "../animation/models.ts";
import { startSimulation } from "../support/apps.ts";

const positionOf = (world, entity) => [...worldMatrix(world, entity)].slice(12, 15);

function addPart(world, fields = {}) {
  const assets = world.resource(Assets);
  const positions = new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]);
  return { mesh: assets.addMesh({ positions, ...fields }), material: assets.addMaterial() };
}

function character(world) {
  const part = addPart(world, {
    joints: new Uint16Array(12),
    weights: new Float32Array([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]),
    morphTargets: [{ positions: new Float32Array(9) }],
  });
  return model(
    [node("skin", { parts: [part, part], skin: 0, weights: [0.5] }), node("hand", { position: [1, 2, 3] })],
    {
      skins: [{ joints: [1], inverseBindMatrices: mat4.create() }],
    },
  );
}

test("each instance has its own joints and weights, which its parts share", async () => {
  using app = await startSimulation();
  const { world } = app;
  const hero = character(world);
  const hands = [spawnModel(world, hero), spawnModel(world, hero)].map((root) => findNode(world, root, "hand"));
  const { skins, weights } = world.resource(Deformations);
  expect([...skins.values()].map(({ joints }) => joints)).toEqual(hands.flatMap((hand) => [[hand], [hand]]));
  expect([...new Set(weights.values())]).toEqual([Float32Array.of(0.5), Float32Array.of(0.5)]);
});

test("what is attached to a node follows it, and all ends with the root", async () => {
  using app = await startSimulation();
  const { world } = app;
  const root = spawnModel(world, character(world), Transform({ position: [10, 0, 0] }));
  const sword = world.spawn(Parent({ entity: findNode(world, root, "hand") }));
  expect(positionOf(world, sword)).toEqual([11, 2, 3]);
  expect(() => findNode(world, root, "foot")).toThrow('test.glb has no node "foot". It has "skin", "hand".');
  world.despawn(root);
  world.flush();
  const { skins, weights } = world.resource(Deformations);
  expect([world.size, skins.size, weights.size]).toEqual([0, 0, 0]);
  expect(() => findNode(world, root, "hand")).toThrow("not the root of a model");
});

test("an instanced node is drawn at each instance, and not at itself", async () => {
  using app = await startSimulation();
  const { world } = app;
  const instances = [1, 2].map((x) => ({ position: [x, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] }));
  spawnModel(world, model([node("", { position: [0, 5, 0], scale: [2, 2, 2], parts: [addPart(world)], instances })]));
  expect(world.query(MeshInstance).map((entity) => positionOf(world, entity))).toEqual([
    [2, 5, 0],
    [4, 5, 0],
  ]);
});

test("a model's lights shine, and its cameras wait to be made active", async () => {
  using app = await startSimulation();
  const { world } = app;
  const light = { color: [1, 0.5, 0], intensity: 7, range: Infinity, innerAngle: 10, outerAngle: 45 };
  const lamps = ["directional", "point", "spot"].map((type) => node(type, { light: { type, ...light } }));
  const camera = { fov: 30, height: 0, near: 0.5, far: Infinity };
  const root = spawnModel(world, model([...lamps, node("eye", { camera })]));
  const get = (name, component) => world.get(findNode(world, root, name), component);
  expect(get("directional", DirectionalLight)).toMatchObject({ color: light.color, intensity: 7 });
  expect(get("point", PointLight)).toEqual({ color: light.color, intensity: 7, range: Infinity });
  expect(get("spot", SpotLight)).toEqual(light);
  expect(get("eye", Camera)).toMatchObject({ ...camera, active: false });
});

test("a model that is still loading says to await it", async () => {
  using app = await startSimulation();
  expect(() => spawnModel(app.world, Promise.resolve(model([])))).toThrow("await it");
});
