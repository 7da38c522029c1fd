import { describe, expect, test } from "bun:test";
import {
  Assets,
  Camera,
  childrenOf,
  lookAt,
  MeshInstance,
  Parent,
  rotateY,
  Static,
  screenPoint,
  screenRay,
  shapes,
  spawnModel,
  Transform,
  teleport,
  worldMatrix,
} from "bunsen";
import { mat4, quat, vec3 } from "gl-matrix";
import { frustumPlanes, orthographic, perspective } from "../../engine/base/projection.ts";
import { SceneGraph } from "../../engine/scene/scene-graph.ts";
import { everyFrame, everyTick, startSimulation } from "../support/apps.ts";

const near = (values) => [...values].map((value) => expect.closeTo(value, 4));
const positionOf = (world, entity) => [...mat4.getTranslation([], worldMatrix(world, entity))];
const drawnMatrix = ({ world, time }, entity) =>
  world.resource(SceneGraph).worldMatrix(mat4.create(), entity, time.blend);
const drawnX = (app, entity) => drawnMatrix(app, entity)[12];

describe("hierarchy", () => {
  test("a child is scaled, then turned, then moved by its parent", async () => {
    using app = await startSimulation();
    const { world } = app;
    const parent = world.spawn(Transform({ position: [10, 0, 0], scale: [2, 2, 2] }));
    rotateY(world, parent, Math.PI / 2);
    const child = world.spawn(Transform({ position: [1, 0, 0] }), Parent({ entity: parent }));
    expect(positionOf(world, child)).toEqual(near([10, 0, -2]));
    world.remove(child, Parent);
    expect([positionOf(world, child), childrenOf(world, parent)]).toEqual([near([1, 0, 0]), []]);
  });

  test("despawning an entity takes all below it, and nothing that has moved away", async () => {
    using app = await startSimulation();
    const { world } = app;
    const [root, other] = [world.spawn(Transform), world.spawn(Transform)];
    const child = world.spawn(Parent({ entity: root }));
    world.spawn(Parent({ entity: child }));
    const moved = world.spawn(Parent({ entity: child }));
    world.add(moved, Parent({ entity: other }));
    world.despawn(root);
    world.flush();
    expect(world.query(Transform).toSorted()).toEqual([other, moved]);
    expect(childrenOf(world, world.spawn(Transform))).toEqual([]);
  });

  test("cycles, missing parents and very deep trees are refused, and the tree stays as it was", async () => {
    using app = await startSimulation();
    const { world } = app;
    const chain = [world.spawn(Transform)];
    while (chain.length <= 256) chain.push(world.spawn(Parent({ entity: chain.at(-1) })));
    expect(() => world.add(chain[1], Parent({ entity: chain[5] }))).toThrow("its own ancestor");
    expect(world.get(chain[1], Parent).entity).toBe(chain[0]);
    expect(() => world.spawn(Parent({ entity: 9999 }))).toThrow("it has no Transform");
    expect(() => world.spawn(Parent({ entity: chain.at(-1) }))).toThrow("more than 256 levels");
    expect(() => world.add(chain[0], Parent({ entity: world.spawn(Transform) }))).toThrow("more than 256 levels");
  });

  test("a model's nodes and parts become entities under one root", async () => {
    using app = await startSimulation();
    const { world } = app;
    const part = { mesh: world.resource(Assets).addMesh(shapes.box()), material: world.resource(Assets).addMaterial() };
    const node = (parent, y, parts) => ({
      name: "",
      parent,
      position: [0, y, 0],
      rotation: [0, 0, 0, 1],
      scale: [1, 1, 1],
      parts,
    });
    spawnModel(
      world,
      { nodes: [node(-1, 1, [part]), node(0, 2, [part, part])] },
      Transform({ position: [5, 0, 0] }),
      Static,
    );
    expect(world.query(MeshInstance, Static).map((entity) => positionOf(world, entity))).toEqual([
      [5, 1, 0],
      [5, 3, 0],
      [5, 3, 0],
    ]);
  });
});

describe("smoothing", () => {
  const walk = (speed) =>
    everyTick(({ world, time }) => {
      for (const entity of world.query(Transform)) world.store(Transform).position[entity * 3] += speed * time.delta;
    });

  test.each([24, 59.94, 75, 144])("steady motion in ticks is drawn steady at %d frames a second", async (rate) => {
    using app = await startSimulation({ systems: [walk(3)] });
    const entity = app.world.spawn(Transform);
    for (let frame = 1; frame <= 100; frame++) {
      await app.step(1 / rate);
      expect(drawnX(app, entity)).toBeCloseTo((3 * frame) / rate, 3);
    }
  });

  test("an entity that stops is drawn where it stopped", async () => {
    using app = await startSimulation({ systems: [{ ...walk(60), when: ({ time }) => time.tick <= 2 }] });
    const entity = app.world.spawn(Transform);
    await app.step(3.5 / 60);
    expect(drawnX(app, entity)).toBeCloseTo(2, 5);
  });

  test("what is moved each frame is drawn exactly there, beside what moves in ticks", async () => {
    const tick = everyTick(({ world }) => void world.store(Transform).position[1 * 3]++);
    const frame = everyFrame(({ world, time }) => world.set(2, Transform, { position: [time.frame, 0, 0] }));
    using app = await startSimulation({ systems: [tick, frame] });
    const [ticking, framing] = [app.world.spawn(Transform), app.world.spawn(Transform)];
    for (let count = 1; count <= 20; count++) {
      await app.step(1 / 144);
      expect([drawnX(app, ticking), drawnX(app, framing)]).toEqual(near([(count * 60) / 144, count]));
    }
  });

  test("entities that are spawned or teleported in a tick are not seen on their way", async () => {
    let spawned = 0;
    const act = everyTick(({ world, time }) => {
      if (time.tick !== 2) return;
      teleport(world, 1, [100, 0, 0]);
      spawned = world.spawn(Transform({ position: [50, 0, 0] }));
    });
    using app = await startSimulation({ systems: [act] });
    const entity = app.world.spawn(Transform);
    await app.step(1.5 / 60);
    expect([drawnX(app, entity), drawnX(app, spawned)]).toEqual([100, 50]);
  });

  test("a turn takes the short way, even when the quaternion changes sign", async () => {
    const turn = everyTick(({ world, time }) =>
      world.set(1, Transform, { rotation: quat.fromEuler([], 0, time.tick === 1 ? 170 : -170, 0) }),
    );
    using app = await startSimulation({ systems: [turn] });
    const entity = app.world.spawn(Transform);
    await app.step(1.5 / 60);
    expect([...drawnMatrix(app, entity).subarray(0, 3)]).toEqual(near([-1, 0, 0]));
  });
});

describe("cameras", () => {
  test.each([[[3, 4, 5]], [[0, 9, 0]], [[0, -9, 0]], [[0, 0, -2]]])(
    "lookAt from %j points -Z at the target and keeps +X level",
    (eye) => {
      const { rotation } = lookAt(eye, [0, 0, 0]);
      expect(vec3.transformQuat([], [0, 0, -1], rotation)).toEqual(near(vec3.normalize([], vec3.negate([], eye))));
      expect(vec3.transformQuat([], [1, 0, 0], rotation)[1]).toBeCloseTo(0, 5);
    },
  );

  test("depth runs from 1 at the near plane to 0 at the far one", () => {
    const depths = (matrix) => [-2, -50].map((z) => vec3.transformMat4([], [0, 0, z], matrix)[2]);
    expect(depths(perspective([], 1, 1, 2, 50))).toEqual(near([1, 0]));
    expect(depths(orthographic([], 1, 1, 2, 50))).toEqual(near([1, 0]));
    expect(depths(perspective([], 1, 1, 2, Infinity))).toEqual(near([1, 2 / 50]));
  });

  test("frustum planes give true distances", () => {
    const planes = frustumPlanes(new Float32Array(24), perspective([], Math.PI / 2, 1, 1, 100));
    const distances = [0, 1, 2, 3, 4, 5].map((plane) => planes[plane * 4 + 2] * -10 + planes[plane * 4 + 3]);
    const side = 10 * Math.SQRT1_2;
    expect(distances).toEqual(near([side, side, side, side, 90, 9]));
  });

  test("rays and points on the screen follow from the field of view", async () => {
    using app = await startSimulation({ size: { width: 200, height: 100 } });
    const camera = app.world.spawn(Camera({ fov: 90, near: 1 }), Transform({ position: [0, 0, 5] }));
    expect(screenRay(app.world, camera, { x: 0, y: 0 })).toEqual({
      origin: near([-2, 1, 4]),
      direction: near(vec3.normalize([], [-2, 1, -1])),
    });
    // Five metres away, the view is 20 wide and 10 high.
    expect(Object.values(screenPoint(app.world, camera, [5, 2.5, 0]))).toEqual(near([150, 25]));
    expect(screenPoint(app.world, camera, [0, 0, 6])).toBeUndefined();
  });
});

test("a tint may leave out its alpha, which no other vector may", async () => {
  using app = await startSimulation();
  const entity = app.world.spawn(MeshInstance({ tint: [1, 1, 1, 0.5] }));
  app.world.set(entity, MeshInstance, { tint: [0.25, 0.5, 2] });
  expect(app.world.get(entity, MeshInstance).tint).toEqual([0.25, 0.5, 2, 1]);
  expect(() => Transform({ rotation: [0, 1, 0] })).toThrow("needs 4 numbers");
});
