import { describe, expect, test } from "bun:test";
import { vec3 } from "gl-matrix";
import { boundsOf } from "../../engine/assets/bounds.ts";
import { shapes } from "../../engine/assets/shapes.ts";
import { rounded } from "./gltf-fixtures.ts";

function trianglesOf({ positions, normals, uvs, indices }) {
  const read = (values, size, vertex) => [...values.subarray(vertex * size, (vertex + 1) * size)];
  return Array.from({ length: indices.length / 3 }, (_, triangle) =>
    [...indices.subarray(3 * triangle, 3 * triangle + 3)].map((vertex) => ({
      position: read(positions, 3, vertex),
      normal: read(normals, 3, vertex),
      uv: read(uvs, 2, vertex),
    })),
  );
}

const areaVector = ([a, b, c]) =>
  vec3.cross([], vec3.subtract([], b.position, a.position), vec3.subtract([], c.position, a.position));

const { PI } = Math;
const round = { segments: 96 };
const fine = {
  box: {},
  sphere: { ...round, rings: 48 },
  capsule: { ...round, rings: 48 },
  torus: { ...round, sides: 48 },
};
const solids = {
  box: [{ width: 2, height: 3, depth: 4 }, 24, [1, 1.5, 2]],
  sphere: [{ radius: 2 }, (4 / 3) * PI * 8, [2, 2, 2]],
  cylinder: [{ radius: 2, height: 3 }, PI * 4 * 3, [2, 1.5, 2]],
  cone: [{ radius: 2, height: 3 }, PI * 4, [2, 1.5, 2]],
  capsule: [{ radius: 1, height: 5 }, PI * 3 + (4 / 3) * PI, [1, 2.5, 1]],
  torus: [{ radius: 3, tubeRadius: 1 }, 2 * PI * PI * 3, [4, 1, 4]],
};

describe.each(Object.keys(solids))("a %s", (name) => {
  const [description, volume, extent] = solids[name];

  test("has the size it was given, and the volume of its formula", () => {
    const mesh = shapes[name]({ ...description, ...(fine[name] ?? round) });
    const measured = trianglesOf(mesh).reduce((sum, each) => sum + vec3.dot(each[0].position, areaVector(each)) / 6, 0);
    expect(measured / volume).toBeCloseTo(1, 2);
    expect(boundsOf(mesh.positions)).toEqual({ min: extent.map((value) => -value), max: extent });
  });

  test("is closed: each edge is walked once in each direction", () => {
    const edges = trianglesOf(shapes[name]()).flatMap((corners) =>
      corners.map(({ position }, at) => [position.join(), corners[(at + 1) % 3].position.join()]),
    );
    const forward = new Set(edges.map((edge) => edge.join("|")));
    expect(forward.size).toBe(edges.length);
    expect(edges.filter(([from, to]) => !forward.has(`${to}|${from}`))).toEqual([]);
  });
});

describe.each(Object.keys(shapes))("by default, a %s", (name) => {
  const triangles = trianglesOf(shapes[name]());

  test("has unit normals that agree with its winding", () => {
    const agreements = triangles.flatMap((corners) => {
      const face = vec3.normalize([], areaVector(corners));
      return corners.map(({ normal }) => vec3.dot(normal, face));
    });
    expect(Math.min(...agreements)).toBeGreaterThan(0.95);
    expect(Math.max(...agreements)).toBeLessThan(1 + 1e-6);
  });

  test("shows its texture unmirrored", () => {
    // With v pointing down, a counter-clockwise triangle has a negative area in the image.
    const area = ([[a, b], [c, d], [e, f]]) => (c - a) * (f - b) - (d - b) * (e - a);
    expect(Math.max(...triangles.map((corners) => area(corners.map(({ uv }) => uv))))).toBeLessThan(0);
  });

  test("is centred and 1 across", () => {
    const { min, max } = boundsOf(shapes[name]().positions);
    expect(rounded(vec3.add([], min, max))).toEqual([0, 0, 0]);
    expect(Math.max(...max)).toBe(0.5);
  });
});

test("a plane faces up, with the texture's top left at -X, -Z, repeated uvScale times", () => {
  const corners = trianglesOf(shapes.plane({ width: 4, depth: 2, uvScale: 8 })).flat();
  expect(corners).toContainEqual({ position: [-2, 0, -1], normal: [0, 1, 0], uv: [0, 0] });
  expect(corners).toContainEqual({ position: [2, 0, 1], normal: [0, 1, 0], uv: [8, 8] });
});

test("an impossible description is refused by the name of its field", () => {
  expect(() => shapes.box({ width: -1 })).toThrow("box's width is -1");
  expect(() => shapes.sphere({ radius: Number.NaN })).toThrow("sphere's radius is NaN");
  expect(() => shapes.cone({ segments: 1e9 })).toThrow("segments");
  expect(() => shapes.capsule({ radius: 1, height: 1 })).toThrow("at least 2");
  expect(() => shapes.torus({ tubeRadius: 1 })).toThrow("tubeRadius");
});
