import { commitRemovals } from "bitecs";
import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";

/**
 * bitecs takes entities out of its queries only when one is next run, and their order depends on when that is. Doing
 * it before each tick makes the order the same whether or not a frame came in between.
 */
export function queryOrderPlugin(): Plugin {
  const settle = defineSystem("queries.settle", "preFixedUpdate", ({ world }) => commitRemovals(world));
  return { name: "query order", build: (app) => app.addSystems(settle) };
}
