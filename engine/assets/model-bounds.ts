import { mat4 } from "gl-matrix";
import { BunsenError } from "../base/errors.ts";
import { type Bounds, boundsOf, transformBounds, unionOf } from "./bounds.ts";
import type { Mesh } from "./mesh.ts";
import type { LoadedModel, Pose } from "./model.ts";

/** The box around every part of a model at rest, in the space of its roots. */
export function modelBounds({ nodes, skins }: LoadedModel): Bounds {
  const matrices: mat4[] = [];
  for (const node of nodes) matrices.push(place(node, matrices[node.parent]));
  const palettes = skins.map(({ joints, inverseBindMatrices }) =>
    joints.map((node, at) => mat4.multiply(Array(16), matrices[node], inverseBindMatrices.subarray(16 * at))),
  );

  // Nodes that share a mesh, a skin and weights share the work, so a crowd costs no more than one of its members.
  const deformedBoxes = new Map<Mesh, Map<string, Bounds>>();
  const boxes = nodes.flatMap(({ name, parts, skin, weights = [], instances }, index) => {
    const [posed, rigid]: Bounds[][] = [[], []];
    for (const { mesh } of parts) {
      const palette = mesh.joints && skin !== undefined ? palettes[skin] : undefined;
      const box = deformedBoxes
        .getOrInsertComputed(mesh, () => new Map())
        .getOrInsertComputed(`${skin} ${weights}`, () => deformedBounds(mesh, weights, palette));
      (palette ? posed : rigid).push(box);
    }
    if (rigid.length > 0) {
      const local = unionOf(rigid);
      const places = instances?.map((instance) => place(instance, matrices[index])) ?? [matrices[index]];
      for (const matrix of places) posed.push(transformBounds(local, matrix));
    }
    if (posed.every(({ min, max }) => [...min, ...max].every((value) => Number.isFinite(Math.fround(value)))))
      return posed;
    throw new BunsenError(`the node "${name}" is scaled or moved beyond the range of 32-bit numbers.`);
  });
  return unionOf(boxes);
}

function place({ position, rotation, scale }: Pose, parent: mat4 | undefined): mat4 {
  const matrix = mat4.fromRotationTranslationScale(Array(16), rotation, position, scale);
  return parent ? mat4.multiply(matrix, parent, matrix) : matrix;
}

function deformedBounds(mesh: Mesh, morphWeights: number[], palette: mat4[] | undefined): Bounds {
  const { positions, joints, weights, morphTargets = [] } = mesh;
  if (!palette && morphTargets.length === 0) return mesh.bounds;
  const points = positions.slice();
  morphTargets.forEach(({ positions: offsets = [] }, target) => {
    const weight = morphWeights[target];
    if (weight) for (let at = 0; at < offsets.length; at++) points[at] += weight * offsets[at];
  });
  if (!palette || !joints || !weights) return boundsOf(points);

  const skinned = new Float32Array(points.length);
  for (let influence = 0; influence < joints.length; influence++) {
    const [m, w, at] = [palette[joints[influence]], weights[influence], (influence >> 2) * 3];
    for (let row = 0; row < 3; row++) {
      skinned[at + row] +=
        w * (m[row] * points[at] + m[4 + row] * points[at + 1] + m[8 + row] * points[at + 2] + m[12 + row]);
    }
  }
  return boundsOf(skinned);
}
