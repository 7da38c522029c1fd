import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { mat4, vec3 } from "gl-matrix";
import { framingEye } from "../../engine/cli/view-framing.ts";

const between = (min, max) => fc.integer({ min, max });

test("the whole box is in the picture, and nearly touches its edge unless the eye would have to enter its sphere", () => {
  const sides = fc.tuple(between(1, 100), between(0, 100), between(0, 100));
  const lens = fc.tuple(between(5, 120), fc.constantFrom(0.5, 1, 16 / 9));
  const property = fc.property(sides, lens, ([x, y, z], [fov, aspect]) => {
    const target = [x / 2, y / 2, z / 2];
    const eye = framingEye({ min: [0, 0, 0], max: [x, y, z] }, target, fov, aspect);
    const projection = mat4.perspective([], (fov * Math.PI) / 180, aspect, 0.01, Infinity);
    const toPicture = mat4.multiply([], projection, mat4.lookAt([], eye, target, [0, 1, 0]));
    const corners = [0, x].flatMap((i) => [0, y].flatMap((j) => [0, z].map((k) => [i, j, k])));
    const reach = Math.max(
      ...corners.flatMap((corner) => vec3.transformMat4([], corner, toPicture).slice(0, 2).map(Math.abs)),
    );
    const radii = vec3.distance(eye, target) / Math.hypot(...target);
    return reach < 1 && radii > 1 && (reach > 0.9 || radii < 1.2);
  });
  fc.assert(property, { seed: 1 });
});

test("a single point is seen from some way off", () => {
  const point = [1, 2, 3];
  expect(vec3.distance(framingEye({ min: point, max: point }, point, 40, 1), point)).toBeGreaterThan(0);
});
