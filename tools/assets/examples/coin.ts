import type { Piece } from "../glb.ts";
import { type Ring, Sculpture } from "../sculpture.ts";

/** A gold coin on its edge, around the origin, with a raised rim. */
export function coin(): Piece[] {
  const [face, groove, rim] = [0xffc21a, 0xd98400, 0xffdc55];
  const outline: Ring[] = [
    [0, -0.04, face],
    [0.26, -0.04, groove],
    [0.31, -0.08, rim],
    [0.4, -0.08, groove],
    [0.4, 0.08, rim],
    [0.31, 0.08, groove],
    [0.26, 0.04, face],
    [0, 0.04],
  ];
  return [{ name: "coin", sculpture: new Sculpture().lathe(outline, { sides: 16, turn: [90, 0, 0] }), glows: true }];
}
