import { expect, test } from "bun:test";
import { Collider, Joint, JointType, Persistent, RigidBody, Saves, storagePlugin, Transform } from "bunsen";
import { aboutZ, at, G, near, startPhysics, WEIGHTLESS } from "./support.ts";

const Z = [0, 0, 1];

test.each(["ball", "hinge"])("a pendulum on a %s joint has a period of 2π √(L / g)", async (name) => {
  using game = await startPhysics();
  const [x, y] = [2 * Math.sin(0.15), -2 * Math.cos(0.15)];
  const bob = game.ball([x, y, 0], {}, { size: [0.1, 0.1, 0.1] });
  game.world.add(bob, Joint({ type: JointType[name], anchor: [-x, -y, 0], axis: Z }));
  const crossings = [];
  await game.run(480, (tick) => {
    if (game.positionOf(bob)[0] < 0 === (crossings.length % 2 === 0)) crossings.push(tick / 60);
  });
  expect((crossings[4] - crossings[0]) / 2).toEqual(near(2 * Math.PI * Math.sqrt(2 / G), 0.02));
});

test("a fixed joint keeps two bodies as they stood, and they share momentum", async () => {
  using game = await startPhysics(WEIGHTLESS);
  const { world } = game;
  const [a, b] = [game.ball([0, 0, 0], { velocity: [2, 0, 0] }), game.ball([3, 0, 0])];
  world.set(a, Transform, { rotation: aboutZ(1) });
  world.set(b, Transform, { rotation: aboutZ(-2) });
  world.spawn(Joint({ body: world.ref(a), to: world.ref(b) }));
  await game.run(60);
  expect(world.get(b, Transform)).toMatchObject({ position: near([4, 0, 0], 0.02), rotation: near(aboutZ(-2), 0.01) });
});

test("a hinge and a slider come back from a save at speed, and stop at the same limits", async () => {
  using game = await startPhysics({}, [], [storagePlugin({ components: [RigidBody, Collider, Joint] })]);
  const { world } = game;
  const hinge = Joint({ type: JointType.hinge, anchor: [-1, 0, 0], axis: Z, limits: [-0.5, 2] });
  world.add(game.box([1, 0, 0]), Persistent, hinge);
  world.add(game.box([5, 0, 0]), Persistent, Joint({ type: JointType.slider, axis: [3, 4, 0], limits: [-1, 3] }));
  await game.run(15);
  world.resource(Saves).save("bent");
  await game.run(30);
  const loaded = await world.resource(Saves).load("bent", { replace: true });
  const [flap, drawer] = loaded.toSorted((a, b) => game.positionOf(a)[0] - game.positionOf(b)[0]);
  await game.run(1);
  expect(game.physics.counts).toEqual({ bodies: 2, colliders: 2, joints: 2 });
  expect(Math.hypot(...game.velocityOf(drawer))).toEqual(near((0.8 * G * 16) / 60, 0.01));
  await game.run(90);
  expect(game.positionOf(flap)).toEqual(near([Math.cos(0.5), -Math.sin(0.5), 0], 0.01));
  expect(game.positionOf(drawer)).toEqual(near([4.4, -0.8, 0], 0.01));
});

test("motors reach their speed, are held to their force, and spring to a target", async () => {
  using game = await startPhysics(WEIGHTLESS);
  const { world } = game;
  const [wheel, ram, servo] = [game.ball([0, 0, 0]), game.box([5, 0, 0], {}, { mass: 2 }), game.box([9, 0, 0])];
  world.add(wheel, Joint({ type: JointType.hinge, axis: Z, motorSpeed: 3, motorForce: 100 }));
  world.add(ram, Joint({ type: JointType.slider, motorSpeed: 50, motorForce: 4 }));
  world.add(servo, Joint({ type: JointType.slider, motorTarget: 2, motorStiffness: 100, motorForce: 1000 }));
  await game.run(60);
  expect(world.get(wheel, RigidBody).angularVelocity).toEqual(near([0, 0, 3], 0.01));
  expect(game.velocityOf(ram)).toEqual(near([0, 2, 0], 0.02));
  expect(game.positionOf(servo)).toEqual(near([9, 2, 0], 0.01));
  world.set(wheel, Joint, { motorSpeed: -1 });
  await game.run(10);
  expect(world.get(wheel, RigidBody).angularVelocity).toEqual(near([0, 0, -1], 0.01));
});

test("a joint waits for its bodies, and ends with them", async () => {
  using game = await startPhysics();
  const { world, physics } = game;
  const [a, b] = [world.spawn(Collider), world.spawn(Collider, at(2, 0, 0))];
  const joint = world.spawn(Joint({ body: world.ref(a), to: world.ref(b) }));
  await game.run(1);
  for (const entity of [a, b]) world.add(entity, RigidBody);
  await game.run(1);
  expect(physics.counts).toEqual({ bodies: 2, colliders: 2, joints: 1 });
  world.despawn(b);
  await game.run(1);
  expect([physics.counts, world.has(joint, Joint)]).toEqual([{ bodies: 1, colliders: 1, joints: 0 }, false]);
});

test("spawning between ticks does not disturb a chain or a stack", async () => {
  using game = await startPhysics();
  game.floor();
  const stack = [0.5, 1.5, 2.5, 3.5].map((y) => game.box([5, y, 0]));
  const chain = [9, 8, 7].map((y) => game.ball([0, y, 0]));
  for (const [index, link] of chain.entries())
    game.world.add(
      link,
      Joint({ type: JointType.ball, anchor: [0, 0.5, 0], to: index && game.world.ref(chain[index - 1]) }),
    );
  await game.run(60, (tick) => game.world.spawn(Collider, at(20, tick, 0)));
  expect([game.positionOf(stack[3]), game.positionOf(chain[2])]).toEqual(
    near(
      [
        [5, 3.5, 0],
        [0, 7, 0],
      ],
      0.02,
    ),
  );
});

test.each([
  [{ type: JointType.hinge, axis: [0, 0, 0] }, "axis of no length"],
  [{ type: JointType.slider, limits: [1, -1] }, "lower one first"],
  [{ type: JointType.ball, motorForce: 1 }, "only a hinge or a slider"],
  [{ to: 1 }, "to itself"],
])("a joint of %j is refused", async (values, message) => {
  using game = await startPhysics();
  game.world.spawn(RigidBody, Joint(values));
  await expect(game.run(1)).rejects.toThrow(message);
});
