import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Assets } from "../../engine/assets/assets.ts";
import { assetsWith, gltfFile, TRIANGLE } from "./gltf-fixtures.ts";
import { pngRow } from "./png-fixtures.ts";

const pixel = { width: 1, height: 1, pixels: new Uint8Array(4) };
const textured = gltfFile().texture({ uri: "a.png" }).glb();
const kit = () => assetsWith({ "a.glb": textured, "b.glb": textured, "a.png": pngRow() });

test("an unloaded model leaves nothing, and its files load afresh under new handles", async () => {
  const { assets, folder } = kit();
  const model = await assets.loadModel("a.glb");
  assets.unloadModel(model);
  assets.unloadModel(model);
  expect(["mesh", "material", "texture"].filter((kind) => assets.has(kind, 1))).toEqual([]);
  expect([...assets.models(), ...assets.materialHandles()]).toEqual([]);
  expect(() => assets.mesh(1)).toThrow("removed or unloaded");

  writeFileSync(join(folder, "a.png"), "no image");
  expect((await assets.loadModel("a.glb")).nodes[0].parts).toEqual([{ mesh: 2, material: 2 }]);
  expect(assets.texture(2).sampling.filter).toBe("nearest");
});

test("a texture that models and the game share lives until the last lets go", async () => {
  const { assets } = kit();
  const [a, b, texture] = await Promise.all([
    assets.loadModel("a.glb"),
    assets.loadModel("b.glb"),
    assets.loadTexture("a.png"),
  ]);
  expect([texture, assets.has("texture", 2)]).toEqual([1, false]);
  assets.unloadModel(a);
  assets.removeTexture(texture);
  expect(assets.has("texture", texture)).toBe(true);
  assets.unloadModel(b);
  expect(assets.has("texture", texture)).toBe(false);
});

test("a material keeps its textures alive", () => {
  const assets = new Assets();
  const [map, noise] = [assets.addTexture(pixel), assets.addTexture(pixel)];
  const material = assets.addMaterial({ baseColorTexture: map, emissiveTexture: map, textures: { noise } });
  const alive = () => [map, noise].map((texture) => assets.has("texture", texture));
  assets.removeTexture(map);
  assets.removeTexture(noise);
  assets.setMaterial(material, { baseColorTexture: undefined });
  expect(alive()).toEqual([true, true]);
  assets.setMaterial(material, { emissiveTexture: undefined });
  expect(alive()).toEqual([false, true]);
  assets.removeMaterial(material);
  expect(alive()).toEqual([false, false]);
});

test("a model's texture can be taken off its material and put back", async () => {
  const { assets } = kit();
  const [{ material }] = (await assets.loadModel("a.glb")).nodes[0].parts;
  const { baseColorTexture } = assets.material(material);
  assets.setMaterial(material, { baseColorTexture: undefined });
  assets.setMaterial(material, { baseColorTexture });
  expect(assets.has("texture", baseColorTexture.texture)).toBe(true);
});

test("additions and removals each rise with their own kind of change", () => {
  const assets = new Assets();
  const rises = (change) => {
    const { additions, removals } = assets;
    change();
    return [assets.additions > additions, assets.removals > removals];
  };
  expect(rises(() => assets.addMesh({ positions: TRIANGLE }))).toEqual([true, false]);
  expect(rises(() => assets.addMaterial())).toEqual([true, false]);
  expect(rises(() => assets.setMaterial(1, { metallic: 1 }))).toEqual([true, false]);
  expect(rises(() => assets.removeMesh(1))).toEqual([false, true]);
});
