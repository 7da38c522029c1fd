import { createMesh, type Mesh } from "../mesh.ts";
import { Face } from "./face.ts";
import { type Batch, type Geometry, NONE } from "./geometry.ts";
import { List } from "./list.ts";
import { TripleTable } from "./triple-table.ts";

/** Linear RGBA for each position, if any has a colour. Files hold sRGB, from 0 to 1 or in whole numbers to 255. */
export function linearColors({ colors, positions }: Geometry): Float32Array | undefined {
  if (colors.length === 0) return undefined;
  const written = colors.values.subarray(0, colors.length);
  const inBytes = written.some((value) => value > 1) && !written.some((value) => value % 1 > 0);
  const linear = new Float32Array((positions.length / 3) * 4).fill(1);
  for (let at = 0; at < written.length; at++) {
    if (Number.isNaN(written[at])) continue;
    const c = Math.min(1, Math.max(0, written[at] / (inBytes ? 255 : 1)));
    linear[at] = at % 4 === 3 ? c : c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4;
  }
  return linear;
}

/** A mesh with one vertex for each distinct corner. There is none if the batch's faces all fold to nothing. */
export function buildMesh(geometry: Geometry, batch: Batch, colors: Float32Array | undefined): Mesh | undefined {
  const { mode, elements } = batch;
  const [corners, starts] = [geometry.corners.values, geometry.starts.values];
  const cornerCount = (element: number) => (starts[element + 1] - starts[element]) / 3;
  const vertices = new TripleTable(elements.reduce((sum, element) => sum + cornerCount(element), 0));
  const indices = new List(Int32Array);
  const add = (element: number, corner: number) => {
    const at = starts[element] + 3 * corner;
    indices.push(vertices.numberOf(corners[at], corners[at + 1], corners[at + 2]));
  };

  const face = new Face(geometry);
  for (const element of elements) {
    const count = cornerCount(element);
    if (mode === "triangles" && count > 3) {
      face.select(element);
      for (const corner of face.triangulate()) add(element, corner);
      continue;
    }
    for (let corner = 0; corner < count; corner++) {
      if (mode === "lines" && corner > 1) add(element, corner - 1);
      add(element, corner);
    }
  }
  if (indices.length === 0) return undefined;

  /** Undefined when no vertex has the attribute. `kind` is its place in a corner. */
  const gather = (source: Float32Array, kind: number, size: number): Float32Array | undefined => {
    let values: Float32Array | undefined;
    for (let vertex = 0; vertex < vertices.size; vertex++) {
      const index = vertices.triples[3 * vertex + kind];
      if (index === NONE) continue;
      values ??= new Float32Array(vertices.size * size);
      for (let part = 0; part < size; part++) values[vertex * size + part] = source[index * size + part];
    }
    return values;
  };
  return createMesh({
    mode,
    positions: gather(geometry.positions.values, 0, 3) as Float32Array,
    colors: colors && gather(colors, 0, 4),
    uvs: gather(geometry.uvs.values, 1, 2),
    normals: mode === "triangles" ? gather(geometry.normals.values, 2, 3) : undefined,
    indices: indices.values.subarray(0, indices.length),
  });
}
