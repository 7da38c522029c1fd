import { expect, test } from "bun:test";
import { Camera, Deformations, DirectionalLight, lookAt, shapes, Transform } from "bunsen";
import * as fc from "fast-check";
import { mat4, vec3 } from "gl-matrix";
import { orthographic, perspective } from "../../engine/base/projection.ts";
import { Cascades } from "../../engine/render/lighting/cascades.ts";
import { aimView, createView } from "../../engine/render/view.ts";
import { encodeSrgb, findPixels, pixelAt, within } from "../support/pixels.ts";
import { largestDifference, MATTE, SQUARE, SQUARE_MESH, shareStage, shows } from "./stage.ts";

let stage = null;
shareStage((shared) => (stage = shared), { render: { quality: { shadowCascades: 3, shadowSize: 512 } } });

/** A wall 10 m away, under a sun that puts a shadow one metre to the left and half a metre down for each metre of height. */
function setScene(sun = {}) {
  stage.world.set(stage.camera, Transform, { position: [0, 0, 10] });
  stage.spawnWall(MATTE, { scale: [100, 100, 1] });
  const light = { intensity: 0.75 * Math.PI, shadows: true, shadowDistance: 20, ...sun };
  return stage.world.spawn(DirectionalLight(light), Transform(lookAt([2, 1, 2])));
}

const findShadow = async () => findPixels(await stage.picture(), (red) => red < encodeSrgb(0.25));
const shadowAt = (x, y, squares = 1) => ({
  share: within(squares * SQUARE, SQUARE / 8),
  x: within(32 + 8 * x, 0.6),
  y: within(32 - 8 * y, 0.6),
});

test("a shadow falls where the sun's ray through its caster lands, in every cascade", async () => {
  setScene();
  stage.spawnSquare({ position: [1, 2, 2] });
  for (const z of [4, 10, 16]) {
    stage.world.set(stage.camera, Transform, { position: [0, 0, z] });
    const picture = await stage.picture();
    expect([pixelAt(picture, 24, 24), pixelAt(picture, 8, 56)]).toEqual([shows(0), shows(0.5)]);
    expect(await findShadow()).toEqual(shadowAt(-1, 1));
  }
});

test("casters that are out of view, mirrored or turned away still cast", async () => {
  setScene();
  stage.spawnSquare({ position: [30, 15, 30], scale: [1, 1, -1] });
  expect(await findShadow()).toEqual(shadowAt(0, 0));
});

test("a skinned caster casts from its pose", async () => {
  setScene();
  const rigid = { joints: new Array(16).fill(0), weights: new Array(16).fill(0.25) };
  const caster = stage.spawnSquare(
    { position: [-500, 0, 0] },
    { mesh: stage.assets.addMesh({ ...SQUARE_MESH, ...rigid }) },
  );
  const joints = [stage.world.spawn(Transform({ position: [8, 2, 6] }))];
  stage.world.resource(Deformations).setSkin(caster, { joints, inverseBindMatrices: mat4.create() });
  expect(await findShadow()).toEqual(shadowAt(2, -1));
});

test("a masked material casts its holes, and one that is blended or told not to casts nothing", async () => {
  setScene();
  const baseColorTexture = stage.addTexels([255, 255, 255, 0], [255, 255, 255, 255]);
  stage.spawnWall({ unlit: true, alphaMode: "mask", baseColorTexture }, { position: [6, 3, 6], scale: [2, 1, 1] });
  stage.spawnWall({ unlit: true, castShadow: false }, { position: [6, 1, 6] });
  stage.spawnWall({ unlit: true, alphaMode: "blend" }, { position: [6, 5, 6] });
  expect(await findShadow()).toEqual(shadowAt(0.5, 0));
});

test("only the sun with shadows is held back, and only as far as its shadowDistance", async () => {
  stage.world.spawn(DirectionalLight({ intensity: 0.1 * Math.PI }));
  const sun = setScene();
  stage.spawnSquare({ position: [6, 3, 6], scale: [2, 2, 1] });
  expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows(0.1));
  for (const shadowDistance of [9, 0.5]) {
    stage.world.set(sun, DirectionalLight, { shadowDistance });
    expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows(0.6));
  }
  stage.world.set(sun, DirectionalLight, { shadowDistance: Infinity });
  expect(pixelAt(await stage.picture(), 0, 63)).toEqual(shows(0.6));
});

test("neither a plane nor a sphere shadows itself, from noon to a grazing sun", async () => {
  const sun = setScene({ shadowDistance: 40 });
  const plane = stage.world.query(Transform).find((entity) => entity !== sun && entity !== stage.camera);
  stage.world.add(stage.camera, Camera({ height: 0, fov: 60 }), Transform(lookAt([0, -8, 3])));
  async function expectNoAcne(slack) {
    for (const height of [100, 1, 0.3, 0.08]) {
      stage.world.add(sun, Transform(lookAt([0.8, -0.6, height])), DirectionalLight({ shadows: true }));
      const shadowed = await stage.picture();
      stage.world.set(sun, DirectionalLight, { shadows: false });
      expect(largestDifference(shadowed, await stage.picture())).toBeLessThanOrEqual(slack);
    }
  }
  await expectNoAcne(1);
  stage.world.despawn(plane);
  stage.spawnWall(MATTE, {}, stage.assets.addMesh(shapes.sphere({ radius: 3, segments: 64 })));
  await expectNoAcne(3);
});

const number = (min, max) => fc.double({ min, max, noNaN: true });
const point = (reach) => fc.tuple(number(-reach, reach), number(-reach, reach), number(-reach, reach));
const pose = fc.tuple(point(50), point(50));
const lens = fc.oneof(
  number(0.2, 2.4).map((fov) => perspective(mat4.create(), fov, 16 / 9, 0.1, Infinity)),
  number(1, 80).map((height) => orthographic(mat4.create(), height, 16 / 9, 0.1, 500)),
);
const SIZE = 1024;

function cascadesFor([eye, target], projection) {
  const placement = mat4.fromRotationTranslation(mat4.create(), lookAt(eye, target).rotation, eye);
  const camera = aimView(createView(), placement, projection, 0.1);
  return { camera, cascades: new Cascades(4, SIZE).fit(camera, [0.48, 0.8, 0.36], 60) };
}

test("however the camera moves or turns, the world stays put on each cascade's grid of texels", () => {
  const property = fc.property(pose, pose, lens, (first, second, projection) => {
    const [before, after] = [first, second].map((each) => cascadesFor(each, projection).cascades);
    for (const [index, { view, texel }] of before.entries()) {
      expect(after[index].texel).toBe(texel);
      const [from, to] = [view, after[index].view].map((each) =>
        vec3.transformMat4([], [1, 2, 3], each.viewProjection),
      );
      for (const moved of [0, 1].map((axis) => ((to[axis] - from[axis]) * SIZE) / 2))
        expect(moved).toEqual(within(Math.round(moved), 0.02));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("each cascade holds all the corners of its slice, with room for the filter", () => {
  const property = fc.property(pose, lens, (where, projection) => {
    const { camera, cascades } = cascadesFor(where, projection);
    expect(cascades.at(-1).end).toBeCloseTo(60);
    for (const [index, { view, end }] of cascades.entries()) {
      for (let corner = 0; corner < 8; corner++) {
        const depth = corner & 4 ? end : (cascades[index - 1]?.end ?? camera.near);
        const [across, up] = camera.halfSize.map(
          (half, axis) => (corner & (1 << axis) ? half : -half) * (camera.orthographic ? 1 : depth),
        );
        const place = [0, 1, 2].map(
          (at) => camera.eye[at] + depth * camera.forward[at] + across * camera.right[at] + up * camera.up[at],
        );
        const [x, y, z] = vec3.transformMat4([], place, view.viewProjection);
        expect([x, y, z]).toEqual([within(0, 1 - 6 / SIZE), within(0, 1 - 6 / SIZE), within(0.5, 0.5)]);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
