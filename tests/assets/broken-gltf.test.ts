import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { Assets } from "../../engine/assets/assets.ts";
import { BunsenError } from "../../engine/base/errors.ts";
import { folderWith } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";
import { assetsWith, flawsOf, glbOf, gltfFile, load, TRIANGLE, thrice } from "./gltf-fixtures.ts";
import { pngRow } from "./png-fixtures.ts";

async function expectRefusal(file, cause, otherFiles) {
  const error = await load(file, otherFiles).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BunsenError);
  expect(error.message).toContain("model.glb");
  expect(error.message).toContain(cause);
}

function addSparse(file, target) {
  const indices = { bufferView: file.view(new Uint16Array([target])), componentType: 5123 };
  file.json.accessors[0].sparse = { count: 1, indices, values: { bufferView: file.view(new Float32Array([1, 2, 3])) } };
}

const set = Object.assign;
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

test.each([
  ["requires KHR_texture_basisu", ({ json }) => set(json, { extensionsRequired: ["KHR_texture_basisu"] })],
  ["version 1.0", ({ json }) => set(json, { asset: { version: "1.0" }, nodes: {} })],
  ["version 2.1", ({ json }) => set(json.asset, { version: "2.1", minVersion: "2.1" })],
  ["nodes[0].mesh is 1", ({ json }) => set(json.nodes[0], { mesh: 1 })],
  ["nodes[0].scale is a list of 2", ({ json }) => set(json.nodes[0], { scale: [1, 1] })],
  ["cycle", ({ json }) => json.nodes.push({ children: [2] }, { children: [1] })],
  ["a child twice", ({ json }) => json.nodes.push({ children: [0] }, { children: [0] })],
  ["both a root and a child", ({ json }) => json.nodes.push({ children: [0] })],
  ["range of 32-bit numbers", ({ json }) => set(json.nodes[0], { scale: [3e38, 1, 1], translation: [3e38, 0, 0] })],
  ["buffers[0] is truncated", ({ json }) => set(json.buffers[0], { byteLength: 40 })],
  ["buffers declare", ({ json }) => set(json.buffers[0], { byteLength: 2 ** 40 })],
  ["bufferViews[0] ends at byte 40", ({ json }) => set(json.bufferViews[0], { byteOffset: 4 })],
  ["a stride of 8", ({ json }) => set(json.bufferViews[0], { byteStride: 8 })],
  ["accessors[0] ends at byte 48", ({ json }) => set(json.accessors[0], { count: 4 })],
  ["accessors declare", ({ json }) => json.accessors.push({ componentType: 5126, type: "VEC3", count: 2 ** 32 })],
  ["triangles, and the limit", ({ json }) => set(json.accessors[0], { bufferView: undefined, count: 6e7 })],
  ["POSITION of type VEC2", ({ json }) => set(json.accessors[0], { type: "VEC2" })],
  ["sparse index 3", (file) => addSparse(file, 3)],
  ["not unsigned integer", ({ primitive }) => set(primitive, { indices: 0 })],
  ["the index 3", (file) => set(file.primitive, { indices: file.accessor(new Uint8Array([0, 1, 3]), "SCALAR") })],
  [
    "names the joint 1",
    (file) => set(file.skin({}).primitive.attributes, { JOINTS_0: file.accessor(new Uint8Array(12).fill(1), "VEC4") }),
  ],
  ["a JOINTS_0 and a WEIGHTS_0", (file) => set(file.skin({}).primitive.attributes, { WEIGHTS_0: undefined })],
  [
    "2 joints and 1 inverse bind",
    (file) => set(file.skin({}, {}).json.skins[0], { inverseBindMatrices: file.floats(IDENTITY, "MAT4") }),
  ],
  ["goes back in time at key 2", (file) => file.animate("scale", [0, 2, 1], 0)],
  ["has 9 numbers, and its 2 keys need 6", (file) => file.animate("scale", [0, 1], 0)],
  ["holds NaN", (file) => file.animate("scale", [0, Number.NaN, 1], 0)],
  ["names the sampler 0, of 0", (file) => file.animate("scale", [0, 1, 2], 0).json.animations[0].samplers.pop()],
  [
    "2 weights for 1 morph targets",
    ({ json, primitive }) => set(primitive, { targets: [{ POSITION: 0 }] }) && set(json.nodes[0], { weights: [0, 1] }),
  ],
  [
    "over all its morph targets",
    ({ json, primitive }) =>
      set(primitive, { targets: Array(100).fill({ POSITION: 0 }) }) &&
      set(json.accessors[0], { bufferView: undefined, count: 3e6 }),
  ],
  [
    "instances, and the limit",
    ({ json }) =>
      set(json.nodes[0], {
        extensions: {
          EXT_mesh_gpu_instancing: {
            attributes: { SCALE: json.accessors.push({ componentType: 5126, type: "VEC3", count: 1e7 }) - 1 },
          },
        },
      }),
  ],
  ["an index into lights", ({ json }) => set(json.nodes[0], { extensions: { KHR_lights_punctual: { light: 0 } } })],
  ["in normals", (file) => set(file.primitive.attributes, { NORMAL: file.accessor(new Float32Array(6), "VEC3") })],
])("an inconsistent file is refused with its name and the cause: %s", async (cause, damage) => {
  const file = gltfFile();
  damage(file);
  await expectRefusal(file, cause);
});

test.each([
  ["it is empty", ""],
  ["neither glTF nor GLB", "v 0 0 0"],
  ["Git LFS", "version https://git-lfs.github.com/spec/v1"],
  ["JSON is broken", gltfFile().text().slice(0, -9)],
  ["truncated", gltfFile().glb().subarray(0, -9)],
  ["NaN in positions[1]", gltfFile(TRIANGLE.with(1, Number.NaN))],
  ["gone.bin: no such file", gltfFile().text("gone.bin")],
  ["damaged data URI", gltfFile().text().replace("base64,", "base64,!")],
])("an unreadable file is refused with its name and the cause: %s", (cause, contents) =>
  expectRefusal(contents, cause),
);

test("a buffer on a server is refused, and never asked for", async () => {
  let requests = 0;
  await using server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response(String(++requests)) });
  await expectRefusal(gltfFile().text(`${server.url}a.bin`), "never fetched");
  expect(requests).toBe(0);
});

test("images that are too large together are refused", async () => {
  const file = gltfFile().texture({});
  const each = (make) => Array.from({ length: 17 }, (_, index) => make(index));
  set(file.json, {
    images: each(() => ({ uri: "big.png" })),
    textures: each((source) => ({ source })),
    materials: each((index) => ({ pbrMetallicRoughness: { baseColorTexture: { index } } })),
    meshes: [{ primitives: each((material) => ({ ...file.primitive, material })) }],
  });
  await expectRefusal(file, "pixels, and the limit", { "big.png": pngRow({ width: 8192, height: 8192 }) });
});

test("a refused file leaves no assets behind", async () => {
  const file = gltfFile();
  file.json.meshes[0].primitives.push({ ...file.primitive, indices: 0 });
  const { assets } = assetsWith({ "a.glb": file.glb() });
  await expect(assets.loadModel("a.glb")).rejects.toThrow(BunsenError);
  expect([assets.addMesh({ positions: TRIANGLE }), assets.addMaterial()]).toEqual([1, 1]);
});

/** A file that uses every field the loader reads. */
function richFile() {
  const file = gltfFile();
  const transform = { offset: [0, 1], rotation: 1, scale: [1, 2], texCoord: 0 };
  const slot = { texCoord: 0, extensions: { KHR_texture_transform: transform } };
  file.texture({ bufferView: file.view(pngRow()) }, slot, { magFilter: 9729, minFilter: 9987, wrapS: 10497 });
  addSparse(file, 1);
  set(file.json.bufferViews[0], { byteStride: 12 });
  set(file.json.materials[0], { emissiveFactor: [0, 0, 1], alphaMode: "MASK", alphaCutoff: 0.5, doubleSided: true });
  set(file.json.materials[0].pbrMetallicRoughness, { baseColorFactor: [1, 1, 1, 1], metallicFactor: 0 });
  set(file.primitive, { mode: 5, indices: file.accessor(new Uint8Array([0, 1, 2, 0]), "SCALAR") });
  set(file.primitive.attributes, {
    NORMAL: file.accessor(new Float32Array(TRIANGLE), "VEC3", { byteOffset: 0 }),
    COLOR_0: file.accessor(new Uint8Array(12), "VEC4", { normalized: true }),
  });
  file.json.extensionsUsed = ["KHR_texture_transform"];
  file.json.nodes = [
    { name: "root", children: [1], matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 1, 2, 3, 1] },
    { mesh: 0, translation: [1, 2, 3], rotation: [0, 0, 0, 1], scale: [1, 2, 3], skin: 0, weights: [0.5] },
    {
      camera: 0,
      mesh: 0,
      extensions: { KHR_lights_punctual: { light: 0 }, EXT_mesh_gpu_instancing: { attributes: { SCALE: 0 } } },
    },
  ];
  const light = { type: "spot", color: [1, 1, 0], intensity: 2, range: 3, spot: { outerConeAngle: 1 } };
  set(file.json, {
    scenes: [{ nodes: [0, 2] }],
    skins: [{ joints: [0], inverseBindMatrices: file.floats(IDENTITY, "MAT4") }],
    cameras: [{ type: "perspective", perspective: { yfov: 1, znear: 1, zfar: 2 } }],
    extensions: { KHR_lights_punctual: { lights: [light] } },
  });
  set(file.primitive, { targets: [{ POSITION: 0, NORMAL: 0 }] });
  set(file.primitive.attributes, {
    JOINTS_0: file.accessor(new Uint8Array(12), "VEC4"),
    WEIGHTS_0: file.accessor(new Uint8Array(thrice(255, 0, 0, 0)), "VEC4", { normalized: true }),
  });
  set(file.json.materials[0], {
    normalTexture: { index: 0, scale: 1 },
    extensions: { KHR_materials_ior: { ior: 2 }, KHR_materials_emissive_strength: { emissiveStrength: 2 } },
  });
  file
    .animate("translation", [1], 0, "CUBICSPLINE")
    .animate("weights", [0, 1], file.floats([0, 1], "SCALAR"), "STEP", 1);
  return file;
}

function soundOrRefused() {
  const path = join(folderWith(), "model.glb");
  const assets = new Assets({ log: recordingLog() });
  return async (bytes) => {
    writeFileSync(path, bytes);
    const outcome = await assets.loadModel(path).catch((error) => error);
    if (!(outcome instanceof Error)) expect(flawsOf(assets, outcome)).toEqual([]);
    else if (!(outcome instanceof BunsenError && outcome.message.includes(path)) || /crashed/.test(outcome.message))
      throw outcome;
    assets.unloadModel(outcome);
  };
}

function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) => [[value, key], ...placesIn(child)]);
}

const runs = { seed: 1, numRuns: 1500 };

test("the file that the mutations start from is sound", async () => {
  const { assets, model, warnings } = await load(richFile());
  expect([...warnings, ...flawsOf(assets, model)]).toEqual([]);
});

test("with any values in its JSON changed, a file is either sound or refused", async () => {
  const check = soundOrRefused();
  const value = fc.oneof(
    fc.integer({ min: -1, max: 9 }),
    fc.constantFrom(undefined, null, 0.5, 5120, 5122, 5125, 2 ** 31, 3e38, 1e300, 1e-300, "MAT3", "VEC2", "__proto__"),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), value), { minLength: 1, maxLength: 2 });
  const property = fc.asyncProperty(changes, (list) => {
    const { json, binary } = richFile();
    const places = placesIn(json);
    for (const [pick, replacement] of list) {
      const [owner, key] = places[pick % places.length];
      owner[key] = replacement;
    }
    return check(glbOf(json, binary));
  });
  await fc.assert(property, runs);
});

test("with any of its bytes changed or cut off, a file is either sound or refused", async () => {
  const [check, file] = [soundOrRefused(), richFile()];
  const original = file.glb();
  const between = (min, max) => fc.noBias(fc.integer({ min, max }));
  const last = original.length - 1;
  // Most changes to the JSON only break its syntax, so the headers and the binary chunk get a share of their own.
  const place = fc.oneof(between(0, 19), between(0, last), between(last - file.binary.length - 8, last));
  const changes = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 3 });
  const property = fc.asyncProperty(changes, fc.option(place, { nil: undefined, freq: 2 }), (list, end) => {
    const bytes = Buffer.from(original);
    for (const [at, byte] of list) bytes[at] = byte;
    return check(bytes.subarray(0, end));
  });
  await fc.assert(property, runs);
});
