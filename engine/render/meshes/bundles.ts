// A software driver sets up each instance as if it were a draw, which for a small mesh takes longer than drawing it. So
// a crowd of them is drawn in bundles: each instance is many copies of the mesh, and each copy finds its own entity.
import type { Mesh } from "../../assets/mesh.ts";
import { type PooledMesh, STREAMS } from "./vertex-pool.ts";

export const BUNDLE_COPIES = 32;

const MOST_VERTICES = 128;
/** The last bundle of a draw is padded, which would be most of the work for fewer than this. */
const FEWEST_ENTITIES = 2 * BUNDLE_COPIES;

export function suitsBundles({ mode, positions, joints, morphTargets }: Mesh, entities: number): boolean {
  const rigid = !joints && !morphTargets?.length;
  return entities >= FEWEST_ENTITIES && mode === "triangles" && rigid && positions.length / 3 <= MOST_VERTICES;
}

/** The copies as one mesh, each vertex of which has the number of its copy. */
export function bundleOf(mesh: Mesh): PooledMesh {
  const vertexCount = mesh.positions.length / 3;
  const indexCount = mesh.indices.length;
  const streams = STREAMS.map(({ field }) => [field, repeat((mesh as PooledMesh)[field] as Float32Array | undefined)]);
  return {
    ...mesh,
    ...Object.fromEntries(streams),
    copyNumbers: new Uint32Array(vertexCount * BUNDLE_COPIES).map((_, at) => Math.floor(at / vertexCount)),
    indices: new Uint32Array(indexCount * BUNDLE_COPIES).map(
      (_, at) => mesh.indices[at % indexCount] + Math.floor(at / indexCount) * vertexCount,
    ),
  };
}

function repeat(values: Float32Array | undefined): Float32Array | undefined {
  return values && new Float32Array(values.length * BUNDLE_COPIES).map((_, at) => values[at % values.length]);
}
