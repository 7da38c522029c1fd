// A bean with limbs, a face and two leaves. It faces +Z, and stands on Y = 0 with its arms hanging.
import { type MeshData, shapes, srgb, type Vec3 } from "bunsen";
import { quat, vec3 } from "gl-matrix";
import { smoothstep } from "./curves.ts";
import type { Rig, RigVertex } from "./rig.ts";
import { sproutClips } from "./sprout-clips.ts";

const SKIN = 0xffc23c;
const LEAF = 0x4cb648;
const BOOT = 0xd8432f;
const DARK = 0x2a1620;
const TARGETS = ["Blink", "Grin", "Gasp"] as const;
/** How far above and below a joint the skin is shared with its parent. */
const BEND_METRES = 0.14;

interface Part extends Partial<Record<(typeof TARGETS)[number], (point: Vec3) => Vec3>> {
  mesh: MeshData;
  color: number;
  at: Vec3;
  scale?: Vec3;
  /** In degrees about Z. */
  roll?: number;
  /** A joint, or two and the skin bends where the second is. */
  joints: [string, string?];
}

export function sprout(): Rig {
  const joints: Rig["joints"] = {
    Hips: { at: [0, 0.55, 0] },
    Head: { at: [0, 0.82, 0], parent: "Hips" },
    Stem: { at: [0, 1.62, 0], parent: "Head" },
  };
  const ball = shapes.sphere({ radius: 1, segments: 14, rings: 8 });
  const limb = bendyCapsule(0.08, 0.56);
  const parts: Part[] = [
    { mesh: bendyCapsule(0.4, 1.2, 24), color: SKIN, at: [0, 1, 0], joints: ["Hips", "Head"] },
    { mesh: bendyCapsule(0.025, 0.3, 6), color: LEAF, at: [0, 1.66, 0], joints: ["Head", "Stem"] },
    {
      mesh: ball,
      color: DARK,
      at: [0, 1.04, 0.385],
      scale: [0.07, 0.016, 0.03],
      joints: ["Head"],
      Grin: ([x, y, z]) => [2.1 * x, 4 * y * (y < 0 ? 1.3 : 0.2) + 6 * x * x, z - 4 * x * x],
      Gasp: ([x, y, z]) => [0.9 * x, 5 * y - 0.02, z],
    },
  ];
  for (const [side, x] of [
    ["Left", 1],
    ["Right", -1],
  ] as const) {
    const [arm, elbow, leg, knee] = ["Arm", "Elbow", "Leg", "Knee"].map((name) => side + name);
    joints[arm] = { at: [0.37 * x, 1, 0], parent: "Head" };
    joints[elbow] = { at: [0.37 * x, 0.75, 0], parent: arm };
    joints[leg] = { at: [0.17 * x, 0.55, 0], parent: "Hips" };
    joints[knee] = { at: [0.17 * x, 0.28, 0], parent: leg };
    const Blink = ([across, up, out]: Vec3): Vec3 => [1.15 * across, 0.15 * up, out];
    parts.push(
      { mesh: limb, color: SKIN, at: [0.37 * x, 0.78, 0], joints: [arm, elbow] },
      { mesh: ball, color: 0xffffff, at: [0.37 * x, 0.5, 0], scale: [0.11, 0.11, 0.11], joints: [elbow] },
      { mesh: limb, color: SKIN, at: [0.17 * x, 0.34, 0], joints: [leg, knee] },
      { mesh: ball, color: BOOT, at: [0.17 * x, 0.085, 0.06], scale: [0.125, 0.095, 0.19], joints: [knee] },
      { mesh: ball, color: DARK, at: [0.14 * x, 1.22, 0.365], scale: [0.05, 0.08, 0.04], joints: ["Head"], Blink },
      { mesh: ball, color: 0xff7a5c, at: [0.245 * x, 1.09, 0.295], scale: [0.06, 0.042, 0.04], joints: ["Head"] },
      { mesh: ball, color: LEAF, at: [0.16 * x, 1.86, 0], scale: [0.19, 0.07, 0.09], roll: 28 * x, joints: ["Stem"] },
    );
  }

  const rig: Rig = { joints, vertices: [], indices: [], targetNames: [...TARGETS], clips: sproutClips };
  for (const part of parts) {
    rig.indices.push(...[...part.mesh.indices].map((index) => index + rig.vertices.length));
    for (let at = 0; at < part.mesh.positions.length; at += 3) rig.vertices.push(vertexOf(part, at, joints));
  }
  return rig;
}

function vertexOf(part: Part, offset: number, joints: Rig["joints"]): RigVertex {
  const { mesh, color, at, scale = [1, 1, 1], roll = 0 } = part;
  const turn = (vector: vec3): vec3 => vec3.transformQuat([0, 0, 0], vector, quat.fromEuler(quat.create(), 0, 0, roll));
  const place = (point: Vec3): Vec3 => vec3.add([0, 0, 0], at, turn(point)) as Vec3;
  const point = vec3.multiply([0, 0, 0], mesh.positions.subarray(offset), scale) as Vec3;
  const normal = turn(vec3.divide([0, 0, 0], mesh.normals.subarray(offset), scale));
  const [first, second = first] = part.joints;
  const bend = joints[second].at[1];
  const reach = Math.sign(bend - joints[first].at[1]) * BEND_METRES;
  return {
    position: place(point),
    normal: vec3.normalize(normal, normal) as Vec3,
    color: srgb(color),
    follows: [first, second, reach && smoothstep(bend - reach, bend + reach, place(point)[1])],
    morphs: TARGETS.map((target) => place(part[target]?.(point) ?? point)),
  };
}

/** A capsule with rings all along it, so that it can bend: a sphere whose middle rings are pulled apart. */
function bendyCapsule(radius: number, height: number, segments: number = 10): MeshData {
  const [endRings, middleRings] = [Math.ceil(segments / 3), 6];
  const mesh = shapes.sphere({ radius, segments, rings: 2 * endRings + middleRings });
  for (let vertex = 0; vertex < mesh.positions.length / 3; vertex++) {
    const ring = Math.floor(vertex / (segments + 1));
    const along = Math.min(Math.max(ring - endRings, 0), middleRings);
    const [down, around] = [
      ((ring - along) / endRings / 2) * Math.PI,
      (2 * Math.PI * (vertex % (segments + 1))) / segments,
    ];
    const normal = [-Math.sin(down) * Math.sin(around), Math.cos(down), -Math.sin(down) * Math.cos(around)];
    mesh.normals.set(normal, 3 * vertex);
    mesh.positions.set(
      normal.map((value) => value * radius),
      3 * vertex,
    );
    mesh.positions[3 * vertex + 1] += (0.5 - along / middleRings) * (height - 2 * radius);
  }
  return mesh;
}
