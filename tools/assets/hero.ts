import { figure } from "./figure.ts";
import type { Piece } from "./glb.ts";
import { type Ring, Sculpture } from "./sculpture.ts";

const ROBE = 0xfff4e0;
const RED = 0xe02818;
const GOLD = 0xffc04a;
const WOOD = 0x6b4530;
const FACE = 0x2a1c2c;

/** The keeper: a pale robe, a red pointed hat, and a lantern staff held out in front. */
export function hero(): Piece[] {
  const robe: Ring[] = [
    [0.56, 0.05, GOLD],
    [0.52, 0.2, ROBE],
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
    [0, 2.55],
  ];
  const cape: Ring[] = [
    [0.62, 0, RED],
    [0.3, 1.15],
    [0, 1.2],
  ];
  const body = new Sculpture()
    .lathe(robe, { sides: 8 })
    .lathe(hat, { sides: 8, distort: ([x, y, z], ring) => [x, y, z - 0.025 * ring ** 2] })
    .lathe(cape, { sides: 5, at: [0, 0.2, -0.55], turn: [20, 0, 0], scale: [1, 1, 0.5] })
    .block([0.12, 1.7, 0.12], WOOD, { at: [0.3, 0.85, -0.45], turn: [88, -9, 0] })
    .spike([0.3, 0.9, 0.55], [0.42, 1.15, 0], 0.2, ROBE)
    .spike([0.1, 0.9, 0.65], [-0.42, 1.15, 0], 0.2, ROBE);
  const glow = new Sculpture().gem(0xfff2b0, { at: [0.03, 0.92, 1.3], scale: [0.25, 0.28, 0.3], facets: 0.3 });
  for (const side of [-1, 1]) glow.gem(0xffe890, { at: [0.11 * side, 1.48, 0.25], scale: [0.06, 0.07, 0.06] });
  return figure(body, glow, 0.68);
}

/** A streak with a white head, which cools towards its tail. */
export function shot(): Piece[] {
  const outline: Ring[] = [
    [0, -1.25, 0xff5a1c],
    [0.08, -0.6, 0xffb030],
    [0.14, -0.12, 0xfffbd8],
    [0.15, 0.1],
    [0, 0.35],
  ];
  return [{ name: "glow", sculpture: new Sculpture().lathe(outline, { sides: 4, turn: [90, 0, 0] }), glows: true }];
}
