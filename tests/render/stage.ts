import { Assets, Camera, Environment, MeshInstance, shapes, Transform } from "bunsen";
import { startRendering } from "../support/apps.ts";

/** A black 64x64 picture that shows x and y from -4 to 4, at 8 pixels a metre, with no light and no tone mapping. */
export async function startStage(options) {
  const app = await startRendering(options);
  const { world } = app;
  const assets = world.resource(Assets);
  Object.assign(world.resource(Environment), {
    background: [0, 0, 0],
    skyLight: [0, 0, 0],
    groundLight: [0, 0, 0],
    tonemap: "none",
  });
  const square = assets.addMesh({
    positions: [-0.5, -0.5, 0, 0.5, -0.5, 0, 0.5, 0.5, 0, -0.5, 0.5, 0],
    uvs: [0, 1, 1, 1, 1, 0, 0, 0],
    indices: [0, 1, 2, 0, 2, 3],
  });
  const unlit = assets.addMaterial({ unlit: true });
  return Object.assign(app, {
    assets,
    square,
    unlit,
    box: assets.addMesh(shapes.box()),
    camera: world.spawn(Camera({ height: 8, near: 1, far: 200 }), Transform({ position: [0, 0, 100] })),
    /** An unlit white square of one metre, facing the camera. */
    spawnSquare: (transform, instance, ...more) =>
      world.spawn(Transform(transform), MeshInstance({ mesh: square, material: unlit, ...instance }), ...more),
  });
}

export const isLit = (r, g, b) => r + g + b > 0;
