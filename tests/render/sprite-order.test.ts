import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { SpriteGroup } from "../../engine/render/sprites/sprite-group.ts";

test("groups list their sprites in the order they came, and own up to every entry that they rewrite", () => {
  const move = fc.record({ entity: fc.integer({ min: 1, max: 60 }), to: fc.constantFrom(0, 0, 1, undefined) });
  const property = fc.property(fc.array(fc.array(move, { maxLength: 80, size: "max" })), (frames) => {
    const places = new Uint32Array(61);
    const groups = [0, 1].map((layer) => new SpriteGroup(layer, 1, places));
    const model = groups.map(() => new Set());
    const [order, sent] = [new Uint32Array(60), new Uint32Array(60)];
    for (const moves of frames) {
      for (const { entity, to } of moves) {
        for (const [index, members] of model.entries()) if (members.delete(entity)) groups[index].remove(entity);
        model[to]?.add(entity);
        groups[to]?.add(entity);
      }
      const unchanged = Math.min(groups[0].list(order, 0), groups[1].list(order, groups[0].size), order.length);
      sent.set(order.subarray(unchanged), unchanged);
      expect([...sent.subarray(0, groups[0].size + groups[1].size)]).toEqual(model.flatMap((members) => [...members]));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
