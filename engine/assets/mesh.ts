import { BunsenError } from "../base/errors.ts";
import { type Bounds, boundsOf } from "./bounds.ts";

export type { Bounds };

/** Indexed triangles, with one array for each vertex attribute. */
export interface MeshData {
  positions: Float32Array;
  /** Of unit length. */
  normals: Float32Array;
  /** The origin is the top left of the image. */
  uvs?: Float32Array;
  /** Linear RGBA. */
  colors?: Float32Array;
  /** Three for each triangle, counter-clockwise when seen from the front. */
  indices: Uint32Array;
}

/** A checked mesh: every number is finite and every index names a vertex. */
export interface Mesh extends MeshData {
  bounds: Bounds;
}

/** What `Assets.addMesh` takes. The arrays are copied. */
export interface MeshInput {
  positions: ArrayLike<number>;
  /** Without them, the mesh is shaded flat. */
  normals?: ArrayLike<number>;
  uvs?: ArrayLike<number>;
  /** Linear RGBA. */
  colors?: ArrayLike<number>;
  /** Without them, every three vertices make a triangle. */
  indices?: ArrayLike<number>;
}

/** Checks `input` and fills in what it leaves out. `name` is what an error calls the mesh. */
export function createMesh(input: MeshInput, name = "The mesh"): Mesh {
  const fail = (problem: string): never => {
    throw new BunsenError(`${name} ${problem}.`);
  };
  const vertexCount = (input.positions?.length ?? 0) / 3;
  if (!Number.isInteger(vertexCount)) fail(`has ${input.positions.length} numbers in positions, not a multiple of 3`);
  if (vertexCount === 0) fail("has no positions");

  let indices = input.indices ? checkIndices(input.indices, vertexCount, fail) : sequence(vertexCount);
  if (indices.length === 0 || indices.length % 3 !== 0) {
    fail(`has ${indices.length} ${input.indices ? "indices" : "vertices"}, and needs 3 for each triangle`);
  }

  // Flat shading needs a vertex for each corner. Exporters also give every part of a model all the model's vertices.
  let kept: ArrayLike<number> | undefined;
  if (!input.normals) [kept, indices] = [indices, sequence(indices.length)];
  else if (indices.length < vertexCount) kept = renumber(indices);

  const attribute = (key: keyof MeshInput, size: number): Float32Array | undefined => {
    const source = input[key];
    if (!source) return undefined;
    if (source.length !== vertexCount * size) {
      fail(`has ${source.length} numbers in ${key}, and its ${vertexCount} vertices need ${vertexCount * size}`);
    }
    const values = new Float32Array((kept?.length ?? vertexCount) * size);
    for (let vertex = 0, to = 0; to < values.length; vertex++) {
      const start = (kept ? kept[vertex] : vertex) * size;
      for (let from = start; from < start + size; from++, to++) {
        values[to] = source[from];
        if (!Number.isFinite(values[to])) fail(`has ${source[from]} in ${key}[${from}], not a finite 32-bit number`);
      }
    }
    return values;
  };
  const positions = attribute("positions", 3) as Float32Array;
  const normals = normalize(attribute("normals", 3) ?? faceNormals(positions));
  const [uvs, colors] = [attribute("uvs", 2), attribute("colors", 4)];
  return { positions, normals, uvs, colors, indices, bounds: boundsOf(positions) };
}

/** The indices 0, 1, 2… */
export function sequence(length: number): Uint32Array {
  const indices = new Uint32Array(length);
  for (let at = 0; at < length; at++) indices[at] = at;
  return indices;
}

function checkIndices(indices: ArrayLike<number>, vertexCount: number, fail: (problem: string) => never): Uint32Array {
  const copy = new Uint32Array(indices);
  for (let at = 0; at < copy.length; at++) {
    if (copy[at] !== indices[at] || copy[at] >= vertexCount) {
      fail(`has the index ${indices[at]} in indices[${at}], and its vertices are numbered 0 to ${vertexCount - 1}`);
    }
  }
  return copy;
}

/** Numbers the vertices in the order of first use, in place. Returns the old number of each. */
function renumber(indices: Uint32Array): number[] {
  const numbers = new Map<number, number>();
  indices.forEach((old, at) => {
    indices[at] = numbers.get(old) ?? numbers.size;
    numbers.set(old, indices[at]);
  });
  return [...numbers.keys()];
}

function faceNormals(p: Float32Array): Float32Array {
  const normals = new Float32Array(p.length);
  const edge = (at: number, corner: number, axis: number) => p[at + corner * 3 + (axis % 3)] - p[at + (axis % 3)];
  const cross = (at: number, axis: number) =>
    edge(at, 1, axis + 1) * edge(at, 2, axis + 2) - edge(at, 1, axis + 2) * edge(at, 2, axis + 1);
  for (let at = 0; at < p.length; at += 9) {
    const [x, y, z] = [cross(at, 0), cross(at, 1), cross(at, 2)];
    // Scaled before it is stored: the cross product of a tiny or huge triangle does not fit in 32 bits.
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    for (let corner = at; corner < at + 9; corner += 3) {
      normals[corner] = x / length;
      normals[corner + 1] = y / length;
      normals[corner + 2] = z / length;
    }
  }
  return normals;
}

/** A normal of no length would be NaN in a shader, so it points up instead. */
function normalize(normals: Float32Array): Float32Array {
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
    if (length === 0) normals[at + 1] = 1;
    else for (let axis = 0; axis < 3; axis++) normals[at + axis] /= length;
  }
  return normals;
}
