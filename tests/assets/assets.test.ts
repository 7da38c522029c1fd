import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Assets } from "../../engine/assets/assets.ts";
import { BunsenError } from "../../engine/base/errors.ts";
import { assetsWith, cornersOf, gltfFile, TRIANGLE } from "./gltf-fixtures.ts";
import { pngRow } from "./png-fixtures.ts";

const pixel = { width: 1, height: 1, pixels: new Uint8Array(4) };

test("handles start at 1, and an unknown one is an error", () => {
  const assets = new Assets();
  expect([assets.addMesh({ positions: TRIANGLE }), assets.addMaterial(), assets.addTexture(pixel)]).toEqual([1, 1, 1]);
  for (const kind of ["mesh", "material", "texture"]) {
    for (const handle of [0, 2, 1.5, "1", undefined]) expect(() => assets[kind](handle)).toThrow(BunsenError);
  }
  expect(() => assets.addMaterial({ baseColorTexture: Promise.resolve(1) })).toThrow("Await the load");
});

test("a mesh without normals is shaded flat, even where its triangles shared vertices", () => {
  const assets = new Assets();
  const mesh = assets.mesh(assets.addMesh({ positions: [...TRIANGLE, 0, 0, 2], indices: [0, 1, 2, 0, 2, 3] }));
  expect(cornersOf(mesh)).toEqual([...TRIANGLE, 0, 0, 0, 0, 1, 0, 0, 0, 2]);
  expect([...mesh.normals]).toEqual([0, 0, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 0]);
  expect(mesh.bounds).toEqual({ min: [0, 0, 0], max: [1, 1, 2] });
});

test("given normals are brought to unit length in a copy", () => {
  const assets = new Assets();
  const normals = new Float32Array([0, 0, 5, -2, 0, 0, 0, 0, 0]);
  expect([...assets.mesh(assets.addMesh({ positions: TRIANGLE, normals })).normals]).toEqual([
    0, 0, 1, -1, 0, 0, 0, 1, 0,
  ]);
  expect(normals[2]).toBe(5);
});

test.each([
  ["has no positions", { positions: [] }],
  ["not a multiple of 3", { positions: [1, 2] }],
  ["has NaN in positions[4]", { positions: TRIANGLE.with(4, Number.NaN) }],
  ["has 1e+39 in positions[0]", { positions: TRIANGLE.with(0, 1e39) }],
  ["has 2 numbers in uvs", { uvs: [0, 0] }],
  ["has 9 numbers in colors", { colors: TRIANGLE }],
  ["has 2 indices", { indices: [0, 1] }],
  ["has the index 3", { indices: [0, 1, 3] }],
  ["has the index -1", { indices: [0, 1, -1] }],
  ["has the index 1.5", { indices: [0, 1, 1.5] }],
])("a mesh is refused with: %s", (message, fields) => {
  expect(() => new Assets().addMesh({ positions: TRIANGLE, ...fields })).toThrow(message);
});

test("setMaterial replaces the material, keeps the other fields and raises the revision", () => {
  const assets = new Assets();
  const handle = assets.addMaterial({ baseColor: [1, 0, 0], baseColorTexture: assets.addTexture(pixel) });
  const before = assets.material(handle);
  expect(before).toMatchObject({ baseColor: [1, 0, 0, 1], metallic: 0, roughness: 0.6, alphaCutoff: 0 });
  assets.setMaterial(handle, { metallic: 1, roughness: undefined });
  expect(assets.material(handle)).toEqual({ ...before, metallic: 1 });
  expect([before.metallic, assets.materialRevision]).toEqual([0, 1]);
  assets.setMaterial(handle, { baseColorTexture: undefined });
  expect(assets.material(handle).baseColorTexture).toBeUndefined();
});

test("a bad material or texture is refused by the name of its field", () => {
  const assets = new Assets();
  expect(() => assets.addMaterial({ color: [1, 0, 0] })).toThrow('no "color"');
  expect(() => assets.addMaterial({ baseColor: "red" })).toThrow("baseColor");
  expect(() => assets.addMaterial({ emissive: [0, Number.NaN, 0] })).toThrow("emissive");
  expect(() => assets.addMaterial({ roughness: 60 })).toThrow("roughness");
  expect(() => assets.addTexture(pixel, { wrapU: "tile" })).toThrow("wrapU");
  expect(() => assets.addTexture({ ...pixel, width: 2 })).toThrow("8 bytes");
});

test("a file is loaded once, however its path is spelled", async () => {
  const { assets, folder } = assetsWith({ "a.glb": gltfFile().glb() });
  const [first, second] = await Promise.all([assets.loadModel("a.glb"), assets.loadModel(`${folder}/x/../a.glb`)]);
  expect(second).toBe(first);
  expect(first.path).toBe(join(folder, "a.glb"));
});

test("one image file gives one image, and one texture for each way of sampling it", async () => {
  const { assets } = assetsWith({ "a.png": pngRow(), "a.glb": gltfFile().texture({ uri: "a.png" }).glb() });
  const [smooth, sharp] = [await assets.loadTexture("a.png"), await assets.loadTexture("a.png", { filter: "nearest" })];
  expect(sharp).not.toBe(smooth);
  expect(assets.texture(sharp).image).toBe(assets.texture(smooth).image);
  expect(await assets.loadTexture("./a.png", { mipmaps: true })).toBe(smooth);
  expect(assets.material((await assets.loadModel("a.glb")).nodes[0].parts[0].material).baseColorTexture).toBe(smooth);
});

test("a failure is not remembered", async () => {
  const { assets, folder } = assetsWith();
  await expect(assets.loadModel("a.glb")).rejects.toThrow(`${join(folder, "a.glb")}: no such file`);
  await expect(assets.loadTexture("a.png")).rejects.toThrow("a.png: no such file");
  writeFileSync(join(folder, "a.glb"), gltfFile().glb());
  writeFileSync(join(folder, "a.png"), pngRow());
  expect((await assets.loadModel("a.glb")).nodes).toHaveLength(1);
  expect(await assets.loadTexture("a.png")).toBe(1);
});

test("settled waits out failures, and the loads that other loads lead to", async () => {
  const { assets } = assetsWith({ "a.png": pngRow(), "a.glb": gltfFile().glb() });
  const events = [];
  assets.loadModel("missing.glb").catch(() => events.push("failed"));
  assets
    .loadModel("a.glb")
    .then(() => assets.loadTexture("a.png"))
    .then(() => events.push("chained"));
  expect(assets.pending).toBe(2);
  await assets.settled();
  expect([assets.pending, events]).toEqual([0, ["failed", "chained"]]);
});
