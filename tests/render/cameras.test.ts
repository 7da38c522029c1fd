import { expect, test } from "bun:test";
import { Camera, DebugLines, Parent, screenRay, Transform } from "bunsen";
import { everyFrame, everyTick } from "../support/apps.ts";
import { findPixels, pixelAt, within } from "../support/pixels.ts";
import { isLit, SQUARE, shareStage, shows, startStage } from "./stage.ts";

let stage = null;
shareStage((shared) => (stage = shared));

const [RED, GREEN, BLUE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** A camera that sees nothing but a wall of one colour, far from everything else. */
function spawnCameraOn(color, camera) {
  const x = 100 * stage.world.size;
  stage.spawnSquare({ position: [x, 0, 0], scale: [50, 50, 1] }, { tint: [...color, 1] });
  return stage.world.spawn(Camera(camera), Transform({ position: [x, 0, 5] }));
}

test("viewports sit side by side with their own aspect, and the background fills the rest", async () => {
  stage.environment.background = BLUE;
  stage.world.set(stage.camera, Camera, { viewport: [0, 0, 0.5, 1] });
  stage.spawnSquare({ position: [1, 1, 0] }, { tint: [...RED, 1] });
  spawnCameraOn(GREEN, { viewport: [0.5, 0, 0.5, 0.25] });
  const picture = await stage.picture();
  expect(findPixels(picture, (r) => r > 0)).toEqual({ share: SQUARE, x: 24, y: 24 });
  expect(findPixels(picture, (_, g) => g > 0)).toEqual({ share: 1 / 8, x: 48, y: 8 });
  expect(pixelAt(picture, 48, 48)).toEqual(shows(BLUE));
});

test("the camera of the highest order is on top, and one that is inactive or has no area draws nothing", async () => {
  const red = spawnCameraOn(RED, { order: 2 });
  const green = spawnCameraOn(GREEN, { order: 1 });
  const centre = async () => pixelAt(await stage.picture(), 32, 32);
  expect(await centre()).toEqual(shows(RED));
  stage.world.set(red, Camera, { active: false });
  expect(await centre()).toEqual(shows(GREEN));
  stage.world.set(green, Camera, { viewport: [1, 0, 1, 1] });
  expect(await centre()).toEqual(shows(0));
});

test.each([0, 6])(
  "screenRay leads to what a viewport shows, for a height of %d and under a scaled parent",
  async (height) => {
    const rig = stage.world.spawn(Transform({ scale: [2, 1, 0.1] }));
    stage.world.add(stage.camera, Camera({ height, viewport: [0.5, 0.25, 0.5, 0.75] }), Parent({ entity: rig }));
    const { origin, direction } = screenRay(stage.world, stage.camera, { x: 56, y: 28 });
    stage.spawnSquare({ position: origin.map((start, axis) => start + 8 * direction[axis]) });
    expect(findPixels(await stage.picture(), isLit)).toMatchObject({ x: within(56, 0.5), y: within(28, 0.5) });
  },
);

test("a render target shows its camera's picture in the same frame, the right way up", async () => {
  const target = stage.assets.addRenderTarget({ width: 16, height: 16 }, { filter: "nearest" });
  stage.world.spawn(Camera({ target, height: 2, order: 9 }), Transform({ position: [100, 0, 5] }));
  const material = stage.assets.addMaterial({ unlit: true });
  stage.spawnSquare({ position: [100.5, 0.5, 0] }, { material });
  stage.spawnWall({ unlit: true, baseColorTexture: target });
  await stage.step();
  stage.assets.setMaterial(material, { baseColor: [0.5, 0.25, 0] });
  const picture = await stage.screenshot();
  expect(findPixels(picture, isLit)).toEqual({ share: 1 / 4, x: 48, y: 16 });
  expect(pixelAt(picture, 48, 16)).toEqual(shows([0.5, 0.25, 0]));
});

test("a camera that sees its own target sees the frame before", async () => {
  const target = stage.assets.addRenderTarget({ width: 8, height: 8 });
  stage.world.spawn(Camera({ target, height: 2 }), Transform({ position: [0, 0, 5] }));
  stage.spawnWall({ unlit: true, baseColorTexture: target });
  stage.spawnWall(
    { unlit: true, alphaMode: "additive", baseColor: [0.125, 0.125, 0.125] },
    { position: [0, 0, 1], scale: [8, 8, 1] },
  );
  // The step and the screenshot each add to the target, and the screen adds once more.
  expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows(3 * 0.125));
});

test("a render scale of a half lights a quarter of the pixels, and stretches them over the picture", async () => {
  using stage = await startStage({ render: { quality: { renderScale: 0.5 } } });
  stage.spawnSquare({ position: [2, 1, 0] });
  const picture = await stage.picture();
  expect(findPixels(picture, (red) => red > 188)).toEqual({ share: SQUARE, x: 48, y: 24 });
  expect([42, 43, 44, 45].map((x) => pixelAt(picture, x, 24))).toEqual([0, 0.25, 0.75, 1].map((light) => shows(light)));
  await expect(startStage({ render: { quality: { shadowCascades: 1.5 } } })).rejects.toThrow(
    "whole number from 0 to 4",
  );
});

test("a debug line lasts for its frame, or from its tick to the next, and hides behind things", async () => {
  const once = { frame: RED, tick: GREEN };
  const drawOnce =
    (when, y) =>
    ({ world }) => {
      if (once[when]) world.resource(DebugLines).line([-5, y, 0], [5, y, 0], once[when]);
      once[when] = undefined;
    };
  using stage = await startStage({
    systems: [everyFrame(drawOnce("frame", 1 / 16)), everyTick(drawOnce("tick", 17 / 16))],
  });
  stage.spawnSquare({ position: [0, 1, 1] }, { tint: [0, 0, 0, 1] });
  const lengthsAfter = async (ticks) => {
    const picture = await stage.picture(ticks / 60);
    return [(r) => r === 255, (_, g) => g === 255].map((matches) => findPixels(picture, matches).share * 64 ** 2);
  };
  expect([await lengthsAfter(0.25), await lengthsAfter(0.25), await lengthsAfter(1)]).toEqual([
    [64, 56],
    [0, 56],
    [0, 0],
  ]);
});
