import { expect, test } from "bun:test";
import { Camera, lookAt, shapes, Transform } from "bunsen";
import { findPixels, pixelAt } from "../support/pixels.ts";
import { MATTE, passesOfAFrame, shareStage, shows } from "./stage.ts";

let stage = null;
shareStage((shared) => (stage = shared), { render: { quality: { skySize: 32 } } });

/** An equirectangular sky, from the light in each direction. */
function addSky(lightFrom) {
  const [width, height] = [128, 64];
  const pixels = new Float16Array(width * height * 4);
  for (let at = 0; at < width * height; at++) {
    const around = (((at % width) + 0.5) / width - 0.5) * 2 * Math.PI;
    const down = ((Math.floor(at / width) + 0.5) / height) * Math.PI;
    const direction = [Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)];
    pixels.set([...lightFrom(direction), 1], at * 4);
  }
  return stage.assets.addSky({ width, height, pixels });
}

test.each([
  ["a uniform sky", () => ({ sky: addSky(() => [0.25, 0.25, 0.25]), skyIntensity: 2 })],
  [
    "uniform ambient light",
    () => ({ skyLight: [0.5, 0.5, 0.5], groundLight: [0.5, 0.5, 0.5], background: [0.5, 0.5, 0.5] }),
  ],
])("white spheres of every finish vanish under %s", async (_, surroundings) => {
  Object.assign(stage.environment, surroundings());
  const sphere = stage.assets.addMesh(shapes.sphere({ radius: 0.6, segments: 16 }));
  for (const [column, roughness] of [0, 0.15, 0.4, 0.7, 1].entries()) {
    for (let row = 0; row < 6; row++) {
      const material = { roughness, metallic: (row % 3) / 2, clearcoat: Number(row >= 3), clearcoatRoughness: 0.3 };
      stage.spawnWall(material, { position: [1.3 * (column - 2), 1.3 * (row - 2.5), 0] }, sphere);
    }
  }
  // The one that should show.
  stage.spawnWall({ ...MATTE, baseColor: [0, 0, 0] }, { position: [3.75, 3.75, 0], scale: [0.5, 0.5, 1] });
  const differs = (...channels) => channels.some((value) => Math.abs(value - 187.5) > 1.5);
  expect(findPixels(await stage.picture(), differs)).toEqual({ share: 16 / 64 ** 2, x: 62, y: 2 });
});

test.each([0, 90, 200])("the skybox, a mirror and a matte surface agree on a sky turned by %d°", async (degrees) => {
  const angle = (degrees * Math.PI) / 180;
  // The colour tells the direction. The cosine lobe keeps two thirds of such a gradient.
  const colorOf = (direction, kept = 1) => direction.map((axis) => 0.5 + 0.4 * kept * axis);
  Object.assign(stage.environment, { sky: addSky(colorOf), skyRotation: angle });
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const finishes = [{ metallic: 1, roughness: 0 }, MATTE].map((finish) => stage.assets.addMaterial(finish));
  stage.world.set(stage.camera, Camera, { height: 0, fov: 1 });
  const directions = [0, 1, 2].flatMap((axis) => [0.8, -0.8].map((most) => [0.36, 0.48].toSpliced(axis, 0, most)));
  for (const [x, y, z] of directions) {
    // Turning anticlockwise, seen from above, takes the sky's +X towards -Z.
    const towards = [cos * x + sin * z, y, cos * z - sin * x];
    stage.world.set(stage.camera, Transform, lookAt([0, 0, 0], towards));
    expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows(colorOf([x, y, z]), 2));

    stage.world.set(stage.camera, Transform, lookAt(towards.map((axis) => axis * 10)));
    const { rotation } = lookAt(towards);
    for (const [index, material] of finishes.entries()) {
      const facing = stage.spawnSquare({ rotation }, { material });
      expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows(colorOf([x, y, z], index ? 2 / 3 : 1), 3));
      stage.world.despawn(facing);
    }
  }
});

test("the skybox has +Y at the top and +X to the right", async () => {
  stage.environment.sky = addSky(([x, y]) => [Number(x > 0), Number(y > 0), 0]);
  stage.world.set(stage.camera, Camera, { height: 0, fov: 90 });
  const picture = await stage.picture();
  expect([pixelAt(picture, 56, 56), pixelAt(picture, 8, 8)]).toEqual([shows([1, 0, 0]), shows([0, 1, 0])]);
});

test("a sky is filtered once, however it is turned, dimmed or put aside", async () => {
  const sky = addSky(() => [1, 1, 1]);
  stage.environment.sky = sky;
  expect(await passesOfAFrame(stage)).toContain("sky blur");
  for (const change of [{ skyRotation: 1, skyIntensity: 0.5 }, { sky: undefined }, { sky }]) {
    Object.assign(stage.environment, change);
    expect(await passesOfAFrame(stage)).not.toContain("sky blur");
  }
});

test("a hidden sky still lights the scene, and a removed one is as good as none", async () => {
  Object.assign(stage.environment, { sky: addSky(() => [0, 0.5, 0]), showSky: false, background: [0, 0, 1] });
  stage.spawnWall(MATTE, {});
  const centreAndCorner = (picture) => [pixelAt(picture, 32, 32), pixelAt(picture, 0, 0)];
  expect(centreAndCorner(await stage.picture())).toEqual([shows([0, 0.5, 0]), shows([0, 0, 1])]);
  stage.environment.showSky = true;
  stage.assets.removeSky(stage.environment.sky);
  expect(centreAndCorner(await stage.picture())).toEqual([shows(0), shows([0, 0, 1])]);
});

test("fog thickens exponentially from its start, into its colour, the background or the sky", async () => {
  stage.spawnSquare({ position: [3, 3, 70] }, { tint: [1, 0, 0, 1] });
  stage.spawnSquare({ position: [0, 0, 95] }, { tint: [1, 0, 0, 1] });
  const left = Math.exp(-0.05 * (30 - 10));
  const cases = [
    [{ color: [0, 1, 0] }, {}, [left, 1 - left, 0]],
    [{}, { background: [0, 0, 1] }, [left, 0, 1 - left]],
    [{}, { sky: addSky(() => [0, 0.5, 0.5]) }, [left, (1 - left) / 2, (1 - left) / 2]],
  ];
  for (const [fog, surroundings, expected] of cases) {
    Object.assign(stage.environment, surroundings, { fog: { density: 0.05, start: 10, ...fog } });
    const picture = await stage.picture();
    expect([pixelAt(picture, 56, 8), pixelAt(picture, 32, 32)]).toEqual([shows(expected), shows([1, 0, 0])]);
  }
});

test("in perspective, fog goes by distance and not by depth, and only dims added light", async () => {
  stage.world.add(stage.camera, Camera({ height: 0, fov: 90 }), Transform({ position: [0, 0, 4] }));
  stage.environment.fog = { density: 0.2, color: [0, 1, 0] };
  stage.spawnWall({ unlit: true, alphaMode: "additive", baseColor: [1, 0, 0] });
  expect(pixelAt(await stage.picture(), 60, 32)).toEqual(shows([Math.exp(-0.2 * Math.hypot(4, 28.5 / 8)), 0, 0]));
});
