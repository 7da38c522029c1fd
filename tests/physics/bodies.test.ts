import { expect, test } from "bun:test";
import {
  BodyType,
  Collider,
  DebugLines,
  Parent,
  physicsPlugin,
  RigidBody,
  Static,
  Transform,
  worldMatrix,
} from "bunsen";
import { SceneGraph } from "../../engine/scene/scene-graph.ts";
import { everyFrame, everyTick } from "../support/apps.ts";
import { aboutZ, at, G, near, startPhysics, WEIGHTLESS } from "./support.ts";

test("a body falls g t² / 2, times its gravity scale", async () => {
  using game = await startPhysics();
  const [ball, feather] = [game.ball([0, 0, 0]), game.ball([5, 0, 0], { gravityScale: 0.5 })];
  await game.run(120);
  expect(game.positionOf(ball)).toEqual(near([0, -2 * G, 0], 0.05));
  expect(game.velocityOf(ball)).toEqual(near([0, -2 * G, 0]));
  expect(game.positionOf(feather)[1]).toEqual(near(-G, 0.03));
});

test("a projectile's range is v² sin 2θ / g", async () => {
  using game = await startPhysics();
  const [speed, angle] = [20, Math.PI / 6];
  const shot = game.ball([0, 0, 0], { velocity: [speed * Math.cos(angle), speed * Math.sin(angle), 0] });
  await game.run(122);
  const [[x, y], [vx, vy]] = [game.positionOf(shot), game.velocityOf(shot)];
  expect(x - (y * vx) / vy).toEqual(near((speed ** 2 * Math.sin(2 * angle)) / G, 0.1));
});

test.each([0.5, 0.8])("a ball with a restitution of %d bounces to e² of its height", async (restitution) => {
  using game = await startPhysics();
  game.floor();
  const ball = game.ball([0, 5.5, 0], {}, { restitution });
  let peak = 0;
  await game.run(65);
  await game.run(70, () => (peak = Math.max(peak, game.positionOf(ball)[1] - 0.5)));
  expect(peak).toEqual(near(5 * restitution ** 2, 0.15));
});

test("a sliding box stops after v² / 2μg", async () => {
  using game = await startPhysics();
  game.floor({ friction: 0.2 });
  const box = game.box([0, 0.5, 0], { velocity: [6, 0, 0] }, { friction: 0.4 });
  await game.run(180);
  expect(game.positionOf(box)[0]).toEqual(near(36 / (2 * 0.3 * G), 0.1));
});

test.each([0, 1])("a collision with a restitution of %d keeps momentum", async (restitution) => {
  using game = await startPhysics(WEIGHTLESS);
  const heavy = game.ball([0, 0, 0], { velocity: [4, 0, 0] }, { mass: 3, restitution });
  const light = game.ball([2, 0, 0], {}, { restitution });
  await game.run(40);
  expect([game.velocityOf(heavy)[0], game.velocityOf(light)[0]]).toEqual(
    near([3 - restitution, 3 + 3 * restitution], 0.03),
  );
});

test("an impulse adds J / m at once, even to a new body, and spins it by r × J / I", async () => {
  using game = await startPhysics(WEIGHTLESS);
  const ball = game.ball([10, 0, 0], { velocity: [1, 0, 0] }, { mass: 2 });
  const inertia = 0.4 * 2 * 0.25;
  game.physics.applyImpulse(ball, [4, 0, 0], [10, 0.5, 0]);
  game.physics.applyAngularImpulse(ball, [1, 0, 0]);
  const expected = { velocity: near([3, 0, 0]), angularVelocity: near([1 / inertia, 0, -2 / inertia]) };
  expect(game.world.get(ball, RigidBody)).toMatchObject(expected);
  await game.run(1);
  expect(game.world.get(ball, RigidBody)).toMatchObject(expected);
});

test("a force and a torque last for one step", async () => {
  using game = await startPhysics(WEIGHTLESS);
  const ball = game.ball([0, 0, 0], {}, { mass: 2 });
  game.physics.applyForce(ball, [120, 0, 0]);
  game.physics.applyTorque(ball, [0, 12, 0]);
  await game.run(10);
  expect(game.world.get(ball, RigidBody)).toMatchObject({
    velocity: near([1, 0, 0]),
    angularVelocity: near([0, 1, 0]),
  });
});

test("damping decays speed exponentially, and a locked axis stays put", async () => {
  using game = await startPhysics();
  const ball = game.ball([0, 0, 0], { velocity: [1, 0, 0], damping: 1, lockPosition: [0, 1, 0] });
  await game.run(60);
  expect(game.velocityOf(ball)).toEqual(near([Math.exp(-1), 0, 0], 0.01));
});

test("writing the stores moves a body that has gone to sleep", async () => {
  using game = await startPhysics();
  game.floor();
  const [thrown, lifted] = [game.box([0, 0.5, 0]), game.box([5, 0.5, 0])];
  await game.run(200);
  game.world.store(RigidBody).velocity[thrown * 3 + 1] = G;
  game.world.store(Transform).position[lifted * 3 + 1] = 10;
  await game.run(60);
  expect([game.positionOf(thrown)[1], game.positionOf(lifted)[1]]).toEqual(near([0.5 + G / 2, 10 - G / 2], 0.03));
});

test.each([
  ["is despawned", (world, floor) => world.despawn(floor)],
  ["moves away", (world, floor) => world.set(floor, Transform, { position: [0, -50, 0] })],
  ["becomes a sensor", (world, floor) => world.set(floor, Collider, { sensor: true })],
  ["changes layer", (world, floor) => world.set(floor, Collider, { mask: 2 })],
])("a sleeping body falls when its floor %s", async (_, change) => {
  using game = await startPhysics();
  const [floor, box] = [game.floor(), game.box([0, 0.5, 0])];
  await game.run(200);
  change(game.world, floor);
  await game.run(60);
  expect(game.positionOf(box)[1]).toEqual(near(0.5 - G / 2, 0.4));
});

test("a kinematic body ignores gravity, goes by velocity or by transform, and carries a load", async () => {
  using game = await startPhysics();
  const slab = { size: [6, 1, 6] };
  const lift = game.box([0, 0, 0], { type: BodyType.kinematic, velocity: [0, 1, 0], angularVelocity: [0, 1, 0] }, slab);
  const belt = game.box([20, 0, 0], { type: BodyType.kinematic }, slab);
  const [raised, carried] = [game.box([0, 1, 0]), game.box([20, 1, 0])];
  await game.run(60, (tick) => game.world.set(belt, Transform, { position: [20 + tick / 60, 0, 0] }));
  const rotation = near([0, Math.sin(0.5), 0, Math.cos(0.5)]);
  expect(game.world.get(lift, Transform)).toMatchObject({ position: near([0, 1, 0]), rotation });
  expect(game.positionOf(raised)[1]).toEqual(near(2, 0.02));
  expect(game.velocityOf(carried)).toEqual(near([1, 0, 0], 0.02));
});

test("a body's type and the gravity can change", async () => {
  using game = await startPhysics();
  const box = game.box([0, 0, 0], { type: BodyType.fixed });
  await game.run(10);
  expect(game.positionOf(box)).toEqual([0, 0, 0]);
  game.world.set(box, RigidBody, { type: BodyType.dynamic });
  game.physics.gravity = [2, 0, 0];
  await game.run(60);
  expect(game.positionOf(box)).toEqual(near([1, 0, 0], 0.01));
});

test("a continuous body does not pass through a thin one", async () => {
  using game = await startPhysics(WEIGHTLESS);
  game.box([10, 0, 0], {}, { size: [0.05, 5, 5], mass: 1000 });
  const bullet = game.ball([0, 0, 0], { velocity: [250, 0, 0], continuous: true }, { size: [0.1, 0.1, 0.1] });
  await game.run(10);
  expect(game.positionOf(bullet)[0]).toBeWithin(9, 11);
});

test("a body below a turned, scaled, mirrored and moving parent falls straight down", async () => {
  using game = await startPhysics();
  const parent = game.world.spawn(
    RigidBody({ velocity: [3, 0, 0] }),
    Collider,
    Transform({ rotation: aboutZ(Math.PI / 2), scale: [-2, 2, 2] }),
  );
  const child = game.ball([5, 0, 0]);
  game.world.add(child, Parent({ entity: parent }));
  await game.run(60);
  expect([...worldMatrix(game.world, child).slice(12, 15)]).toEqual(near([0, -10 - G / 2, 0], 0.03));
});

test("frames are drawn between a body's last two steps", async () => {
  using game = await startPhysics(WEIGHTLESS);
  const ball = game.ball([0, 0, 0], { velocity: [60, 0, 0] });
  await game.app.step(2.5 / 60);
  expect(game.world.resource(SceneGraph).worldMatrix([], ball, game.app.time.blend)[12]).toEqual(near(2.5));
});

test("the state is the same at any frame rate, with queries and drawing in between, and includes velocity", async () => {
  const rain = everyTick(({ world, random }) => {
    world.spawn(RigidBody, Collider, at(random.range(-2, 2), 3, random.range(-2, 2)));
    const boxes = world.query(RigidBody);
    if (boxes.length > 30) world.despawn(boxes[Math.floor(random.range(0, 30))]);
  });
  const hashes = [];
  for (const rate of [20, 60, 144]) {
    const look = everyFrame(() => game.physics.overlap({ position: [0, 0, 0] }));
    using game = await startPhysics({ debug: rate === 20 }, [rain, look]);
    game.floor();
    while (game.app.time.tick < 90) await game.app.step(1 / rate);
    hashes.push(game.app.report().stateHash);
    game.physics.applyImpulse(game.world.first(RigidBody), [1, 0, 0]);
    expect(game.app.report().stateHash).not.toBe(hashes[0]);
  }
  expect(new Set(hashes).size).toBe(1);
});

test("debug drawing gives a box its twelve edges, and only when asked", async () => {
  using game = await startPhysics();
  game.world.spawn(Collider({ size: [2, 4, 6] }));
  const lines = game.world.resource(DebugLines).ofFrame;
  await game.run(1);
  expect(lines).toEqual([]);
  game.physics.debug = true;
  await game.run(1);
  // The first three lines are the axes of the body that stands for the world.
  expect(
    lines
      .slice(36)
      .filter((_, index) => index % 6 < 3)
      .map(Math.abs),
  ).toEqual(Array(24).fill([1, 2, 3]).flat());
});

test.each([
  [[RigidBody({ velocity: [Infinity, 0, 0] })], "velocity must be finite"],
  [[RigidBody({ type: 7 })], "7 is not a BodyType"],
  [[RigidBody, Static], "cannot be Static"],
  [[RigidBody, at(Infinity, 0, 0)], "Transform or a parent's is not valid"],
  [[Collider, at(Infinity, 0, 0)], "position of entity 1 needs 3 finite numbers"],
  [[Collider({ mass: -1 })], "mass must be finite and not negative"],
  [[Collider({ layers: 1 << 16 })], "1 << 15"],
  [[Collider({ shape: 9 })], "9 is not a ColliderShape"],
])("bad values are refused by name: %#", async (components, message) => {
  using game = await startPhysics();
  game.world.spawn(...components);
  await expect(game.run(1)).rejects.toThrow(message);
});

test("slips in calls are refused", async () => {
  expect(() => physicsPlugin({ gravity: -9.81 })).toThrow("3 finite numbers");
  expect(() => physicsPlugin({ gravty: [0, 0, 0] })).toThrow('no option "gravty"');
  using game = await startPhysics();
  expect(() => game.physics.applyImpulse(game.world.spawn(), [1, 0, 0])).toThrow("has no RigidBody");
  const ball = game.ball([0, 0, 0]);
  expect(() => game.physics.applyForce(ball, { x: 1, y: 0, z: 0 })).toThrow("3 finite numbers");
  await game.run(1);
  game.world.store(RigidBody).velocity[ball * 3] = NaN;
  await expect(game.run(1)).rejects.toThrow(`RigidBody.velocity of entity ${ball}`);
});
