import { afterAll, afterEach, beforeAll } from "bun:test";
import { Assets, Camera, Environment, Graphics, MeshInstance, shapes, Transform } from "bunsen";
import { startRendering } from "../support/apps.ts";
import { encodeSrgb, within } from "../support/pixels.ts";

export const SQUARE_MESH = {
  positions: [-0.5, -0.5, 0, 0.5, -0.5, 0, 0.5, 0.5, 0, -0.5, 0.5, 0],
  normals: [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1],
  uvs: [0, 1, 1, 1, 1, 0, 0, 0],
  indices: [0, 1, 2, 0, 2, 3],
};

/** The share of the picture that a square metre covers. */
export const SQUARE = 1 / 64;

const DARK = { background: [0, 0, 0], skyLight: [0, 0, 0], groundLight: [0, 0, 0], tonemap: "none" };

/** A black 64x64 picture that shows x and y from -4 to 4, at 8 pixels a metre, with no light and no tone mapping. */
export async function startStage(options) {
  const app = await startRendering(options);
  const { world } = app;
  const assets = world.resource(Assets);
  const environment = world.resource(Environment);
  const plain = { ...environment, ...DARK };
  const square = assets.addMesh(SQUARE_MESH);
  const unlit = assets.addMaterial({ unlit: true });
  const stage = Object.assign(app, {
    assets,
    environment,
    square,
    unlit,
    box: assets.addMesh(shapes.box()),
    /** An unlit white square of one metre, facing the camera. */
    spawnSquare: (transform, instance, ...more) =>
      world.spawn(Transform(transform), MeshInstance({ mesh: square, material: unlit, ...instance }), ...more),
    /** A square with a material of its own, which fills the picture unless it is told otherwise. */
    spawnWall: (material, transform = { scale: [8, 8, 1] }, mesh = square) =>
      stage.spawnSquare(transform, { mesh, material: assets.addMaterial(material) }),
    /** A texture of one row. */
    addTexels: (...texels) =>
      assets.addTexture(
        { width: texels.length, height: 1, pixels: Uint8Array.from(texels.flat()) },
        { filter: "nearest", mipmaps: false },
      ),
    gpu: () => world.resource(Graphics).gpu,
    /** Puts the world and the materials back as they began. */
    clear() {
      for (const entity of world.query(Transform)) world.despawn(entity);
      world.flush();
      for (const material of [...assets.materialHandles()]) if (material !== unlit) assets.removeMaterial(material);
      Object.assign(environment, plain);
      stage.camera = world.spawn(Camera({ height: 8, near: 1, far: 200 }), Transform({ position: [0, 0, 100] }));
    },
  });
  stage.clear();
  return stage;
}

/** One stage for all the tests of a file, cleared after each. Starting one takes longer than most tests do. */
export function shareStage(receive, options) {
  let stage = null;
  beforeAll(async () => {
    stage = await startStage(options);
    receive(stage);
  });
  afterEach(() => stage.clear());
  afterAll(() => stage[Symbol.dispose]());
}

export const isLit = (r, g, b) => r + g + b > 0;

/** Matches the pixel that shows this linear colour or grey. */
export const shows = (light, slack = 1) =>
  (Array.isArray(light) ? light : [light, light, light]).map((value) => within(encodeSrgb(Math.min(value, 1)), slack));

export const decodeSrgb = (byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);

/** With no reflection at all, a surface shows its colour × irradiance / π. */
export const MATTE = { specular: 0, roughness: 1 };

export const largestDifference = (first, second) =>
  first.pixels.reduce((most, value, index) => Math.max(most, Math.abs(value - second.pixels[index])), 0);

/** The names of the passes that the next frame records. */
export async function passesOfAFrame(stage) {
  const gpu = stage.gpu();
  const names = [];
  for (const kind of ["renderPass", "computePass"]) {
    const real = gpu[kind];
    gpu[kind] = (description, record) => {
      names.push(description.name);
      real.call(gpu, description, record);
    };
  }
  await stage.step();
  delete gpu.renderPass;
  delete gpu.computePass;
  return names;
}
