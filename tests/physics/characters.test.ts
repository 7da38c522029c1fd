import { expect, test } from "bun:test";
import {
  Assets,
  BodyType,
  CharacterController,
  Collider,
  ColliderShape,
  Parent,
  shapes,
  Transform,
  teleport,
} from "bunsen";
import * as fc from "fast-check";
import { aboutZ, at, G, near, startPhysics } from "./support.ts";

/** A character on a floor. Its position is that of its feet. */
async function startWalking(velocity, values = {}) {
  const game = await startPhysics();
  const { world } = game;
  game.floor();
  const capsule = Collider({ shape: ColliderShape.capsule, size: [0.6, 1.8, 0.6], offset: [0, 0.9, 0], mass: 70 });
  const hero = world.spawn(CharacterController({ velocity, ...values }), capsule, at(0, 0.01, 0));
  return { ...game, hero, feet: () => game.positionOf(hero), state: () => world.get(hero, CharacterController) };
}

/** It rises along X from the floor at X = 1. */
function addSlope(world, degrees) {
  const rotation = aboutZ((degrees * Math.PI) / 180);
  world.spawn(Collider({ size: [20, 1, 20], offset: [10, -0.5, 0] }), Transform({ position: [1, 0, 0], rotation }));
}

test.each([0.5, 3, 12])("a character walks at %d m/s, on the ground in every tick", async (speed) => {
  using game = await startWalking([speed, 0, speed / 2]);
  game.world.spawn(Collider, Parent({ entity: game.hero }), at(0.5, 1, 0));
  await game.run(180, () => expect(game.state().grounded).toBe(true));
  expect(game.feet()).toEqual(near([3 * speed, 0, 1.5 * speed], 0.02));
});

test("it slides along a wall", async () => {
  using game = await startWalking([3, 0, 2]);
  game.world.spawn(Collider({ size: [1, 9, 50] }), at(1.5, 0, 0));
  await game.run(60);
  expect(game.feet()).toEqual(near([0.69, 0, 2], 0.03));
});

test("it jumps to v² / 2g and lands, unless a ceiling stops it", async () => {
  using game = await startWalking([0, 5, 0]);
  let peak = 0;
  await game.run(55, () => {
    peak = Math.max(peak, game.feet()[1]);
    expect(game.state().grounded).toBe(false);
  });
  expect(peak).toEqual(near(25 / (2 * G), 0.02));
  await game.run(10);
  expect(game.state()).toMatchObject({ grounded: true, velocity: [0, 0, 0] });
  game.world.spawn(Collider, at(0, 2.5, 0));
  game.world.set(game.hero, CharacterController, { velocity: [0, 5, 0] });
  await game.run(20);
  expect(game.state().grounded).toBe(true);
});

test("it climbs a gentle slope, stands still on it, and keeps to it on the way down", async () => {
  using game = await startWalking([3, 0, 0]);
  addSlope(game.world, 30);
  await game.run(120, () => expect(game.state().grounded).toBe(true));
  const [x, y] = game.feet();
  expect(x).toBeGreaterThan(4);
  expect(y).toEqual(near((x - 1) * Math.tan(Math.PI / 6) + 0.3 / Math.cos(Math.PI / 6) - 0.3, 0.03));
  game.world.set(game.hero, CharacterController, { velocity: [0, 0, 0] });
  await game.run(60);
  expect(game.feet()).toEqual(near([x, y, 0], 0.02));
  game.world.set(game.hero, CharacterController, { velocity: [-4, 0, 0] });
  await game.run(120, () => expect(game.state().grounded).toBe(true));
  expect(game.feet()[1]).toEqual(near(0, 0.02));
});

test("it cannot climb a steep slope, and slides off one without being grounded", async () => {
  using game = await startWalking([3, 0, 0]);
  addSlope(game.world, 60);
  await game.run(120);
  expect(game.feet()[1]).toBeLessThan(0.1);
  teleport(game.world, game.hero, [3, 3.9, 0]);
  game.world.set(game.hero, CharacterController, { velocity: [0, 0, 0] });
  await game.run(30, () => expect(game.state().grounded).toBe(false));
  await game.run(60);
  expect(game.feet()[1]).toBeLessThan(0.1);
});

test.each([
  [0.25, 3, 0.25],
  [0.25, 1, 0.25],
  [0.1, 8, 0.1],
  [0.45, 3, 0],
])("at a step of %d m and %d m/s, it ends at a height of %d", async (height, speed, expected) => {
  using game = await startWalking([speed, 0, 0]);
  game.world.spawn(Collider({ size: [40, height, 9] }), at(21, height / 2, 0));
  await game.run(120);
  expect(game.feet()[1]).toEqual(near(expected, 0.02));
});

test.each([true, false])("it pushes a crate: %p", async (pushes) => {
  using game = await startWalking([2, 0, 0], { pushes });
  const crate = game.box([1.5, 0.5, 0], {}, { mass: 5 });
  await game.run(120);
  expect(game.positionOf(crate)[0]).toEqual(pushes ? near(game.feet()[0] + 0.8, 0.05) : near(1.5, 0.05));
  expect(game.feet()[0] > 3.5).toBe(pushes);
});

test("it walks through sensors, which notice it, and through layers that it ignores", async () => {
  using game = await startWalking([3, 0, 0]);
  game.world.spawn(Collider({ mask: 2 }), at(1, 1, 0));
  const zone = game.world.spawn(Collider({ sensor: true }), at(3, 1, 0));
  await game.run(60);
  expect([game.feet()[0], game.physics.touching(zone)]).toEqual([near(3, 0.02), [game.hero]]);
});

test.each([[[1, 0, 0]], [[0, 1, 0]], [[0, -1, 0]]])("a platform that moves at %j carries it", async (velocity) => {
  using game = await startWalking([0, 0, 0]);
  game.box([0, 4.5, 0], { type: BodyType.kinematic, velocity }, { size: [9, 1, 9] });
  teleport(game.world, game.hero, [0, 5.01, 0]);
  await game.run(120);
  expect(game.feet()).toEqual(near([2 * velocity[0], 5 + 2 * velocity[1], 0], 0.06));
});

test("walking on a moving platform adds to its speed", async () => {
  using game = await startWalking([0, 0, 1]);
  game.box([0, 4.5, 0], { type: BodyType.kinematic, velocity: [1, 0, 0] }, { size: [9, 1, 9] });
  teleport(game.world, game.hero, [0, 5.01, 0]);
  await game.run(120);
  expect(game.feet()).toEqual(near([2, 5, 2], 0.06));
});

test("it goes up and down a flight of stairs, on the ground all the way", async () => {
  using game = await startWalking([3, 0, 0]);
  for (let step = 1; step <= 5; step++)
    game.world.spawn(Collider({ size: [40, 0.4 * step, 9] }), at(20.5 + step / 2, 0, 0));
  await game.run(120, () => expect(game.state().grounded).toBe(true));
  expect(game.feet()[1]).toEqual(near(1, 0.02));
  game.world.set(game.hero, CharacterController, { velocity: [-3, 0, 0] });
  await game.run(130, () => expect(game.state().grounded).toBe(true));
  expect(game.feet()[1]).toEqual(near(0, 0.02));
});

test("on a level floor it loses no ground, at any speed and heading", async () => {
  const speed = fc.integer({ min: -100, max: 100 }).map((tenths) => tenths / 10);
  const check = async (x, z) => {
    using game = await startWalking([x, 0, z]);
    await game.run(120);
    expect(game.feet()).toEqual(near([2 * x, 0.01, 2 * z], 0.02));
  };
  await fc.assert(fc.asyncProperty(speed, speed, check), { seed: 1, numRuns: 40, endOnFailure: true });
});

test.each(["capsule", "box", "cylinder"])(
  "a %s that starts in a vast or a meshed floor gets out and walks",
  async (name) => {
    for (const meshed of [false, true]) {
      using game = await startPhysics();
      const mesh = game.world.resource(Assets).addMesh(shapes.plane({ width: 30, depth: 30 }));
      const vast = { size: [2000, 1, 2000], offset: [0, -0.5, 0] };
      game.world.spawn(Collider(meshed ? { shape: ColliderShape.triangles, mesh } : vast));
      const body = Collider({ shape: ColliderShape[name], size: [0.6, 1.8, 0.6] });
      const hero = game.world.spawn(CharacterController({ velocity: [3, 0, 1] }), body, at(-2, 0.7, 0));
      await game.run(120, () => expect(game.world.get(hero, CharacterController).grounded).toBe(true));
      expect(game.positionOf(hero)).toEqual(near([4, 0.91, 2], 0.03));
    }
  },
);
