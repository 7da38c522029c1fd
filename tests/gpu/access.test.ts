import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { AccessState, USES } from "../../engine/gpu/commands/access.ts";
import { ImageLayout } from "../../engine/vulkan/index.ts";

const WRITES = ["graphicsWrite", "computeWrite", "copyTarget", "colorTarget", "depthTarget"];
const covers = (mask, bits) => (mask & bits) === bits;

// The model keeps every past use, with the stages that barriers have ordered after it and made it visible to.
test.each(["a buffer", "an image"])("any sequence of uses of %s gets the dependencies it needs", (kind) => {
  const property = fc.property(fc.array(fc.constantFrom(...Object.keys(USES)), { maxLength: 12 }), (names) => {
    const state = new AccessState();
    const past = [];
    let layout = ImageLayout.UNDEFINED;
    for (const name of names) {
      const use = USES[name];
      const writes = WRITES.includes(name);
      const wanted = kind === "an image" ? use.layout : layout;
      const dependency = state.advance(use, wanted);
      const waited = (earlier) =>
        covers(dependency.stages, earlier.stages) || (dependency.stages & earlier.before) !== 0;
      for (const earlier of dependency ? past.filter(waited) : []) {
        earlier.before |= use.stages;
        earlier.available ||= covers(dependency.access, earlier.access);
        if (earlier.available) earlier.visible |= use.stages;
      }

      const transition = wanted !== layout;
      if (transition) expect(dependency.oldLayout).toBe(layout);
      for (const earlier of past) {
        if (transition) expect(waited(earlier)).toBe(true);
        if (writes || earlier.writes) expect(covers(earlier.before, use.stages)).toBe(true);
        if (earlier.writes) expect(covers(earlier.visible, use.stages)).toBe(true);
      }
      // A change of layout is a write by the barrier itself.
      if (transition) past.push({ writes: true, stages: -1, available: true, before: use.stages, visible: use.stages });
      past.push({ writes, stages: use.stages, access: use.access, before: 0, visible: 0 });
      layout = wanted;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 3000 });
});

test("reading again needs no barrier", () => {
  const state = new AccessState();
  const advance = (use) => state.advance(use, use.layout);
  advance(USES.copyTarget);
  expect(advance(USES.anyRead)).toBeDefined();
  expect([USES.graphicsRead, USES.computeRead, USES.anyRead].map(advance)).toEqual([undefined, undefined, undefined]);
});
