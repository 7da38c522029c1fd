import { expect, test } from "bun:test";
import { DirectionalLight, lookAt, MeshInstance, rotateY, Transform } from "bunsen";
import { vec3 } from "gl-matrix";
import { findPixels, pixelAt, within } from "../support/pixels.ts";
import { decodeSrgb, isLit, MATTE, SQUARE_MESH, shareStage, shows } from "./stage.ts";

let stage = null;
shareStage((shared) => (stage = shared));

/** The colour of each material, on squares side by side. */
async function swatches(...materials) {
  const walls = materials.map((material, index) => stage.spawnWall(material, { position: [index - 3.5, 0, 0] }));
  const picture = await stage.picture();
  for (const wall of walls) stage.world.despawn(wall);
  return materials.map((_, index) => pixelAt(picture, 8 * index + 4, 32));
}

const spawnSun = (from = [0, 0, 1]) =>
  stage.world.spawn(DirectionalLight({ intensity: Math.PI }), Transform(lookAt(from)));
const shineAllAround = () => Object.assign(stage.environment, { skyLight: [1, 1, 1], groundLight: [1, 1, 1] });

/** What GGX shows of a light of π, with both that and the eye head on. */
const highlight = (reflectance, roughness) => reflectance / (4 * roughness ** 4);

test("all 256 sRGB values come out as they went in", async () => {
  const texels = Array.from({ length: 256 }, (_, value) => [value, 255 - value, (value * 7) % 256, 255]);
  const image = { width: 16, height: 16, pixels: Uint8Array.from(texels.flat()) };
  stage.spawnWall({ unlit: true, baseColorTexture: stage.assets.addTexture(image, { filter: "nearest" }) });
  const picture = await stage.picture();
  const shown = texels.map((_, at) => [...pixelAt(picture, (at % 16) * 4 + 2, (at >> 4) * 4 + 2), 255]);
  expect(shown).toEqual(texels);
});

test("one image is sRGB in a colour slot and linear in a data slot", async () => {
  shineAllAround();
  const texture = stage.addTexels([128, 64, 200, 255]);
  expect(
    await swatches(
      { ...MATTE, baseColorTexture: texture },
      { ...MATTE, occlusionTexture: texture },
      { ...MATTE, occlusionTexture: texture, occlusionStrength: 0.5 },
      { ...MATTE, baseColor: [0, 0, 0], emissive: [1, 1, 0.5], emissiveTexture: texture },
    ),
  ).toEqual([
    shows([128, 64, 200].map(decodeSrgb)),
    shows(128 / 255),
    shows(0.5 + 64 / 255),
    shows([decodeSrgb(128), decodeSrgb(64), decodeSrgb(200) / 2]),
  ]);
});

test("each map is read from the channels that glTF gives it", async () => {
  spawnSun();
  const texture = stage.addTexels([51, 153, 102, 204]);
  const [red, green, blue, alpha] = [0.2, 0.6, 0.4, 0.8];
  const black = { baseColor: [0, 0, 0], roughness: 0.5 };
  expect(
    await swatches(
      { baseColor: [0.2, 0.2, 0.2], specular: 0, metallic: 1, roughness: 1, metallicRoughnessTexture: texture },
      { ...black, specularTexture: texture },
      { ...black, specularColorTexture: texture },
      {
        ...black,
        specular: 0,
        clearcoat: 1,
        clearcoatRoughness: 0.5,
        clearcoatTexture: texture,
        clearcoatRoughnessTexture: texture,
      },
    ),
  ).toEqual([
    shows((1 - blue) * 0.2 + blue * highlight(0.2, green)),
    shows(highlight(0.04 * alpha, 0.5)),
    shows([51, 153, 102].map((byte) => highlight(0.04 * decodeSrgb(byte), 0.5))),
    shows(highlight(0.04 * red, 0.5 * green)),
  ]);
});

test("the index of refraction and the specular factors set what a non-metal reflects", async () => {
  spawnSun();
  const grey = { baseColor: [0.3, 0.3, 0.3], roughness: 0.8 };
  const reflecting = (...shares) =>
    shows(shares.map((share) => 0.3 * (1 - Math.max(...shares)) + highlight(share, 0.8)));
  expect(
    await swatches(
      { ...grey, ior: 3 },
      { ...grey, ior: 1 },
      { ...grey, ior: 0 },
      { ...grey, ior: 3, specular: 0.5, specularColor: [2, 8, 0] },
    ),
  ).toEqual([reflecting(0.25, 0.25, 0.25), reflecting(0, 0, 0), reflecting(1, 1, 1), reflecting(0.25, 0.5, 0)]);
});

test("each map has its own UV set and transform, and vertex colours multiply them", async () => {
  const texture = stage.addTexels([255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [255, 255, 255, 255]);
  const forAll = (...values) => [...values, ...values, ...values, ...values];
  const mesh = { ...SQUARE_MESH, uvs: forAll(0.1, 0.6), uvs1: forAll(0.4, 0), colors: forAll(1, 0.5, 1, 1) };
  shineAllAround();
  const maps = { baseColorTexture: { texture, uvSet: 1 }, emissiveTexture: { texture, transform: [0, 1, 1, 0, 0, 0] } };
  stage.spawnWall({ ...MATTE, ...maps, emissive: [1, 1, 1] }, {}, stage.assets.addMesh(mesh));
  expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows([0, 0.5, 1]));
});

test.each([
  ["with tangents", [1, 0, 0, 1], [-1, 0, 0, -1]],
  ["without tangents", undefined, undefined],
])("%s, a normal map leans towards +u and up the image, however it is mirrored", async (_, tangent, flippedTangent) => {
  const toLight = [0.48, 0.36, 0.8];
  spawnSun(toLight);
  const texel = [204, 178, 230];
  const [x, y, z] = texel.map((byte) => byte / 127.5 - 1);
  const material = { ...MATTE, doubleSided: true, normalTexture: stage.addTexels([...texel, 255]) };
  const meshOf = (uvs, one) =>
    stage.assets.addMesh({ ...SQUARE_MESH, uvs, tangents: one && [one, one, one, one].flat() });
  const [plain, flipped] = [meshOf(SQUARE_MESH.uvs, tangent), meshOf([1, 1, 0, 1, 0, 0, 1, 0], flippedTangent)];
  const at = (column, scale) => ({ position: [column - 3.5, 0, 0], scale });
  stage.spawnWall(material, at(0), plain);
  stage.spawnWall(material, at(1), flipped);
  stage.spawnWall(material, at(2, [-1, 1, 1]), plain);
  stage.spawnWall({ ...material, normalScale: 0.5 }, at(3), plain);
  rotateY(stage.world, stage.spawnWall(material, at(4), plain), Math.PI);
  const normals = [
    [x, y, z],
    [-x, y, z],
    [-x, y, z],
    [x / 2, y / 2, z],
    [x, -y, z],
  ];
  const picture = await stage.picture();
  expect(normals.map((_, column) => pixelAt(picture, 8 * column + 4, 32))).toEqual(
    normals.map((normal) => shows(vec3.dot(vec3.normalize([], normal), toLight))),
  );
});

test("transparent surfaces blend from back to front over the background, whatever order they were spawned in", async () => {
  stage.environment.background = [0, 0, 1];
  const [glass, other] = [0, 1].map(() => stage.assets.addMaterial({ unlit: true, alphaMode: "blend" }));
  const layers = [
    [{ position: [0, 0, 1] }, { material: glass, tint: [1, 0, 0, 0.5] }],
    [
      { position: [0, 0, 2], scale: [-1, 1, 1] },
      { material: other, tint: [0, 1, 0, 0.5] },
    ],
    [{ position: [0, 0, 3] }, { material: glass, tint: [0, 0, 0, 0.25] }],
  ];
  for (const order of ["012", "210", "102"]) {
    const spawned = [...order].map((index) => stage.spawnSquare(...layers[index]));
    expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows([0.25 * 0.75, 0.5 * 0.75, 0.25 * 0.75]));
    for (const entity of spawned) stage.world.despawn(entity);
  }
});

test("added light brightens what is behind it, and is hidden by what is in front", async () => {
  stage.environment.background = [0, 0, 0.5];
  stage.spawnWall({ unlit: true, alphaMode: "additive", baseColor: [0.5, 0, 0.5, 0.5] });
  stage.spawnSquare({ position: [-2, 0, -1] }, { tint: [0.25, 0.5, 0, 1] });
  stage.spawnSquare({ position: [2, 0, 1] }, { tint: [0.25, 0.5, 0, 1] });
  const picture = await stage.picture();
  expect([16, 32, 48].map((x) => pixelAt(picture, x, 32))).toEqual([
    shows([0.5, 0.5, 0.25]),
    shows([0.25, 0, 0.75]),
    shows([0.25, 0.5, 0]),
  ]);
});

test("points are three pixels wide and lines one, and without normals are lit as if they faced the camera", async () => {
  spawnSun();
  const points = stage.assets.addMesh({ mode: "points", positions: [1 / 16, 1 / 16, 0, 17 / 16, 1 / 16, 0] });
  const entity = stage.spawnWall({ ...MATTE, baseColor: [0.5, 0.5, 0.5] }, {}, points);
  const picture = await stage.picture();
  expect([findPixels(picture, isLit), pixelAt(picture, 32, 31)]).toEqual([
    { share: (2 * 9) / 64 ** 2, x: 36.5, y: 31.5 },
    shows(0.5),
  ]);
  const mesh = stage.assets.addMesh({ mode: "lines", positions: [-5, 17 / 16, 0, 5, 17 / 16, 0] });
  stage.world.set(entity, MeshInstance, { mesh });
  expect(findPixels(await stage.picture(), isLit)).toEqual({ share: 1 / 64, x: 32, y: 23.5 });
});

test("exposure scales the light and leaves the background alone", async () => {
  Object.assign(stage.environment, { exposure: 0.125, background: [0.5, 0.5, 0.5] });
  stage.spawnSquare({}, { tint: [4, 2, 1, 1] });
  const picture = await stage.picture();
  expect([pixelAt(picture, 32, 32), pixelAt(picture, 0, 0)]).toEqual([shows([0.5, 0.25, 0.125]), shows(0.5)]);
});

test("bloom spreads its share of what is over white evenly around, and nothing else", async () => {
  Object.assign(stage.environment, { bloom: 0.5, exposure: 2 });
  const square = stage.spawnSquare({}, { tint: [0.5, 0.5, 0.5, 1] });
  expect(findPixels(await stage.picture(), isLit).share).toBe(1 / 64);

  // Red makes it three times white. Green is too faint to clip, so all of it can be counted.
  stage.world.set(square, MeshInstance, { tint: [1.5, 0.25, 0, 1] });
  const picture = await stage.picture();
  const green = picture.pixels.reduce((sum, byte, at) => sum + (at % 4 === 1 ? decodeSrgb(byte) : 0), 0);
  expect(green / (64 * 0.5)).toEqual(within(1 + (0.5 * 2) / 3, 0.02));
  const glow = findPixels(picture, isLit);
  expect([glow.share > 4 / 64, glow.x, glow.y]).toEqual([true, within(32, 0.1), within(32, 0.1)]);
});

test("light too bright for a half float is white, and does not blot out the picture", async () => {
  Object.assign(stage.environment, { bloom: 0.1, tonemap: "neutral", background: [0, 0, 0.5] });
  for (const z of [0, 1, 2])
    stage.spawnWall({ unlit: true, alphaMode: "additive", baseColor: [1e6, 1e6, 1e6] }, { position: [0, 0, z] });
  const picture = await stage.picture();
  expect([pixelAt(picture, 32, 32), pixelAt(picture, 2, 2)]).toEqual([shows(1), shows([0, 0, 0.5])]);
});
