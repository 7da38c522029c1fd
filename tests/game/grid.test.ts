import { expect, test } from "bun:test";
import { Random } from "bunsen";
import { Grid } from "../../game/grid.ts";

test("the grid finds every neighbour that a search of all pairs finds, also beyond its edge", () => {
  const random = new Random(1);
  const grid = new Grid({ width: 20, cellWidth: 1.5 });
  const points = Array.from({ length: 400 }, () => [random.range(-14, 14), random.range(-14, 14)]);
  for (const [entity, [x, z]] of points.entries()) grid.add(entity, x, z);
  for (const [x, z] of points) {
    const reach = random.range(0, 3);
    const within = [...points.keys()].filter(
      (other) => Math.hypot(points[other][0] - x, points[other][1] - z) <= reach,
    );
    const count = grid.findNear(x, z, reach);
    const found = grid.found.slice(0, count);
    expect(found).toEqual(expect.arrayContaining(within));
    expect(found.length).toBeLessThan(points.length / 2);
  }
});
