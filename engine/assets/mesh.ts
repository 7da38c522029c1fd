import { BunsenError } from "../base/errors.ts";
import { type Bounds, boundsOf } from "./bounds.ts";
import { limits } from "./limits.ts";
import { faceNormalOffsets, faceNormals, normalize } from "./normals.ts";

/** What the indices of a mesh list. Strips, fans and loops become lists on load. */
export type MeshMode = "triangles" | "lines" | "points";

/** What one morph target adds to each vertex at a weight of 1: three numbers a vertex in each array. */
export interface MorphTarget<Values = Float32Array> {
  /** Added to the mesh's positions. */
  positions?: Values;
  /** Added to the mesh's normals. */
  normals?: Values;
  /** Added to the X, Y and Z of the mesh's tangents. */
  tangents?: Values;
}

/** Indexed geometry, with one array for each vertex attribute. */
export interface MeshData {
  /** Three numbers for each vertex, in metres. */
  positions: Float32Array;
  /** Of unit length. Lines and points that were given none have zeros. */
  normals: Float32Array;
  /** The origin is the top left of the image. */
  uvs?: Float32Array;
  /** A second set, for a map whose `uvSet` is 1. */
  uvs1?: Float32Array;
  /** Linear RGBA. */
  colors?: Float32Array;
  /** As in glTF: a unit x, y, z, then the sign w for which cross(normal, tangent) · w points up the image. */
  tangents?: Float32Array;
  /** Four for each vertex: indices into the joints of a skin. */
  joints?: Uint16Array;
  /** One for each of `joints`. A vertex's four sum to 1. */
  weights?: Float32Array;
  /** Other shapes of the mesh, which morph weights mix in. */
  morphTargets?: MorphTarget[];
  /** A triangle's three run counter-clockwise when seen from the front. */
  indices: Uint32Array;
  /** The default is triangles. */
  mode?: MeshMode;
}

/** A checked mesh: every number is finite and every index names a vertex. */
export interface Mesh extends MeshData {
  /** Its normals were made for it, one for each face. */
  flat: boolean;
  /** What its indices list. */
  mode: MeshMode;
  /** Covers any mix of the morph targets at weights from 0 to 1. */
  bounds: Bounds;
}

/** What `Assets.addMesh` takes: the arrays of `MeshData` as any lists of numbers. They are copied. */
export interface MeshInput {
  /** Three numbers for each vertex, in metres. */
  positions: ArrayLike<number>;
  /** Without them, triangles are shaded flat. */
  normals?: ArrayLike<number>;
  /** Two numbers for each vertex. The origin is the top left of the image. */
  uvs?: ArrayLike<number>;
  /** A second set, for a map whose `uvSet` is 1. */
  uvs1?: ArrayLike<number>;
  /** Linear RGBA. */
  colors?: ArrayLike<number>;
  /** Four numbers for each vertex, as in `MeshData`. */
  tangents?: ArrayLike<number>;
  /** Four for each vertex. */
  joints?: ArrayLike<number>;
  /** One for each of `joints`. They are scaled to sum to 1. */
  weights?: ArrayLike<number>;
  /** Other shapes of the mesh, which morph weights mix in. */
  morphTargets?: readonly MorphTarget<ArrayLike<number>>[];
  /** Without them, the vertices are taken in order. */
  indices?: ArrayLike<number>;
  /** The default is triangles. */
  mode?: MeshMode;
}

type Fail = (problem: string) => never;

const CORNERS = { triangles: 3, lines: 2, points: 1 } as const;

/** Checks `input` and fills in what it leaves out. `name` is what an error calls the mesh. */
export function createMesh(input: MeshInput, name = "The mesh"): Mesh {
  const fail: Fail = (problem) => {
    throw new BunsenError(`${name} ${problem}.`);
  };
  const { mode = "triangles" } = input;
  if (!Object.hasOwn(CORNERS, mode)) fail(`has the mode ${Bun.inspect(mode)}, and needs triangles, lines or points`);
  const vertexCount = (input.positions?.length ?? 0) / 3;
  if (!Number.isInteger(vertexCount)) fail(`has ${input.positions.length} numbers in positions, not a multiple of 3`);
  if (vertexCount === 0) fail("has no positions");
  if (!input.joints !== !input.weights) fail("needs both joints and weights, or neither");

  let indices = input.indices ? checkIndices(input.indices, vertexCount, fail) : sequence(vertexCount);
  if (indices.length === 0 || indices.length % CORNERS[mode] !== 0) {
    const counted = input.indices ? "indices" : "vertices";
    fail(`has ${indices.length} ${counted}, and needs ${CORNERS[mode]} for each of its ${mode}`);
  }

  // Flat shading needs a vertex for each corner. Exporters also give every part of a model all the model's vertices.
  const flat = !input.normals && mode === "triangles";
  let kept: ArrayLike<number> | undefined;
  if (flat) [kept, indices] = [indices, sequence(indices.length)];
  else if (indices.length < vertexCount) kept = renumber(indices);

  const copy = (source: ArrayLike<number> | undefined, key: string, size: number): Float32Array | undefined => {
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
  const positions = copy(input.positions, "positions", 3) as Float32Array;
  const given = copy(input.normals, "normals", 3);
  const normals = given ? normalize(given, 3) : flat ? faceNormals(positions) : new Float32Array(positions.length);
  const tangents = copy(input.tangents, "tangents", 4);
  const [joints, weights] = [copy(input.joints, "joints", 4), copy(input.weights, "weights", 4)];
  const targets = (input.morphTargets ?? []).map((target, index): MorphTarget => {
    const offsets = (key: keyof MorphTarget) => copy(target[key], `morphTargets[${index}].${key}`, 3);
    const moves = offsets("positions");
    const turns = flat ? moves && faceNormalOffsets(positions, normals, moves) : offsets("normals");
    return { positions: moves, normals: turns, tangents: tangents && offsets("tangents") };
  });
  return {
    positions,
    normals,
    uvs: copy(input.uvs, "uvs", 2),
    uvs1: copy(input.uvs1, "uvs1", 2),
    colors: copy(input.colors, "colors", 4),
    tangents: tangents && normalize(tangents, 4).map((value, at) => (at % 4 < 3 ? value : value < 0 ? -1 : 1)),
    ...(joints && weights && balance(joints, weights, fail)),
    morphTargets: targets.length > 0 ? targets : undefined,
    indices,
    mode,
    flat,
    bounds: morphedBounds(positions, targets, fail),
  };
}

/** The indices 0, 1, 2… */
export function sequence(length: number): Uint32Array {
  const indices = new Uint32Array(length);
  for (let at = 0; at < length; at++) indices[at] = at;
  return indices;
}

function checkIndices(indices: ArrayLike<number>, vertexCount: number, fail: Fail): Uint32Array {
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

/** A joint of no weight becomes joint 0, since exporters leave anything there. A vertex of none follows its first. */
function balance(joints: Float32Array, weights: Float32Array, fail: Fail): Pick<MeshData, "joints" | "weights"> {
  for (let start = 0; start < weights.length; start += 4) {
    const sum = weights[start] + weights[start + 1] + weights[start + 2] + weights[start + 3];
    for (let at = start; at < start + 4; at++) {
      if (weights[at] < 0) fail(`has the negative weight ${weights[at]}`);
      weights[at] = sum > 0 ? weights[at] / sum : Number(at === start);
      if (weights[at] === 0) joints[at] = 0;
      if (!Number.isInteger(joints[at]) || joints[at] < 0 || joints[at] >= limits.joints) {
        fail(`has the joint ${joints[at]}, and joints are numbered 0 to ${limits.joints - 1}`);
      }
    }
  }
  return { joints: new Uint16Array(joints), weights };
}

function morphedBounds(positions: Float32Array, targets: MorphTarget[], fail: Fail): Bounds {
  if (targets.length === 0) return boundsOf(positions);
  const [least, most] = [positions.slice(), positions.slice()];
  for (const { positions: offsets = [] } of targets) {
    for (let at = 0; at < offsets.length; at++) (offsets[at] < 0 ? least : most)[at] += offsets[at];
  }
  const [{ min }, { max }] = [boundsOf(least), boundsOf(most)];
  if (![...min, ...max].every(Number.isFinite)) fail("morphs beyond the range of 32-bit numbers");
  return { min, max };
}
