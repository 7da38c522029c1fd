import { expect, spyOn, test } from "bun:test";
import { Graphics, MeshInstance, Static, Transform, World } from "bunsen";
import * as fc from "fast-check";
import { Batches } from "../../engine/render/meshes/batches.ts";
import { EntityBuffers } from "../../engine/render/meshes/entity-buffers.ts";
import { SceneGraph } from "../../engine/scene/scene-graph.ts";
import { startStage } from "./stage.ts";

function startWorld(maxEntities) {
  const world = new World({ maxEntities });
  const graph = world.provide(SceneGraph, new SceneGraph(world));
  const batches = new Batches(world);
  const draw = () => {
    graph.beforeDrawing();
    batches.update();
  };
  return { world, graph, batches, draw };
}

test("the GPU holds the last two ticks, through any mix of ticks, frames, jumps and new devices", async () => {
  using stage = await startStage();
  const { gpu } = stage.world.resource(Graphics);
  // Pages that touch, that a gap joins, and that lie in another block. The last page holds only static entities.
  const movers = [1, 2, 1030, 2050, 5000, 12_000, 33_000, 34_000];
  const { world, graph, batches, draw } = startWorld(34_000);
  while (world.size < 34_000) world.spawn(...(world.size < 33_500 ? [Transform] : [Static]));
  draw();
  const [previous, current] = [new Map(), new Map()];
  let place = 0;
  const move = (entity) => {
    current.set(entity, ++place);
    if (world.has(entity, Static)) world.set(entity, Transform, { position: [place, 0, 0] });
    else world.store(Transform).position[entity * 3] = place;
  };
  const step = fc.record({
    action: fc.constantFrom("tick", "tick", "tick", "jump", "update", "draw", "draw", "reset"),
    moved: fc.subarray(movers),
  });
  const play = (steps) => {
    let buffers = new EntityBuffers(gpu, graph, batches);
    for (const { action, moved } of [...steps, { action: "draw" }]) {
      if (action === "tick" || action === "jump") {
        graph.beforeTick();
        for (const [entity, x] of current) previous.set(entity, x);
        moved.forEach(move);
        for (const entity of action === "jump" ? moved.slice(0, 1) : []) {
          graph.snap(entity);
          previous.set(entity, current.get(entity));
        }
        graph.afterTick();
        continue;
      }
      if (action === "reset") {
        buffers[Symbol.dispose]();
        buffers = new EntityBuffers(gpu, graph, batches);
      }
      for (const entity of action === "update" ? moved : []) {
        move(entity);
        previous.set(entity, place);
      }
      draw();
      buffers.update();
      for (const [name, model] of Object.entries({ PreviousPositions: previous, Positions: current })) {
        const floats = new Float32Array(buffers.bindings[name].read());
        expect(movers.map((entity) => floats[entity * 3])).toEqual(movers.map((entity) => model.get(entity) ?? 0));
      }
    }
    buffers[Symbol.dispose]();
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 25, size: "max" }), play), { seed: 1, numRuns: 12 });
});

test("static entities are not even compared, once they have been drawn", () => {
  const { world, graph, draw } = startWorld(5000);
  while (world.size < 4999) world.spawn(Static);
  world.spawn(Transform);
  draw();
  expect(graph.suspectPages).toEqual([0, 1, 2, 3, 4]);
  draw();
  expect(graph.suspectPages).toEqual([4]);
});

test("an array is compared only where the world has written it, until a game takes it, and then ever after", () => {
  const { world, graph, draw } = startWorld(5000);
  while (world.size < 5000) world.spawn(Transform);
  draw();
  const compare = spyOn(graph.scale.current.bytes, "compare");
  world.store(Transform).position[3] = 1;
  world.set(4000, Transform, { scale: [2, 2, 2] });
  draw();
  draw();
  expect([compare.mock.calls.length, graph.scale.current.floats[4000 * 3]]).toEqual([1, 2]);
  const { scale } = world.store(Transform);
  for (const value of [3, 4]) {
    draw();
    scale[2000 * 3] = value;
    draw();
    expect(graph.scale.current.floats[2000 * 3]).toBe(value);
  }
});

test("batches are not laid out again when entities move, or when as many come as go", () => {
  const { world, batches, draw } = startWorld(5000);
  const spawn = () => world.spawn(MeshInstance({ mesh: 1 }));
  const entities = Array.from({ length: 1000 }, spawn);
  draw();
  const { revision } = batches;
  for (let frame = 0; frame < 20; frame++) {
    world.store(Transform).position.fill(frame, 0, 3000);
    for (const entity of entities.splice(0, 10)) world.despawn(entity);
    entities.push(...Array.from({ length: 10 }, spawn));
    world.flush();
    draw();
  }
  expect([batches.revision, batches.byId[1].count]).toEqual([revision, 1000]);
  Array.from({ length: 500 }, spawn);
  draw();
  expect(batches.revision).toBeGreaterThan(revision);
  expect(batches.byId[1].room).toBeGreaterThanOrEqual(1500);
});
