import { describe, expect, test } from "bun:test";
import { mat4 } from "gl-matrix";
import { gltfFile, load, rounded, thrice } from "./gltf-fixtures.ts";

describe("skins", () => {
  test("bounds follow the joints and the inverse bind matrices, and ignore the mesh's node", async () => {
    const file = gltfFile().skin({ translation: [10, 0, 0], scale: [2, 2, 2] });
    file.json.nodes[0].translation = [0, 0, 99];
    file.json.skins[0].inverseBindMatrices = file.floats(mat4.fromTranslation([], [0, -1, 0]), "MAT4");
    const { model } = await load(file);
    expect([model.nodes[0].skin, model.skins[0].joints]).toEqual([0, [1]]);
    expect(model.bounds).toEqual({ min: [10, -2, 0], max: [12, 0, 0] });
  });

  test("of eight influences in bytes on 300 joints, the four heaviest are kept and sum to 1", async () => {
    const file = gltfFile().skin(...Array(300).fill({}));
    const joints = (...values) => file.accessor(new Uint16Array(thrice(...values)), "VEC4");
    const weights = (...values) => file.accessor(new Uint8Array(thrice(...values)), "VEC4", { normalized: true });
    Object.assign(file.primitive.attributes, {
      JOINTS_0: joints(1, 2, 3, 4),
      WEIGHTS_0: weights(15, 60, 14, 20),
      JOINTS_1: joints(5, 299, 7, 8),
      WEIGHTS_1: weights(13, 80, 40, 13),
    });
    const { mesh, model } = await load(file);
    expect([[...mesh.joints], rounded(mesh.weights)]).toEqual([thrice(299, 2, 7, 4), thrice(0.4, 0.3, 0.2, 0.1)]);
    expect(model.skins[0].inverseBindMatrices.slice(-16)).toEqual(mat4.create());
  });

  test("a joint of no weight may be out of range", async () => {
    const file = gltfFile().skin({});
    file.primitive.attributes.JOINTS_0 = file.accessor(new Uint8Array(thrice(0, 255, 255, 255)), "VEC4");
    expect([...(await load(file)).mesh.joints]).toEqual(Array(12).fill(0));
  });

  test("a skeleton outside the scene is brought in, without its meshes", async () => {
    const file = gltfFile().skin({ name: "bone" });
    file.json.nodes.push({ name: "rig", children: [1], mesh: 0 });
    file.json.scenes[0].nodes = [0];
    const { nodes, skins } = (await load(file)).model;
    expect(nodes.slice(1)).toMatchObject([
      { name: "rig", parts: [] },
      { name: "bone", parent: 1 },
    ]);
    expect(skins[0].joints).toEqual([2]);
  });

  test("a mesh on a node without a skin has no joints", async () => {
    const file = gltfFile().skin({});
    file.json.nodes[0].skin = undefined;
    expect((await load(file)).mesh.joints).toBeUndefined();
  });
});

describe("morph targets", () => {
  test("generated normals turn with the target, and bounds are at the node's weights", async () => {
    const file = gltfFile();
    // Lays the triangle flat, by taking (0, 1, 0) to (0, 0, -1).
    file.primitive.targets = [{ POSITION: file.floats([0, 0, 0, 0, 0, 0, 0, -1, -1], "VEC3") }];
    file.json.meshes[0].weights = [1];
    file.json.nodes[0].weights = [0.25];
    const { mesh, model } = await load(file);
    expect(rounded(mesh.morphTargets[0].normals)).toEqual(thrice(0, 1, -1));
    expect([model.nodes[0].weights, model.bounds]).toEqual([[0.25], { min: [0, 0, -0.25], max: [1, 0.75, 0] }]);
  });

  test("every part of a node has as many targets as it has weights", async () => {
    const file = gltfFile();
    file.json.meshes[0].primitives.push({ ...file.primitive, targets: [{ POSITION: 0 }, { POSITION: 0 }] });
    const { mesh, model } = await load(file);
    expect([mesh.morphTargets.length, model.nodes[0].weights]).toEqual([2, [0, 0]]);
  });
});

describe("animations", () => {
  test("each interpolation is read, and quantized keys become floats", async () => {
    const file = gltfFile();
    const normalized = { normalized: true };
    file.primitive.targets = [{ POSITION: 0 }, { POSITION: 0 }];
    file.animate("translation", [2], 0, "CUBICSPLINE");
    file.animate("rotation", [0, 3], file.accessor(new Int8Array([0, 0, 0, 127, 90, 0, 0, -90]), "VEC4", normalized));
    file.animate("weights", [1], file.accessor(new Uint8Array([51, 255]), "SCALAR", normalized), "STEP");
    const clips = (await load(file)).model.animations;
    const half = rounded([Math.SQRT1_2])[0];
    expect(
      clips.map(({ duration, channels: [{ path, interpolation, values }] }) => [
        duration,
        path,
        interpolation,
        rounded(values),
      ]),
    ).toEqual([
      [2, "position", "cubic", [0, 0, 0, 1, 0, 0, 0, 1, 0]],
      [3, "rotation", "linear", [0, 0, 0, 1, half, 0, 0, -half]],
      [1, "weights", "step", [0.2, 1]],
    ]);
  });

  test("a channel follows its node's new number, and a clip keeps its place when nothing of it applies", async () => {
    const file = gltfFile();
    Object.assign(file.json, { nodes: [{}, { mesh: 0 }], scenes: [{ nodes: [1] }] });
    for (const [path, node] of [
      ["scale", 0],
      ["pointer", 1],
      ["weights", 1],
      ["scale", 1],
    ])
      file.animate(path, [0, 1, 2], 0, "LINEAR", node);
    const { animations } = (await load(file)).model;
    expect(animations.map(({ channels }) => channels.map(({ node }) => node))).toEqual([[], [], [], [0]]);
  });

  test("a repeated time makes a jump, not an empty interval", async () => {
    const [{ times }] = (await load(gltfFile().animate("scale", [0, 1, 1], 0))).model.animations[0].channels;
    expect([times[2] > times[1], rounded(times)]).toEqual([true, [0, 1, 1]]);
  });
});
