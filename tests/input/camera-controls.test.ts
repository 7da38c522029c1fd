import { expect, test } from "bun:test";
import { Camera, FlyControls, Input, lookAt, OrbitControls, screenRay, Transform, worldMatrix } from "bunsen";
import { vec3 } from "gl-matrix";
import { startSimulation } from "../support/apps.ts";

const near = (values) => values.map((value) => expect.closeTo(value, 3));

async function stage(...components) {
  const app = await startSimulation({ size: { width: 400, height: 200 } });
  const camera = app.world.spawn(Transform({ position: [0, 0, 10] }), ...components);
  const input = app.world.resource(Input);
  return Object.assign(app, {
    camera,
    input,
    position: () => app.world.get(camera, Transform).position,
    forward: () => [...worldMatrix(app.world, camera)].slice(8, 11).map((value) => -value),
    async drag(button, deltaX, deltaY) {
      input.handle({ type: "button", button, down: true });
      input.handle({ type: "pointer", x: 0, y: 0, deltaX, deltaY });
      input.handle({ type: "button", button, down: false });
      await app.step();
    },
    async wheel(deltaY) {
      input.handle({ type: "wheel", deltaX: 0, deltaY });
      await app.step();
    },
  });
}

test("dragging right and down carries an orbiting camera left and up, and never over the top", async () => {
  using app = await stage(OrbitControls({ target: [0, 0, 2] }));
  await app.drag("MouseLeft", 50, 50);
  const [x, y] = app.position();
  expect([x < 0, y > 0]).toEqual([true, true]);
  expect(vec3.scaleAndAdd([], app.position(), app.forward(), 8)).toEqual(near([0, 0, 2]));
  await app.drag("MouseLeft", 0, 5000);
  expect([app.position()[0] < 0, app.position()[1]]).toEqual([true, expect.closeTo(8, 1)]);
});

test("the wheel zooms within limits, and scales an orthographic view", async () => {
  using app = await stage(Camera({ height: 5 }), OrbitControls({ minDistance: 2, maxDistance: 40 }));
  await app.wheel(-100);
  expect([...app.position(), app.world.get(app.camera, Camera).height]).toEqual(near([0, 0, 2, 1]));
  await app.wheel(100);
  expect(app.position()).toEqual(near([0, 0, 40]));
});

test.each(["MouseRight", "MouseMiddle"])("panning with %s keeps the old target under the pointer", async (button) => {
  using app = await stage(OrbitControls);
  await app.drag(button, 30, -20);
  const { origin, direction } = screenRay(app.world, app.camera, { x: 230, y: 80 });
  expect(vec3.scaleAndAdd([], origin, direction, -origin[2] / direction[2])).toEqual(near([0, 0, 0]));
  expect(app.forward()).toEqual(near([0, 0, -1]));
});

test("a camera that is not active stays where it is", async () => {
  using app = await stage(Camera({ active: false }), OrbitControls);
  await app.wheel(3);
  expect(app.position()).toEqual([0, 0, 10]);
});

test.each([
  [["KeyW"], [2, 0, 0]],
  [["KeyA"], [0, 0, -2]],
  [
    ["KeyE", "ShiftLeft"],
    [0, 6, 0],
  ],
  [
    ["KeyS", "KeyQ"],
    [-Math.SQRT2, -Math.SQRT2, 0],
  ],
])("holding %j flies a camera that faces +X to %j", async (keys, end) => {
  using app = await stage(Transform(lookAt([0, 0, 0], [1, 0, 0])), FlyControls({ speed: 8, boost: 3 }));
  for (const key of keys) app.input.simulate(key);
  await app.step(0.25);
  expect(app.position()).toEqual(near(end));
});

test("dragging right and down looks right and down, with a level horizon", async () => {
  using app = await stage(FlyControls);
  await app.drag("MouseRight", 50, 50);
  expect(app.forward().map(Math.sign)).toEqual([1, -1, -1]);
  expect(worldMatrix(app.world, app.camera)[1]).toBeCloseTo(0, 5);
});
