import { Random, type Vec3 } from "bunsen";
import { type Ring, Sculpture } from "../sculpture.ts";

const WHITE = 0xf6f0e4;
const RED = 0xd8382c;
const SLATE = 0x34404f;
const LAMP = 0xffc860;

/** A striped tower and its keeper's house, on an islet whose grass is at Y = 0. */
export function lighthouse(): Record<"matte" | "glow", Sculpture> {
  const random = new Random(5);
  const weather = ([x, y, z]: Vec3, ring: number): Vec3 => {
    const swell = random.range(0.92, 1.1);
    return [x * swell, y + (ring < 2 ? random.range(-0.12, 0.12) : 0), z * swell];
  };
  const islet: Ring[] = [
    [3.9, -1.2, 0x77707a],
    [3.5, -0.55, 0x958a86],
    [3.1, -0.12, 0x6fa548],
    [2.8, 0],
    [0, 0],
  ];
  const tower: Ring[] = [
    [0.85, 0, WHITE],
    [0.77, 0.8, RED],
    [0.69, 1.6, WHITE],
    [0.61, 2.4, RED],
    [0.53, 3.2, SLATE],
    [0.8, 3.35],
    [0.8, 3.5],
    [0, 3.5],
  ];
  const cap: Ring[] = [
    [0, 4.05, SLATE],
    [0.62, 4.05, RED],
    [0.08, 4.55],
    [0, 4.95],
  ];
  const roof: Ring[] = [
    [0, 0, RED],
    [1, 0],
    [0, 0.7],
  ];
  const pine: Ring[] = [
    [0.08, 0, 0x6b4530],
    [0.08, 0.3, 0x2f7048],
    [0.5, 0.3],
    [0.2, 0.85],
    [0.38, 0.85],
    [0, 1.6],
  ];
  const matte = new Sculpture()
    .lathe(islet, { sides: 13, distort: weather })
    .lathe(tower, { sides: 12, at: [-0.7, 0, -0.6] })
    .lathe(cap, { sides: 12, at: [-0.7, 0, -0.6] })
    .block([1.7, 1, 1.2], WHITE, { at: [0.75, 0, -0.6] })
    .lathe(roof, { sides: 4, at: [0.75, 1, -0.6], scale: [1.4, 1, 1.05] })
    .block([0.36, 0.7, 0.1], SLATE, { at: [0.45, 0, 0] })
    .lathe(pine, { sides: 7, at: [-2.1, 0, 0.2] })
    .lathe(pine, { sides: 7, at: [-1.7, 0, 1.1], scale: [0.7, 0.7, 0.7] })
    .lathe(pine, { sides: 7, at: [2.1, 0, -1.3], scale: [1.1, 1.2, 1.1] });
  const glow = new Sculpture()
    .lathe(
      [
        [0.4, 3.5, LAMP],
        [0.4, 4.05],
      ],
      { sides: 8, at: [-0.7, 0, -0.6] },
    )
    .block([0.34, 0.34, 0.06], LAMP, { at: [1.15, 0.4, 0] });
  return { matte, glow };
}
