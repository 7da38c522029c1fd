import { expect, test } from "bun:test";
import { generateTangents } from "mikktspace";
import { createMesh } from "../../engine/assets/mesh.ts";
import { shapes } from "../../engine/assets/shapes.ts";
import { withTangents } from "../../engine/assets/tangents.ts";
import { gltfFile, load, rounded, thrice } from "./gltf-fixtures.ts";
import { pngRow } from "./png-fixtures.ts";

/** A triangle that faces +Z, with its image upright: u runs along +X and v along -Y. */
function normalMapped(slot = {}) {
  const file = gltfFile().texture({ uri: `data:;base64,${pngRow().toString("base64")}` });
  file.json.materials[0] = { normalTexture: { index: 0, ...slot } };
  file.primitive.attributes.NORMAL = file.floats(thrice(0, 0, 1), "VEC3");
  file.primitive.attributes.TEXCOORD_0 = file.floats([0, 1, 1, 1, 0, 0], "VEC2");
  return file;
}

const atCorners = ({ indices }, values, size) =>
  new Float32Array([...indices].flatMap((vertex) => [...values.subarray(vertex * size, (vertex + 1) * size)]));

test("a generated tangent points along u, and its bitangent up the image", async () => {
  expect(rounded((await load(normalMapped())).mesh.tangents)).toEqual(thrice(1, 0, 0, 1));
});

test("tangents come from the set of coordinates that the normal map reads", async () => {
  const file = normalMapped({ texCoord: 1 });
  file.primitive.attributes.TEXCOORD_1 = file.floats([1, 1, 0, 1, 1, 0], "VEC2");
  expect(rounded((await load(file)).mesh.tangents)).toEqual(thrice(-1, 0, 0, -1));
});

test.each([
  ["kept", [0, 1, 0, -1], [0, 1, 0, -1]],
  ["replaced when they are zero", [0, 0, 0, 1], [1, 0, 0, 1]],
  ["replaced when they are NaN", [Number.NaN, 0, 0, 1], [1, 0, 0, 1]],
])("a file's own tangents are %s", async (_, given, expected) => {
  const file = normalMapped();
  file.primitive.attributes.TANGENT = file.floats(thrice(...given), "VEC4");
  expect(rounded((await load(file)).mesh.tangents)).toEqual(thrice(...expected));
});

test("on a torus with a mirrored texture, tangents are MikkTSpace's, and only the seam's vertices are split", async () => {
  const torus = shapes.torus();
  const mesh = createMesh({ ...torus, uvs: torus.uvs.map((value, at) => (at % 2 ? value : Math.abs(value - 0.5))) });
  const positions = atCorners(mesh, mesh.positions, 3);
  const reference = generateTangents(positions, atCorners(mesh, mesh.normals, 3), atCorners(mesh, mesh.uvs, 2));
  const result = await withTangents(mesh, 0);
  const expected = [...reference].map((value, at) => expect.closeTo(at % 4 === 3 ? -value : value, 3));
  expect([...atCorners(result, result.tangents, 4)]).toEqual(expected);
  expect(atCorners(result, result.positions, 3)).toEqual(positions);
  expect(result.positions.length / mesh.positions.length).toBeWithin(1.001, 1.2);
});
