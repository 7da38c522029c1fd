/** The normal of each triangle, at each of its corners. Every three vertices of `p` make a triangle. */
export function faceNormals(p: Float32Array): Float32Array {
  const normals = new Float32Array(p.length);
  for (let at = 0; at < p.length; at += 9) {
    const [ax, ay, az] = [p[at + 3] - p[at], p[at + 4] - p[at + 1], p[at + 5] - p[at + 2]];
    const [bx, by, bz] = [p[at + 6] - p[at], p[at + 7] - p[at + 1], p[at + 8] - p[at + 2]];
    const [x, y, z] = [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
    // Scaled before it is stored: the cross product of a tiny or huge triangle does not fit in 32 bits.
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    for (let corner = at; corner < at + 9; corner += 3) {
      normals[corner] = x / length;
      normals[corner + 1] = y / length;
      normals[corner + 2] = z / length;
    }
  }
  return normalize(normals, 3);
}

/** How the flat `normals` of triangles change when their corners move by `offsets`. */
export function faceNormalOffsets(positions: Float32Array, normals: Float32Array, offsets: Float32Array): Float32Array {
  const moved = faceNormals(positions.map((value, at) => value + offsets[at]));
  return moved.map((value, at) => value - normals[at]);
}

/** Scales the x, y and z of each vertex to unit length, in place. No length would be NaN in a shader, so it points up. */
export function normalize(vectors: Float32Array, stride: number): Float32Array {
  for (let at = 0; at < vectors.length; at += stride) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
    if (length === 0) vectors[at + 1] = 1;
    else for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= length;
  }
  return vectors;
}
