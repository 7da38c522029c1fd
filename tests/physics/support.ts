import { expect } from "bun:test";
import { Collider, ColliderShape, Physics, physicsPlugin, RigidBody, Transform } from "bunsen";
import { startSimulation } from "../support/apps.ts";

export const G = 9.81;
export const WEIGHTLESS = { gravity: [0, 0, 0] };

/** An app with physics, and short ways to do what most tests do. */
export async function startPhysics(options = {}, systems = [], plugins = []) {
  const app = await startSimulation({ plugins: [physicsPlugin(options), ...plugins], systems });
  const { world } = app;
  return {
    app,
    world,
    physics: world.resource(Physics),
    async run(ticks, afterEach = () => {}) {
      for (let tick = 1; tick <= ticks; tick++) {
        await app.step();
        afterEach(tick);
      }
    },
    /** Its top is at Y = 0. */
    floor: (values = {}) => world.spawn(Collider({ size: [100, 1, 100], ...values }), at(0, -0.5, 0)),
    box: (position, body = {}, collider = {}) => world.spawn(RigidBody(body), Collider(collider), at(...position)),
    ball: (position, body = {}, collider = {}) =>
      world.spawn(RigidBody(body), Collider({ shape: ColliderShape.sphere, ...collider }), at(...position)),
    positionOf: (entity) => world.get(entity, Transform).position,
    velocityOf: (entity) => world.get(entity, RigidBody).velocity,
    [Symbol.dispose]: () => app[Symbol.dispose](),
  };
}

export const at = (...position) => Transform({ position });
export const aboutZ = (radians) => [0, 0, Math.sin(radians / 2), Math.cos(radians / 2)];

/** Matches a number, or each of a list, to within a tolerance. */
export const near = (expected, tolerance = 1e-3) =>
  Array.isArray(expected)
    ? expected.map((each) => near(each, tolerance))
    : expect.closeTo(expected, -Math.log10(2 * tolerance));
