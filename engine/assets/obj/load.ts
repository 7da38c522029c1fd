import { parse } from "node:path";
import type { LoadContext, LoadedMaterial, LoadedModel, LoadedPart, ModelNode } from "../model.ts";
import { readGeometry } from "./geometry.ts";
import { readLibraries } from "./libraries.ts";
import { readMaterials } from "./materials.ts";
import { buildMesh, linearColors } from "./meshes.ts";
import { fillNormals } from "./smoothing.ts";

/**
 * Reads a Wavefront OBJ file and its MTL files. Each object is a node, with a child for each of its groups.
 * An error gives the line and the cause, and the caller adds the file's name.
 */
export async function loadObj(bytes: Uint8Array, context: LoadContext): Promise<LoadedModel> {
  const geometry = readGeometry(bytes, context.warn);
  const names = new Set(geometry.batches.map(({ material }) => material));
  const materials = await readMaterials(names, readLibraries(geometry.libraries, context), context);
  const unlit = new Map(materials.values().map((material) => [material, { ...material, unlit: true }]));
  fillNormals(geometry);
  const colors = linearColors(geometry);

  const nodes: ModelNode<LoadedPart>[] = [];
  const numbers = new Map<string, number>();
  const nodeNumber = (name: string, parent: number) =>
    numbers.getOrInsertComputed(`${parent} ${name}`, () => {
      nodes.push({ name, parent, position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1], parts: [] });
      return nodes.length - 1;
    });
  for (const batch of geometry.batches) {
    const mesh = buildMesh(geometry, batch, colors);
    if (!mesh) continue;
    const lit = materials.get(batch.material) as LoadedMaterial;
    const material = batch.mode === "triangles" ? lit : (unlit.get(lit) as LoadedMaterial);
    const object = batch.object ? nodeNumber(batch.object, -1) : -1;
    const node = batch.object && !batch.group ? object : nodeNumber(batch.group || parse(context.path).name, object);
    nodes[node].parts.push({ mesh, material });
  }
  return { nodes, skins: [], animations: [] };
}
