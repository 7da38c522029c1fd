import type { Vec3 } from "bunsen";
import { vec3 } from "gl-matrix";
import type { Rig, RigVertex } from "./examples/rig.ts";
import { heroClips } from "./hero-clips.ts";
import { type Ring, Sculpture } from "./sculpture.ts";

const ROBE = 0xfff4e0;
const RED = 0xe02818;
const GOLD = 0xffc04a;
const WOOD = 0x6b4530;
const FACE = 0x2a1c2c;

const JOINTS: Rig["joints"] = {
  Hips: { at: [0, 0.6, 0] },
  Chest: { at: [0, 1, 0], parent: "Hips" },
  Head: { at: [0, 1.4, 0], parent: "Chest" },
  Hat: { at: [0, 1.9, 0], parent: "Head" },
  Cape: { at: [0, 1.3, -0.2], parent: "Chest" },
  Arms: { at: [0, 1.15, 0], parent: "Chest" },
  Lantern: { at: [0.03, 0.92, 1.3], parent: "Arms" },
  LeftLeg: { at: [0.2, 0.6, 0], parent: "Hips" },
  RightLeg: { at: [-0.2, 0.6, 0], parent: "Hips" },
};

/** Flat-shaded vertices that follow one joint at the height `from`, and another at the height `to`. */
function skin({ corners }: Sculpture, first: string, second = first, [from, to] = [0, 1]): RigVertex[] {
  return corners.map(({ position, color }, index) => {
    const [a, b, c] = [0, 1, 2].map((corner) => corners[index - (index % 3) + corner].position);
    const normal = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a));
    const share = first === second ? 0 : Math.min(Math.max((position[1] - from) / (to - from), 0), 1);
    return {
      position,
      color,
      normal: vec3.normalize(normal, normal) as Vec3,
      follows: [first, second, share],
      morphs: [],
    };
  });
}

/** The keeper: a pale robe, a red pointed hat, and a staff held out in front. The game hangs a lantern on its end. */
export function hero(): Rig {
  const robe: Ring[] = [
    [0.54, 0.36, GOLD],
    [0.5, 0.48, ROBE],
    [0.36, 0.95],
    [0.48, 1.05],
    [0.24, 1.35, FACE],
    [0.28, 1.7],
  ];
  const hat: Ring[] = [
    [0.56, 1.62, RED],
    [0.31, 1.76, GOLD],
    [0.27, 1.88, RED],
    [0.16, 2.2],
    [0, 2.6],
  ];
  const cape: Ring[] = [
    [0, 0.05, RED],
    [0.62, 0],
    [0.46, 0.55],
    [0.3, 1],
    [0, 1.05],
  ];
  const shape = (): Sculpture => new Sculpture();
  const arms = shape()
    .block([0.12, 1.7, 0.12], WOOD, { at: [0.3, 0.85, -0.45], turn: [88, -9, 0] })
    .spike([0.3, 0.9, 0.55], [0.42, 1.15, 0], 0.2, ROBE)
    .spike([0.1, 0.9, 0.65], [-0.42, 1.15, 0], 0.2, ROBE);
  const eye = (x: number): Sculpture => shape().gem(0xffe890, { at: [x, 1.48, 0.26], scale: [0.07, 0.08, 0.06] });
  const leg = (x: number): Sculpture =>
    shape()
      .block([0.2, 0.6, 0.2], FACE, { at: [x, 0, 0] })
      .block([0.26, 0.2, 0.46], WOOD, { at: [x, 0, 0.1] });
  const vertices = [
    ...skin(shape().lathe(robe, { sides: 8 }), "Hips", "Chest", [0.5, 1]),
    ...skin(shape().lathe(hat, { sides: 8 }), "Head", "Hat", [1.88, 2.6]),
    ...skin(
      shape().lathe(cape, { sides: 5, at: [0, 0.35, -0.5], turn: [20, 0, 0], scale: [1, 1, 0.4] }),
      "Chest",
      "Cape",
      [1.3, 0.5],
    ),
    ...skin(arms, "Arms"),
    ...skin(eye(0.11), "Head"),
    ...skin(eye(-0.11), "Head"),
    ...skin(leg(0.2), "LeftLeg"),
    ...skin(leg(-0.2), "RightLeg"),
  ];
  return { joints: JOINTS, vertices, indices: [...vertices.keys()], targetNames: [], clips: heroClips };
}
