import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Assets } from "../../engine/assets/assets.ts";
import { BunsenError } from "../../engine/base/errors.ts";
import { assetsWith, cornersOf, gltfFile, TRIANGLE, thrice } from "./gltf-fixtures.ts";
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
  ["both joints and weights", { joints: thrice(0, 0, 0, 0) }],
  ["the joint 65536", { joints: thrice(65536, 0, 0, 0), weights: thrice(1, 0, 0, 0) }],
  ["negative weight", { joints: thrice(0, 1, 0, 0), weights: thrice(2, -1, 0, 0) }],
  ["3 numbers in morphTargets[0].positions", { morphTargets: [{ positions: [0, 0, 1] }] }],
  ["needs 2 for each of its lines", { mode: "lines" }],
  ['the mode "quads"', { mode: "quads" }],
  ["has 2 indices", { indices: [0, 1] }],
  ["has the index 3", { indices: [0, 1, 3] }],
  ["has the index -1", { indices: [0, 1, -1] }],
  ["has the index 1.5", { indices: [0, 1, 1.5] }],
])("a mesh is refused with: %s", (message, fields) => {
  expect(() => new Assets().addMesh({ positions: TRIANGLE, ...fields })).toThrow(message);
});

test("setMaterial replaces the material and keeps the other fields", () => {
  const assets = new Assets();
  const handle = assets.addMaterial({ baseColor: [1, 0, 0], baseColorTexture: assets.addTexture(pixel) });
  const before = assets.material(handle);
  expect(before).toMatchObject({ baseColor: [1, 0, 0, 1], metallic: 0, roughness: 0.6, alphaMode: "opaque" });
  assets.setMaterial(handle, { metallic: 1, roughness: undefined });
  expect(assets.material(handle)).toEqual({ ...before, metallic: 1 });
  expect(before.metallic).toBe(0);
  assets.setMaterial(handle, { baseColorTexture: undefined });
  expect(assets.material(handle).baseColorTexture).toBeUndefined();
});

test("a map takes a handle, or a handle with its placement", () => {
  const assets = new Assets();
  const [texture, transform] = [assets.addTexture(pixel), [2, 0, 0, 2, 0.5, 0]];
  const handle = assets.addMaterial({ normalTexture: texture, occlusionTexture: { texture, uvSet: 1, transform } });
  expect(assets.material(handle).normalTexture).toEqual({ texture, uvSet: 0, transform: [1, 0, 0, 1, 0, 0] });
  expect(assets.material(handle).occlusionTexture).toEqual({ texture, uvSet: 1, transform });
});

test("setMaterial merges uniforms and textures by name", () => {
  const assets = new Assets();
  const [noise, ramp] = [assets.addTexture(pixel), assets.addRenderTarget({ width: 4, height: 2 })];
  const handle = assets.addMaterial({ shader: "lava.glsl", uniforms: { heat: 1, flow: [0, 1] }, textures: { noise } });
  assets.setMaterial(handle, { uniforms: { heat: 2 }, textures: { ramp } });
  expect(assets.material(handle)).toMatchObject({
    shader: "lava.glsl",
    uniforms: { heat: 2, flow: [0, 1] },
    textures: { noise, ramp },
  });
});

test("a mesh's bounds cover every mix of its morph targets", () => {
  const assets = new Assets();
  const morphTargets = [thrice(0, 0, 2), thrice(0, -1, 3)].map((positions) => ({ positions }));
  const { bounds } = assets.mesh(assets.addMesh({ positions: TRIANGLE, morphTargets }));
  expect(bounds).toEqual({ min: [0, -1, 0], max: [1, 1, 5] });
});

test("a bad material or texture is refused by the name of its field", () => {
  const assets = new Assets();
  expect(() => assets.addMaterial({ color: [1, 0, 0] })).toThrow('no "color"');
  expect(() => assets.addMaterial({ baseColor: "red" })).toThrow("baseColor");
  expect(() => assets.addMaterial({ emissive: [0, Number.NaN, 0] })).toThrow("emissive");
  expect(() => assets.addMaterial({ roughness: 60 })).toThrow("roughness");
  expect(() => assets.addMaterial({ alphaMode: "BLEND" })).toThrow("alphaMode");
  expect(() => assets.addMaterial({ normalTexture: { texture: 1, uvSet: 2 } })).toThrow("normalTexture.uvSet");
  expect(() => assets.addMaterial({ uniforms: { heat: Number.NaN } })).toThrow("uniforms.heat");
  expect(() => assets.addMaterial({ textures: { noise: 7 } })).toThrow("No texture has the handle 7");
  for (const shader of ['a".glsl', "a\n.glsl", "<a>", ""])
    expect(() => assets.addMaterial({ shader })).toThrow("shader");
  expect(() => assets.addRenderTarget({ width: 0, height: 1 })).toThrow("render target is 0×1");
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
  expect(assets.material((await assets.loadModel("a.glb")).nodes[0].parts[0].material).baseColorTexture.texture).toBe(
    smooth,
  );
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

test("progress counts the loads since none was under way", async () => {
  const { assets } = assetsWith({ "a.png": pngRow(), "a.glb": gltfFile().glb() });
  const [texture, model] = [assets.loadTexture("a.png"), assets.loadModel("a.glb")];
  expect(assets.progress).toEqual({ done: 0, total: 2 });
  await texture;
  expect(assets.progress.done).toBeGreaterThan(0);
  await model;
  expect(assets.progress).toEqual({ done: 2, total: 2 });
  const again = assets.loadModel("a.glb");
  expect(assets.progress).toEqual({ done: 0, total: 1 });
  await again;
});

test("handles follow the order of the calls, not the speed of the files", async () => {
  const slow = gltfFile().texture({ uri: "a.png" }).glb();
  const { assets } = assetsWith({
    "slow.glb": slow,
    "fast.glb": gltfFile().glb(),
    "a.png": pngRow(),
    "b.png": pngRow(),
  });
  const [first, second, texture] = await Promise.all([
    assets.loadModel("slow.glb"),
    assets.loadModel("fast.glb"),
    assets.loadTexture("b.png"),
  ]);
  expect([first.nodes[0].parts[0].mesh, second.nodes[0].parts[0].mesh, texture]).toEqual([1, 2, 2]);
});

test("a file named .obj is read as one", async () => {
  const { assets } = assetsWith({ "a.OBJ": "v 0 0 0\nv 2 0 0\nv 0 3 0\nf 1 2 3\n" });
  expect((await assets.loadModel("a.OBJ")).bounds).toEqual({ min: [0, 0, 0], max: [2, 3, 0] });
});

test("a sky is loaded once, until it is removed", async () => {
  // Two pixels of 128 · 2^(129 − 136).
  const hdr = Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n${"\x80\x80\x80\x81".repeat(2)}`, "latin1");
  const { assets } = assetsWith({ "a.hdr": hdr, "b.hdr": "no image" });
  const sky = await assets.loadSky("a.hdr");
  expect(assets.sky(sky).image.pixels).toBeInstanceOf(Float16Array);
  expect(assets.sky(sky).irradiance[0]).toBeCloseTo(1, 1);
  expect(await assets.loadSky("./a.hdr")).toBe(sky);
  assets.removeSky(sky);
  expect([assets.has("sky", sky), await assets.loadSky("a.hdr")]).toEqual([false, 2]);
  await expect(assets.loadSky("b.hdr")).rejects.toThrow("b.hdr");
});
