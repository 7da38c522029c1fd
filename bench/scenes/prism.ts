export interface Geometry {
  positions: Float32Array;
  normals: Float32Array;
  indices: Uint32Array;
}

/** `bottom` and `top` are radii. */
interface PrismShape {
  sides: number;
  bottom: number;
  top: number;
  height: number;
}

/** A tapered prism with flat faces and a lid. */
export function prism({ sides, bottom, top, height }: PrismShape): Geometry {
  const positions: number[] = [];
  const normals: number[] = [];
  const indices: number[] = [];
  const corner = (side: number, radius: number, y: number): number[] => {
    const angle = (2 * Math.PI * side) / sides;
    return [radius * Math.sin(angle), y, radius * Math.cos(angle)];
  };
  const addFace = (corners: number[][], normal: number[]): void => {
    const first = positions.length / 3;
    const length = Math.hypot(...normal);
    for (const [index, point] of corners.entries()) {
      positions.push(...point);
      normals.push(...normal.map((part) => part / length));
      if (index >= 2) indices.push(first, first + index - 1, first + index);
    }
  };
  const half = height / 2;
  const lean = ((bottom - top) * Math.cos(Math.PI / sides)) / height;
  for (let side = 0; side < sides; side++) {
    addFace(
      [
        corner(side, bottom, -half),
        corner(side + 1, bottom, -half),
        corner(side + 1, top, half),
        corner(side, top, half),
      ],
      corner(side + 0.5, 1, lean),
    );
  }
  addFace(
    Array.from({ length: sides }, (_, side) => corner(side, top, half)),
    [0, 1, 0],
  );
  return {
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    indices: new Uint32Array(indices),
  };
}
