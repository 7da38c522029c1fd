import type { ReadonlyVec3 } from "gl-matrix";
import { checkOptions } from "../base/options.ts";
import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { DebugLines } from "../scene/debug-lines.ts";
import { liveAssetsOf } from "../scene/plugin.ts";
import { Physics } from "./physics.ts";
import { type Context, checkVector, loadRapier, toVector } from "./rapier.ts";

/** How physics starts. `Physics` can change both later. */
export interface PhysicsOptions {
  /** In metres a second squared. Default: [0, -9.81, 0]. */
  gravity?: ReadonlyVec3;
  /** Draws the outlines of colliders and joints. */
  debug?: boolean;
}

/** Provides `Physics`, and steps it in each tick after `fixedUpdate`. It goes after `defaults()`. */
export function physicsPlugin(options: PhysicsOptions = {}): Plugin {
  checkOptions("physicsPlugin", options, ["gravity", "debug"]);
  const { gravity = [0, -9.81, 0], debug = false } = options;
  checkVector("Gravity", gravity);
  return {
    name: "physics",
    options,
    async build(app) {
      const lines = app.world.resource(DebugLines);
      const [rapier, { Simulation }] = await Promise.all([loadRapier(), import("./simulation.ts")]);
      const context = { world: app.world, rapier, space: new rapier.World(toVector(gravity)) };
      const simulation = app.own(new Simulation(context));
      const physics = app.world.provide(Physics, new Physics(simulation));
      physics.debug = debug;
      liveAssetsOf(app.world)?.followers.push({
        afterModel({ model, before }) {
          const meshes = [...before.nodes, ...model.nodes].flatMap(({ parts }) => parts.map(({ mesh }) => mesh));
          // With 0 for the colliders whose entities have just lost their mesh.
          for (const problem of simulation.colliders.remake(new Set([0, ...meshes])))
            app.log.warn(`${model.path}: ${problem} It keeps the shape that it had.`);
        },
      });
      app.addSystems(
        defineSystem("physics.beforeTick", "preFixedUpdate", () => simulation.beforeTick()),
        defineSystem("physics.step", "postFixedUpdate", ({ time }) => simulation.step(time.delta)),
        defineSystem("physics.draw", "postUpdate", () => drawOutlines(context, lines), { when: () => physics.debug }),
      );
    },
  };
}

function drawOutlines({ space }: Context, lines: DebugLines): void {
  const { vertices, colors } = space.debugRender();
  for (let line = 0; line < vertices.length / 6; line++) {
    const [from, to] = [vertices.subarray(line * 6, line * 6 + 3), vertices.subarray(line * 6 + 3, line * 6 + 6)];
    lines.line(from, to, colors.subarray(line * 8, line * 8 + 3));
  }
}
