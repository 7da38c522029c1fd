// Each is one small mesh. The game's material makes its bright colours glow, and those tell the kinds apart.
import { srgb, type Vec3 } from "bunsen";
import type { Piece } from "./glb.ts";
import { type Ring, Sculpture } from "./sculpture.ts";

const SIDES = [-1, 1];

/** Thousands are drawn at once, so it is three triangles: an arrowhead with a burning tip. */
export function mite(): Piece[] {
  const nose: Vec3 = [0, 0.16, 0.36];
  const hump: Vec3 = [0, 0.3, -0.14];
  const wing = (side: number): Vec3 => [0.3 * side, 0.06, -0.32];
  const eye = (side: number): Vec3 => [0.1 * side, 0.27, 0.14];
  const body = new Sculpture()
    .polygon([nose, wing(1), hump], srgb(0x6448c0))
    .polygon([nose, hump, wing(-1)], srgb(0x402c90))
    .polygon([[0, 0.18, 0.42], eye(1), eye(-1)], srgb(0x50e0ff));
  return [{ name: "body", sculpture: body }];
}

/** A round beetle with a cyan back. */
export function crawler(): Piece[] {
  const body = new Sculpture().gem(0x6050b8, { sides: 6, at: [0, 0.36, 0], scale: [0.4, 0.27, 0.52] });
  body.spike([0, 0.5, 0.05], [0, 0.86, -0.42], 0.19, 0x3ce4ff);
  for (const side of SIDES) {
    for (const along of [-1, 0, 1])
      body.spike(
        [0.22 * side, 0.4, 0.2 * along],
        [(0.72 - 0.12 * along ** 2) * side, 0.03, 0.58 * along],
        0.1,
        0x2c2270,
      );
    body.spike([0.13 * side, 0.44, 0.3], [0.17 * side, 0.44, 0.62], 0.08, 0xd0fbff);
  }
  return [{ name: "body", sculpture: body }];
}

/** A dart with swept pink wings. */
export function stalker(): Piece[] {
  const body = new Sculpture().gem(0x70207a, { at: [0, 0.6, 0.05], turn: [90, 0, 0], scale: [0.36, 0.8, 0.3] });
  body.spike([0, 0.74, 0.2], [0, 0.72, 0.72], 0.11, 0xffe0f4);
  for (const side of SIDES) {
    body.spike([0.18 * side, 0.65, 0.12], [0.8 * side, 0.95, -0.6], 0.17, 0xff3ca0);
    body.spike([0.15 * side, 0.55, 0.25], [0.36 * side, 0.3, 0.85], 0.1, 0x40144c);
  }
  return [{ name: "body", sculpture: body }];
}

/** A horned hulk with green crystals in its shell. */
export function brute(): Piece[] {
  const shell: Ring[] = [
    [0.7, 0.25, 0x20284c],
    [1, 0.7, 0x4c7888],
    [0.68, 1.3, 0x6c9ca8],
    [0, 1.5],
  ];
  const body = new Sculpture().lathe(shell, { sides: 7, scale: [0.95, 1, 1.1] });
  body.spike([0, 1.35, 0.1], [0, 2.3, -0.2], 0.3, 0x7cffb4);
  for (const side of SIDES) {
    body.spike([0.5 * side, 0.7, 0.75], [0.4 * side, 1.05, 1.8], 0.24, 0xa0a8b8);
    for (const along of SIDES)
      body.spike([0.65 * side, 0.65, 0.45 * along], [1.4 * side, 0.03, 0.9 * along], 0.3, 0x20284c);
    body.spike([0.42 * side, 1.2, -0.3], [0.85 * side, 1.95, -0.75], 0.24, 0x30e89c);
    body.spike([0.24 * side, 1, 0.75], [0.26 * side, 1, 1.15], 0.13, 0xe0ffe8);
  }
  return [{ name: "body", sculpture: body }];
}
