import { describe, expect, test } from "bun:test";
import {
  Camera,
  DirectionalLight,
  Environment,
  lookAt,
  MeshInstance,
  Parent,
  PointLight,
  rotateY,
  Static,
  srgb,
  Transform,
} from "bunsen";
import { quat } from "gl-matrix";
import { everyTick, startRendering } from "../support/apps.ts";
import { encodeSrgb, findPixels, pixelAt, within } from "../support/pixels.ts";
import { isLit, SQUARE, shareStage, startStage } from "./stage.ts";

let stage = null;
shareStage((shared) => (stage = shared));

describe("placement", () => {
  test("+X is to the right and +Y is up, and back faces are not drawn", async () => {
    stage.spawnSquare({ position: [2, 1, 0] });
    rotateY(stage.world, stage.spawnSquare({ position: [-2, -2, 0] }), Math.PI);
    expect(findPixels(await stage.picture(), isLit)).toEqual({ share: SQUARE, x: 48, y: 24 });
  });

  test("in perspective, size falls with distance, and the nearer surface wins", async () => {
    stage.world.add(stage.camera, Camera({ height: 0, fov: 90 }), Transform({ position: [0, 0, 0] }));
    stage.spawnSquare({ position: [0, 0, -4] }, { tint: [1, 0, 0, 1] });
    stage.spawnSquare({ position: [0, 0, -8], scale: [4, 4, 4] }, { tint: [0, 1, 0, 1] });
    const picture = await stage.picture();
    expect([findPixels(picture, (r) => r > 0).share, findPixels(picture, (_, g) => g > 0).share]).toEqual([
      SQUARE,
      3 * SQUARE,
    ]);
  });

  test("the GPU applies a whole chain of parents", async () => {
    const root = stage.world.spawn(Transform({ position: [1, 0, 0], rotation: quat.fromEuler([], 0, 0, 90) }));
    const arm = stage.world.spawn(Transform({ position: [1, 0, 0], scale: [2, 1, 1] }), Parent({ entity: root }));
    stage.spawnSquare({ position: [0.5, 2, 0] }, {}, Parent({ entity: arm }));
    // (0.5, 2) is (2, 2) in the root's space, and (-1, 2) in the world.
    expect(findPixels(await stage.picture(), isLit)).toEqual({ share: 2 * SQUARE, x: 24, y: 16 });
  });

  test("a frame between two ticks is drawn between their positions", async () => {
    using stage = await startStage({
      systems: [everyTick(({ world }) => void world.store(Transform).position[2 * 3]++)],
    });
    expect(stage.spawnSquare({})).toBe(2);
    await stage.step();
    expect(findPixels(await stage.picture(1.25 / 60), isLit).x).toBe(32 + 2.25 * 8);
  });

  test("a mirrored entity keeps its front faces, also when its parent does the mirroring", async () => {
    using stage = await startStage();
    stage.spawnSquare({ position: [0, 2, 0] });
    await stage.step();
    stage.spawnSquare({ scale: [-1, 1, 1] });
    stage.spawnSquare(
      { position: [0, -2, 0] },
      {},
      Parent({ entity: stage.world.spawn(Transform({ scale: [-1, 1, 1] })) }),
    );
    expect(findPixels(await stage.picture(), isLit)).toEqual({ share: 3 * SQUARE, x: 32, y: 32 });
  });

  test("an entity whose centre is out of view still shows the part that is in", async () => {
    stage.spawnSquare({ position: [13, 0, 0], scale: [20, 1, 1] });
    expect(findPixels(await stage.picture(), isLit)).toEqual({ share: SQUARE, x: 60, y: 32 });
  });
});

describe("changes", () => {
  test("despawning, respawning in the same id, and writing straight to stores all show", async () => {
    using stage = await startStage();
    const { world } = stage;
    const first = stage.spawnSquare({});
    await stage.step();
    world.despawn(first);
    expect(findPixels(await stage.picture(), isLit).share).toBe(0);
    const second = stage.spawnSquare({ position: [1, 0, 0] });
    expect([second, findPixels(await stage.picture(), isLit).x]).toEqual([first, 40]);
    world.store(MeshInstance).material[second] = stage.assets.addMaterial({ unlit: true, baseColor: [0, 1, 1] });
    world.store(MeshInstance).tint[second * 4 + 1] = 0;
    expect(pixelAt(await stage.picture(), 40, 32)).toEqual([0, 0, 255]);
  });

  test("a static entity moves when it is set, and a material changes for all who use it", async () => {
    using stage = await startStage();
    stage.world.add(stage.camera, Static);
    const entity = stage.spawnSquare({}, {}, Static);
    await stage.step();
    await stage.step();
    stage.world.set(entity, Transform, { position: [-1, 0, 0] });
    stage.assets.setMaterial(stage.unlit, { baseColor: [1, 0, 0] });
    expect(findPixels(await stage.picture(), (r, g) => r === 255 && g === 0)).toEqual({ share: SQUARE, x: 24, y: 32 });
  });

  test("what is drawn survives the growth of every buffer", async () => {
    using stage = await startStage();
    stage.spawnSquare({ position: [-2, 0, 0] }, {}, Static);
    await stage.step();
    const large = stage.assets.addMesh({ positions: new Float32Array(90_000).map((_, index) => index % 7) });
    stage.spawnSquare({ position: [100, 0, 0] }, { mesh: large });
    for (let index = 0; index < 20_000; index++) stage.spawnSquare({ position: [100, 0, 0] });
    stage.spawnSquare({ position: [2, 0, 0] });
    expect(findPixels(await stage.picture(), isLit)).toEqual({ share: 2 * SQUARE, x: 32, y: 32 });
  });

  test("without a camera there is the background, and one warning", async () => {
    using app = await startRendering();
    app.world.resource(Environment).background = srgb(0x336699);
    app.world.spawn(MeshInstance);
    await app.step();
    expect(pixelAt(await app.picture(), 0, 0)).toEqual([0x33, 0x66, 0x99]);
    expect(app.log.warnings.filter((text) => text.includes("no entity has a Camera"))).toHaveLength(1);
  });
});

describe("surfaces", () => {
  test("an unlit texture comes out in its own sRGB colours, the right way up, with its holes", async () => {
    const pixels = new Uint8Array([200, 10, 30, 255, 1, 128, 254, 255, 77, 77, 77, 255, 255, 255, 255, 0]);
    const baseColorTexture = stage.assets.addTexture({ width: 2, height: 2, pixels }, { filter: "nearest" });
    stage.spawnSquare(
      { scale: [8, 8, 1] },
      { material: stage.assets.addMaterial({ unlit: true, baseColorTexture, alphaMode: "mask" }) },
    );
    const picture = await stage.picture();
    const corners = [
      [8, 8],
      [56, 8],
      [8, 56],
      [56, 56],
    ].map(([x, y]) => pixelAt(picture, x, y));
    expect(corners).toEqual(
      [
        [200, 10, 30],
        [1, 128, 254],
        [77, 77, 77],
        [0, 0, 0],
      ].map((color) => color.map((value) => within(value))),
    );
  });

  // Fully rough and lit head on, GGX has D = 1/π and V = 1/4, and Fresnel gives it 4%.
  const roughGrey = (irradiance) => encodeSrgb(((0.96 * 0.5 + 0.04 / 4) / Math.PI) * irradiance);
  const spawnRoughGrey = () => stage.spawnWall({ baseColor: [0.5, 0.5, 0.5], roughness: 1 });

  test("a directional light gives the brightness that the BRDF says, and none from behind", async () => {
    spawnRoughGrey();
    const light = stage.world.spawn(DirectionalLight({ intensity: 2, color: [1, 0.5, 0] }));
    expect(pixelAt(await stage.picture(), 32, 32)).toEqual([within(roughGrey(2)), within(roughGrey(1)), 0]);
    stage.world.set(light, Transform, lookAt([0, 1, -1]));
    expect(pixelAt(await stage.picture(), 32, 32)).toEqual([0, 0, 0]);
  });

  test("a point light falls with the square of distance, and ends at its range", async () => {
    spawnRoughGrey();
    const light = stage.world.spawn(PointLight({ intensity: 16, range: 100 }));
    for (const distance of [2, 4, 8]) {
      stage.world.set(light, Transform, { position: [0, 0, distance] });
      expect(pixelAt(await stage.picture(), 32, 32)[0]).toEqual(within(roughGrey(16 / distance ** 2)));
    }
    stage.world.set(light, PointLight, { range: 7.9 });
    expect(pixelAt(await stage.picture(), 32, 32)[0]).toBe(0);
  });

  test("a double-sided surface is lit from behind as from the front", async () => {
    const entity = spawnRoughGrey();
    stage.assets.setMaterial(stage.world.get(entity, MeshInstance).material, { doubleSided: true });
    rotateY(stage.world, entity, Math.PI);
    stage.world.spawn(DirectionalLight({ intensity: 2 }));
    expect(pixelAt(await stage.picture(), 32, 32)[0]).toEqual(within(roughGrey(2)));
  });

  test.each(["neutral", "aces", "agx"])(
    "the %s tone mapper keeps bright greys apart, and leaves the background alone",
    async (tonemap) => {
      Object.assign(stage.world.resource(Environment), { tonemap, background: srgb(0xfa8010) });
      const greys = [0.1, 0.5, 1, 2];
      for (const [index, grey] of greys.entries())
        stage.spawnSquare({ position: [index, 0, 0] }, { tint: [grey, grey, grey, 1] });
      const picture = await stage.picture();
      const shown = greys.map((_, index) => pixelAt(picture, 32 + index * 8, 32)[0]);
      expect(shown.map((value, index) => value > (shown[index - 1] ?? 0) && value < 255)).toEqual([
        true,
        true,
        true,
        true,
      ]);
      expect(pixelAt(picture, 0, 0)).toEqual([0xfa, 0x80, 0x10]);
    },
  );

  test("from medium quality up, a half-covered pixel has half the light", async () => {
    using stage = await startStage({ flags: ["--quality", "medium"] });
    stage.spawnSquare({ position: [1 / 16, 0, 0] });
    expect(pixelAt(await stage.picture(), 36, 32)[0]).toEqual(within(encodeSrgb(0.5)));
  });
});
