import { Face } from "./face.ts";
import { type Geometry, NONE } from "./geometry.ts";
import { TripleTable } from "./triple-table.ts";

/**
 * Gives a normal to each corner of a face that has none, or one of no length. The faces of a smoothing group share
 * one at each position, across materials and groups. Each counts by its angle, so how it is cut up does not matter.
 */
export function fillNormals(geometry: Geometry): void {
  const { normals, smoothing, starts } = geometry;
  const corners = geometry.corners.values;
  const first = normals.length / 3;
  const face = new Face(geometry);
  const table = new TripleTable(geometry.corners.length / 3);
  const isUsable = (index: number) =>
    index !== NONE &&
    (normals.values[3 * index] !== 0 || normals.values[3 * index + 1] !== 0 || normals.values[3 * index + 2] !== 0);

  for (const element of geometry.batches.flatMap(({ mode, elements }) => (mode === "triangles" ? elements : []))) {
    const group = smoothing.values[element];
    const start = starts.values[element];
    for (let at = start, selected = false; at < starts.values[element + 1]; at += 3) {
      if (isUsable(corners[at + 2])) continue;
      if (!selected) face.select(element);
      selected = true;
      const index = first + table.numberOf(group === 0 ? element : corners[at], group, 0);
      const weight = group === 0 ? 1 : face.angle((at - start) / 3);
      while (normals.length < 3 * (index + 1)) normals.push(0);
      for (let axis = 0; axis < 3; axis++) normals.values[3 * index + axis] += weight * face.normal[axis];
      corners[at + 2] = index;
    }
  }
}
