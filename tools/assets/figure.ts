import type { Piece } from "./glb.ts";
import { type Ring, Sculpture } from "./sculpture.ts";

const SHADOW_COLOR = 0x3a3a4c;
const SHADOW_HEIGHT = 0.02;

/** Something that walks: a lit body, its glowing parts, and a dark disc that seats it on the ground. */
export function figure(body: Sculpture, glow: Sculpture, shadowRadius: number): Piece[] {
  const disc: Ring[] = [
    [shadowRadius, SHADOW_HEIGHT, SHADOW_COLOR],
    [0, SHADOW_HEIGHT],
  ];
  return [
    { name: "body", sculpture: body },
    { name: "glow", sculpture: glow, glows: true },
    { name: "shadow", sculpture: new Sculpture().lathe(disc, { sides: 8 }) },
  ];
}
