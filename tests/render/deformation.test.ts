import { expect, test } from "bun:test";
import { Deformations, DirectionalLight, lookAt, Parent, Transform } from "bunsen";
import { mat4, quat } from "gl-matrix";
import { findPixels, pixelAt } from "../support/pixels.ts";
import { isLit, MATTE, SQUARE, SQUARE_MESH, shareStage, shows } from "./stage.ts";

let stage = null;
shareStage((shared) => (stage = shared));

const forAll = (...values) => [...values, ...values, ...values, ...values];
const setSkin = (entity, joints, matrices = joints.map(() => mat4.create())) =>
  stage.world
    .resource(Deformations)
    .setSkin(entity, { joints, inverseBindMatrices: Float32Array.from(matrices.flatMap((each) => [...each])) });
const addRigid = (more) =>
  stage.assets.addMesh({ ...SQUARE_MESH, joints: forAll(0, 0, 0, 0), weights: forAll(1, 0, 0, 0), ...more });
const found = async () => findPixels(await stage.picture(), isLit);

test("a skinned vertex is the weighted sum of where its joints put it, whatever the mesh's own transform", async () => {
  const { world } = stage;
  const mesh = stage.assets.addMesh({
    mode: "points",
    positions: [2, 0, 0],
    joints: [1, 0, 0, 0],
    weights: [0.75, 0.25, 0, 0],
  });
  const shoulder = world.spawn(Transform({ position: [1 / 16, 1 / 16, 0] }));
  const bent = Transform({ position: [1, 0, 0], rotation: quat.fromEuler([], 0, 0, 90), scale: [2, 2, 2] });
  const elbow = world.spawn(bent, Parent({ entity: shoulder }));
  setSkin(
    stage.spawnSquare({ position: [50, 0, 0] }, { mesh }),
    [shoulder, elbow],
    [mat4.create(), mat4.fromTranslation([], [-1, 0, 0])],
  );
  // From the shoulder, it is 0.25 × (2, 0) + 0.75 × (1, 2).
  expect(await found()).toEqual({ share: 9 / 64 ** 2, x: 32.5 + 8 * 1.25, y: 31.5 - 8 * 1.5 });
});

test("skinning turns normals, and each entity follows its own skeleton", async () => {
  stage.world.spawn(DirectionalLight({ intensity: Math.PI }));
  const mesh = addRigid();
  for (const [x, degrees] of [
    [-2, 60],
    [2, 30],
  ]) {
    const joint = stage.world.spawn(Transform({ position: [x, 0, 0], rotation: quat.fromEuler([], 0, degrees, 0) }));
    setSkin(stage.spawnWall(MATTE, {}, mesh), [joint]);
  }
  const picture = await stage.picture();
  expect([16, 48].map((x) => pixelAt(picture, x, 32))).toEqual([shows(0.5), shows(Math.sqrt(0.75))]);
});

test("500 skinned and morphed characters are one draw, and upload nothing while they hold their pose", async () => {
  const { world } = stage;
  const mesh = addRigid({ morphTargets: [{ positions: forAll(1, 0, 0) }] });
  const weights = new Float32Array(1);
  for (let index = 0; index < 500; index++) {
    const character = stage.spawnSquare({ scale: [0.1, 0.1, 0.1] }, { mesh });
    setSkin(character, [character]);
    world.resource(Deformations).setMorphWeights(character, weights);
  }
  const uploaded = async () => {
    const before = stage.gpu().statistics.uploadedBytes;
    await stage.step();
    return stage.gpu().statistics.uploadedBytes - before;
  };
  for (let frame = 0; frame < 3; frame++) await uploaded();
  // The other draw is the tone mapper's.
  expect([await uploaded(), stage.report().drawCalls]).toEqual([0, 2]);
  weights[0] = 1;
  expect(await uploaded()).toBe(500 * 4);
});

test("morph targets move positions and normals, in a mesh that is not the first of its pool", async () => {
  stage.world.spawn(DirectionalLight({ intensity: Math.PI }), Transform(lookAt([0.6, 0, 0.8])));
  const decoys = [{ positions: forAll(9, 9, 9) }];
  for (const morphTargets of [undefined, undefined, decoys])
    stage.spawnSquare({ position: [99, 0, 0] }, { mesh: stage.assets.addMesh({ ...SQUARE_MESH, morphTargets }) });
  await stage.step();
  const widen = { positions: [0, 0, 0, 2, 0, 0, 2, 0, 0, 0, 0, 0] };
  const liftAndLean = { positions: forAll(0, 4, 0), normals: forAll(-3, 0, 0) };
  const entity = stage.spawnWall(
    MATTE,
    {},
    stage.assets.addMesh({ ...SQUARE_MESH, morphTargets: [widen, liftAndLean] }),
  );
  const weights = new Float32Array(2);
  stage.world.resource(Deformations).setMorphWeights(entity, weights);
  expect(await found()).toEqual({ share: SQUARE, x: 32, y: 32 });
  weights.set([0.5, 0.25]);
  expect(await found()).toEqual({ share: 2 * SQUARE, x: 36, y: 24 });
  expect(pixelAt(await stage.picture(), 36, 24)).toEqual(shows(-0.6 * 0.6 + 0.8 * 0.8));
});

test("bounds follow the pose: a mesh is drawn when joints or morphs bring it into view, and culled when they take it out", async () => {
  const entity = stage.spawnSquare({}, { mesh: addRigid({ morphTargets: [{ positions: forAll(-20, 0, 0) }] }) });
  const joint = stage.world.spawn(Transform({ position: [20, 0, 0] }));
  setSkin(entity, [joint]);
  stage.world.resource(Deformations).setMorphWeights(entity, Float32Array.of(1));
  stage.world.set(entity, Transform, { position: [0, 500, 0] });
  expect(await found()).toEqual({ share: SQUARE, x: 32, y: 32 });

  const gpu = stage.gpu();
  let draws = null;
  const { computePass } = gpu;
  gpu.computePass = (description, record) => {
    draws = description.writes.find(({ name }) => name === "Draws") ?? draws;
    computePass.call(gpu, description, record);
  };
  const instancesDrawn = () => stage.step().then(() => new Uint32Array(draws.read(0, 8))[1]);
  expect(await instancesDrawn()).toBe(1);
  stage.world.set(entity, Transform, { position: [0, 0, 0] });
  stage.world.set(joint, Transform, { position: [0, 500, 0] });
  expect(await instancesDrawn()).toBe(0);
  delete gpu.computePass;
});

test("the vertices of a despawned joint rest with their mesh, and do not follow whoever gets its id", async () => {
  const { world } = stage;
  const joint = world.spawn(Transform({ position: [3, 0, 0] }));
  const entity = stage.spawnSquare({ position: [0, 1, 0] }, { mesh: addRigid() });
  setSkin(entity, [joint], [mat4.fromTranslation([], [-1, 0, 0])]);
  expect(await found()).toEqual({ share: SQUARE, x: 48, y: 32 });
  world.despawn(joint);
  world.flush();
  expect(() => setSkin(entity, [joint])).toThrow("cannot be a joint");
  expect(world.spawn(Transform({ position: [-2, -2, 0] }))).toBe(joint);
  expect(await found()).toEqual({ share: SQUARE, x: 32, y: 24 });
});
