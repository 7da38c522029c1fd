import type { Piece } from "./glb.ts";
import { type Ring, Sculpture } from "./sculpture.ts";

const glowing = (sculpture: Sculpture): Piece[] => [{ name: "glow", sculpture, glows: true }];

export function lantern(): Piece[] {
  return glowing(new Sculpture().gem(0xffd890, { scale: [0.22, 0.26, 0.28], facets: 0.3 }));
}

/** A streak with a white head, which cools towards its tail. */
export function shot(): Piece[] {
  const outline: Ring[] = [
    [0, -1.2, 0xffa838],
    [0.1, -0.15, 0xffe8b0],
    [0, 0.35],
  ];
  return glowing(new Sculpture().lathe(outline, { sides: 4, turn: [90, 0, 0] }));
}

/** White, for the game to tint. */
export function pickUp(): Piece[] {
  const halo: Ring[] = [
    [0.62, 0],
    [0.52, 0],
  ];
  return glowing(new Sculpture().gem(0xffffff, { scale: [0.34, 0.55, 0.34], facets: 0.55 }).lathe(halo, { sides: 10 }));
}

/** A cube of one metre around the origin, with two iron bands. */
export function crate(): Piece[] {
  const [wood, iron, corner] = [0xc08848, 0x584038, Math.SQRT1_2];
  const outline: Ring[] = [
    [0, -0.5, wood],
    [corner * 0.76, -0.5, iron],
    [corner, -0.5],
    [corner, -0.36, wood],
    [corner, 0, 0xa87038],
    [corner, 0.36, iron],
    [corner, 0.5],
    [corner * 0.76, 0.5, wood],
    [0, 0.5],
  ];
  return [{ name: "body", sculpture: new Sculpture().lathe(outline, { sides: 4 }) }];
}
