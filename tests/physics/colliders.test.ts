import { expect, test } from "bun:test";
import {
  Assets,
  Collider,
  ColliderShape,
  defineComponent,
  Joint,
  JointType,
  MeshInstance,
  Parent,
  Physics,
  RigidBody,
  shapes,
  Transform,
} from "bunsen";
import * as fc from "fast-check";
import { everyTick } from "../support/apps.ts";
import { aboutZ, at, near, startPhysics, WEIGHTLESS } from "./support.ts";

const Zone = defineComponent("Zone");
const down = (x = 0, z = 0) => ({ origin: [x, 10, z], direction: [0, -2, 0] });

test.each([
  ["box", 3],
  ["sphere", Math.sqrt(9 - 0.25)],
  ["capsule", 2 + Math.sqrt(0.75)],
  ["cylinder", 3],
  ["cone", 0],
  ["hull", 3],
  ["triangles", 3],
])("a ray meets a scaled %s where its formula says", async (name, height) => {
  using game = await startPhysics();
  const look = MeshInstance({ mesh: game.world.resource(Assets).addMesh(shapes.box()) });
  const collider = Collider({ shape: ColliderShape[name], size: [1, 3, 1] });
  const entity = game.world.spawn(collider, look, Transform({ scale: [-2, 2, 2] }));
  await game.run(1);
  expect(game.physics.castRay(down(0.5))).toMatchObject({
    entity,
    distance: near(10 - height),
    point: near([0.5, height, 0]),
  });
});

test("a hull slides over the seams of a triangle mesh", async () => {
  using game = await startPhysics();
  const assets = game.world.resource(Assets);
  const ground = assets.addMesh(shapes.plane({ width: 20, depth: 20 }));
  game.world.spawn(
    Collider({ shape: ColliderShape.triangles, mesh: ground, friction: 0 }),
    Transform({ scale: [-1, 1, 1] }),
  );
  const hull = { shape: ColliderShape.hull, mesh: assets.addMesh(shapes.box()), friction: 0 };
  const box = game.box([-3, 0.5, 0], { velocity: [6, 0, 0] }, hull);
  await game.run(60);
  expect(game.positionOf(box)).toEqual(near([3, 0.5, 0], 0.02));
});

test("a mesh that is missing or has no area is refused", async () => {
  for (const shape of [ColliderShape.hull, ColliderShape.triangles]) {
    using game = await startPhysics();
    const mesh = game.world.resource(Assets).addMesh({ positions: Array(9).fill(0) });
    expect(() => game.physics.overlap({ shape, position: [0, 0, 0] })).toThrow("needs a mesh");
    game.world.spawn(Collider({ shape, mesh }));
    await expect(game.run(1)).rejects.toThrow("has no area");
  }
});

test("children make one body, with their masses, places and scales", async () => {
  using game = await startPhysics(WEIGHTLESS);
  const { world, physics } = game;
  const body = world.spawn(RigidBody, Transform({ rotation: aboutZ(Math.PI / 2), scale: [2, 1, 1] }));
  const arm = world.spawn(
    Collider({ mass: 3 }),
    Parent({ entity: body }),
    Transform({ position: [2, 0, 0], rotation: aboutZ(Math.PI / 2) }),
  );
  world.spawn(Collider({ offset: [-2, 0, 0] }), Parent({ entity: body }));
  world.spawn(Collider({ sensor: true }), Parent({ entity: body }));
  await game.run(1);
  expect(physics.castRay(down())).toMatchObject({ entity: arm, body, distance: near(5), normal: near([0, 1, 0]) });
  expect(physics.castRay(down(), { exclude: arm }).distance).toEqual(near(13));
  expect(physics.castRay(down(), { exclude: body })).toBeUndefined();
  physics.applyImpulse(arm, [0, 0, 8]);
  expect(game.velocityOf(body)).toEqual(near([0, 0, 2]));
});

test("a collider follows changes of place, scale, size and parent", async () => {
  using game = await startPhysics(WEIGHTLESS);
  const { world } = game;
  const [part, body] = [world.spawn(Collider, Transform({ scale: [0, 0, 0] })), world.spawn(RigidBody, at(0, 1, 0))];
  for (const [change, top] of [
    [() => world.store(Transform).scale.fill(2, part * 3, part * 3 + 3), 1],
    [() => world.store(Transform).position.set([0, 2, 0], part * 3), 3],
    [() => world.set(part, Collider, { size: [1, 2, 1] }), 4],
    [() => world.add(part, Parent({ entity: body })), 5],
    [() => world.set(part, Transform, { position: [0, 3, 0] }), 6],
    [() => world.remove(body, RigidBody), 6],
  ]) {
    await game.run(1);
    change();
    await game.run(1);
    expect(game.physics.castRay(down()).point[1]).toEqual(near(top));
  }
});

test("a cast sphere stops a radius short of a wall, and overlaps find what is within its radius", async () => {
  using game = await startPhysics();
  const [wall, far] = [5, 8].map((x) => game.world.spawn(Collider({ size: [1, 9, 9] }), at(x, 0, 0)));
  await game.run(1);
  const sphere = (width) => ({ shape: ColliderShape.sphere, size: [width, width, width], position: [0, 1, 0] });
  const expected = {
    entity: wall,
    distance: near(3.5),
    point: near([4.5, 1, 0], 0.01),
    normal: near([-1, 0, 0], 0.01),
  };
  expect(game.physics.castShape(sphere(2), [3, 0, 0])).toMatchObject(expected);
  expect(game.physics.castShape(sphere(2), [3, 0, 0], { maxDistance: 3.4 })).toBeUndefined();
  const diamond = { position: [0, 0, 0], rotation: aboutZ(Math.PI / 4) };
  expect(game.physics.castShape(diamond, [1, 0, 0]).distance).toEqual(near(4.5 - Math.SQRT1_2));
  expect([8.9, 9.1, 15.1].map((width) => game.physics.overlap(sphere(width)))).toEqual([[], [wall], [wall, far]]);
});

test("filters choose what a query sees, from the first tick", async () => {
  const seen = [];
  const filters = [{}, { sensors: true }, { mask: 1 << 15 }, { with: Zone }, { maxDistance: 6 }];
  const cast = everyTick(({ world }) => {
    const physics = world.resource(Physics);
    seen.push(...filters.map((filter) => physics.castRay(down(), filter)?.entity));
    world.despawn(plain);
    seen.push(physics.castRay(down()).entity);
  });
  using game = await startPhysics({}, [cast]);
  const sensor = game.world.spawn(Collider({ sensor: true }), at(0, 4, 0));
  const plain = game.world.spawn(Collider, at(0, 3, 0));
  const layered = game.world.spawn(Collider({ layers: 1 << 15, mask: 0 }), at(0, 2, 0));
  const tagged = game.world.spawn(Collider, Zone);
  await game.run(1);
  expect(seen).toEqual([plain, sensor, layered, tagged, undefined, layered]);
  expect(() => game.physics.castRay(down(), { layer: 1 })).toThrow('no option "layer"');
  expect(() => game.physics.castRay([0, 0, 0], [0, 1, 0])).toThrow("origin");
});

test("colliders meet only when each one's mask has the other's layer", async () => {
  using game = await startPhysics();
  game.floor({ layers: 2, mask: ~4 });
  const boxes = [{}, { layers: 4 }, { mask: 1 }, { layers: 12, mask: 2 }].map((values, index) =>
    game.box([index * 3, 0.5, 0], {}, values),
  );
  await game.run(30);
  expect(boxes.map((box) => game.positionOf(box)[1] > 0)).toEqual([true, false, false, true]);
});

test("a sensor reports one entry and one exit to the next tick, however long the frames are", async () => {
  const heard = [];
  const listen = everyTick(({ world, time }) => {
    for (const kind of ["started", "stopped"])
      for (const collision of world.resource(Physics)[kind](Zone)) heard.push({ kind, tick: time.tick, ...collision });
  });
  using game = await startPhysics(WEIGHTLESS, [listen]);
  const entity = game.world.spawn(Zone, Collider({ sensor: true }), at(2.05, 0, 0));
  const otherBody = game.world.spawn(RigidBody({ velocity: [6, 0, 0] }));
  const other = game.world.spawn(Collider, Parent({ entity: otherBody }));
  for (let frame = 0; frame < 10; frame++) await game.app.step(0.1);
  // At 0.1 m a step, they overlap from the end of step 11 to that of step 31. The step after finds each change.
  expect(heard).toEqual([
    { kind: "started", tick: 13, entity, other, otherBody, sensor: true },
    { kind: "stopped", tick: 33, entity, other, otherBody, sensor: true },
  ]);
});

test("a contact ends when one side is despawned, and does not name the next owner of its id", async () => {
  using game = await startPhysics();
  const { world, physics } = game;
  const [floor, box] = [game.floor(), game.box([0, 0.499, 0])];
  await game.run(1);
  expect([...physics.started(RigidBody)]).toEqual([{ entity: box, other: floor, otherBody: floor, sensor: false }]);
  world.set(box, Collider, { friction: 1 });
  await game.run(1);
  expect([physics.touching(floor), ...physics.started(Collider), ...physics.stopped(Collider)]).toEqual([[box]]);
  world.despawn(box);
  world.flush();
  expect(game.box([0, 9, 0])).toBe(box);
  await game.run(1);
  expect([...physics.stopped(Collider)]).toEqual([
    { entity: floor, other: undefined, otherBody: undefined, sensor: false },
  ]);
  expect(physics.touching(floor)).toEqual([]);
});

test("Rapier holds just what the components call for, after any sequence of changes", async () => {
  const slot = fc.nat(4);
  const edits = fc.array(fc.tuple(fc.nat(9), slot, slot), { maxLength: 60, size: "max" });
  const check = async (steps) => {
    using game = await startPhysics();
    const { world } = game;
    const refs = [];
    const entityIn = (index) => {
      if (world.resolve(refs[index] ?? 0) === undefined) refs[index] = world.ref(world.spawn(at(index / 2, 0, 0)));
      return world.resolve(refs[index]);
    };
    for (const [kind, first, second] of steps) {
      const [entity, other] = [entityIn(first), entityIn(second)];
      await [
        () => world.add(entity, RigidBody),
        () => world.add(entity, Collider),
        () => world.add(entity, Collider, RigidBody),
        () => entity !== other && world.add(entity, Joint({ type: JointType.ball, to: world.ref(other) })),
        () => first > second && world.add(entity, Parent({ entity: other })),
        () => world.remove(entity, [RigidBody, Collider, Joint, Parent, RigidBody][second]),
        () => world.despawn(entity),
        () => world.has(entity, RigidBody) && game.physics.applyForce(entity, [1, 0, 0]),
        () => game.run(1),
        () => game.run(2),
      ][kind]();
      world.flush();
    }
    await game.run(1);
    const joined = world
      .query(Joint, RigidBody)
      .filter((each) => world.has(world.resolve(world.get(each, Joint).to), RigidBody));
    const [bodies, colliders] = [world.query(RigidBody).length, world.query(Collider).length];
    expect(game.physics.counts).toEqual({ bodies, colliders, joints: joined.length });
    for (const entity of world.query(Transform)) world.despawn(entity);
    world.flush();
    expect(game.physics.counts).toEqual({ bodies: 0, colliders: 0, joints: 0 });
  };
  await fc.assert(fc.asyncProperty(edits, check), { seed: 1, numRuns: 100 });
});
