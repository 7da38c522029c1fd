import { BunsenError } from "../../base/errors.ts";
import { limits } from "../limits.ts";
import { instanceCount } from "./nodes.ts";
import { targetCount } from "./primitives.ts";
import type { Gltf } from "./schema.ts";
import { elementCount } from "./topology.ts";

/** Refuses nodes that declare too much between them, before any of it is built. */
export function checkDeclaredSizes(gltf: Gltf, nodes: number[]): void {
  let [elements, morphedVertices] = [0, 0];
  for (const mesh of new Set(nodes.flatMap((index) => gltf.nodes[index].mesh ?? []))) {
    const targets = targetCount(gltf.meshes[mesh]);
    for (const { attributes, indices, mode } of gltf.meshes[mesh].primitives) {
      if (attributes.POSITION === undefined) continue;
      const count = elementCount(gltf.accessors[indices ?? attributes.POSITION].count, mode);
      // Flat shading gives each corner a vertex of its own.
      const vertices = attributes.NORMAL === undefined ? Infinity : gltf.accessors[attributes.POSITION].count;
      elements += count;
      morphedVertices += targets * Math.min(vertices, 3 * count);
    }
  }
  const instances = nodes.reduce((sum, index) => sum + (instanceCount(gltf, index) ?? 0), 0);
  check(elements, limits.modelTriangles, "points, lines and triangles");
  check(morphedVertices, limits.morphedVertices, "vertices over all its morph targets");
  check(instances, limits.instances, "instances");
}

function check(count: number, limit: number, what: string): void {
  if (count > limit) throw new BunsenError(`it has ${count} ${what}, and the limit is ${limit}.`);
}
