import { expect, spyOn, test } from "bun:test";
import * as fc from "fast-check";
import { ListedMap } from "../../engine/physics/listed-map.ts";
import { loadRapier } from "../../engine/physics/rapier.ts";
import { startPhysics } from "./support.ts";

test("a world without bodies or colliders is not stepped", async () => {
  using scene = await startPhysics();
  using step = spyOn((await loadRapier()).PhysicsPipeline.prototype, "step");
  await scene.run(3);
  expect(step).not.toHaveBeenCalled();
  const box = scene.box([0, 0, 0]);
  await scene.run(3);
  expect(scene.positionOf(box)[1]).toBeLessThan(0);
  scene.world.despawn(box);
  await scene.run(3);
  step.mockClear();
  await scene.run(3);
  expect(step).not.toHaveBeenCalled();
});

test("a listed map lists what a plain map holds, and makes no new list until that changes", () => {
  const calls = fc.array(fc.tuple(fc.constantFrom("set", "set", "delete", "clear"), fc.nat(4), fc.nat()));
  const property = fc.property(calls, (calls) => {
    const [listed, plain] = [new ListedMap(), new Map()];
    for (const [method, key, value] of calls) {
      for (const map of [listed, plain]) map[method](key, value);
      expect(listed.list).toEqual([...plain.values()]);
      expect(listed.list).toBe(listed.list);
    }
  });
  fc.assert(property, { seed: 1 });
});
