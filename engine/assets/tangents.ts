import type { Mesh } from "./mesh.ts";

/** The mesh with MikkTSpace tangents for one set of its texture coordinates, unless it has its own or can have none. */
export async function withTangents(mesh: Mesh, uvSet: 0 | 1): Promise<Mesh> {
  const uvs = uvSet === 0 ? mesh.uvs : mesh.uvs1;
  if (mesh.tangents || !uvs || mesh.mode !== "triangles") return mesh;
  const { MeshoptTangents } = await import("meshoptimizer/tangents");
  await MeshoptTangents.ready;
  const corners = MeshoptTangents.generateTangents(mesh.indices, mesh.positions, 3, mesh.normals, 3, uvs, 2, [
    "Compatible",
  ]);
  for (let at = 0; at < corners.length; at += 4) {
    // MikkTSpace's bitangent points along +v, which in glTF is down the image.
    corners[at + 3] *= -1;
    // Coordinates near the ends of the 32-bit range overflow.
    if (!Number.isFinite(corners[at] + corners[at + 1] + corners[at + 2])) corners.set([1, 0, 0, 1], at);
  }

  const { indices, firstCorners } = splitVertices(mesh, corners);
  const sources = firstCorners.map((corner) => mesh.indices[corner]);
  const spread = <Values extends Float32Array | Uint16Array | undefined>(values: Values, size: number) =>
    (values && pick(values, sources, size)) as Values;
  return {
    ...mesh,
    indices,
    tangents: pick(corners, firstCorners, 4) as Float32Array,
    positions: spread(mesh.positions, 3),
    normals: spread(mesh.normals, 3),
    uvs: spread(mesh.uvs, 2),
    uvs1: spread(mesh.uvs1, 2),
    colors: spread(mesh.colors, 4),
    joints: spread(mesh.joints, 4),
    weights: spread(mesh.weights, 4),
    morphTargets: mesh.morphTargets?.map(({ positions, normals }) => ({
      positions: spread(positions, 3),
      normals: spread(normals, 3),
    })),
  };
}

/** More than a real vertex has. It keeps the search short where a great many triangles meet. */
const MAX_COPIES_SEARCHED = 8;

/** Gives a vertex one copy for each tangent among its corners. They differ where a texture is mirrored. */
function splitVertices(mesh: Mesh, corners: Float32Array): { indices: Uint32Array; firstCorners: Uint32Array } {
  const indices = new Uint32Array(mesh.indices.length);
  const firstCorners = new Uint32Array(indices.length);
  // The copies of a vertex form a linked list, from its latest one.
  const latest = new Int32Array(mesh.positions.length / 3).fill(-1);
  const previous = new Int32Array(indices.length);
  const agree = (a: number, b: number) =>
    corners[a] === corners[b] &&
    corners[a + 1] === corners[b + 1] &&
    corners[a + 2] === corners[b + 2] &&
    corners[a + 3] === corners[b + 3];
  let count = 0;
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = mesh.indices[corner];
    let copy = latest[vertex];
    for (let tries = 1; copy >= 0 && !agree(4 * corner, 4 * firstCorners[copy]); tries++) {
      copy = tries < MAX_COPIES_SEARCHED ? previous[copy] : -1;
    }
    if (copy < 0) {
      copy = count++;
      firstCorners[copy] = corner;
      previous[copy] = latest[vertex];
      latest[vertex] = copy;
    }
    indices[corner] = copy;
  }
  return { indices, firstCorners: firstCorners.subarray(0, count) };
}

function pick(values: Float32Array | Uint16Array, elements: Uint32Array, size: number): Float32Array | Uint16Array {
  const picked = new (values instanceof Uint16Array ? Uint16Array : Float32Array)(elements.length * size);
  for (let element = 0, to = 0; element < elements.length; element++) {
    for (let part = 0; part < size; part++) picked[to++] = values[elements[element] * size + part];
  }
  return picked;
}
