import type { Vec3 } from "bunsen";
import { vec3 } from "gl-matrix";
import type { Piece } from "./glb.ts";
import { type Ring, Sculpture } from "./sculpture.ts";

const STONE = 0x686460;
const RISER = 0xb09078;
const BRASS = 0xb07c3c;
const CLAWS = 4;

/** A stepped tower with a brazier on top. */
export function beacon(): Piece[] {
  const tower: Ring[] = [
    [1.75, 0, RISER],
    [1.7, 0.3, STONE],
    [1.3, 0.32, RISER],
    [1.25, 0.65, STONE],
    [0.9, 0.68, RISER],
    [0.55, 1.9, BRASS],
    [0.95, 2.35],
    [0.78, 2.38],
  ];
  const coals: Ring[] = [
    [0.8, 2.37, 0xff7020],
    [0, 2.55],
  ];
  const band: Ring[] = [
    [0.8, 1.15, 0xffb040],
    [0.74, 1.35],
  ];
  const body = new Sculpture().lathe(tower, { sides: 8 });
  for (let claw = 0; claw < CLAWS; claw++) {
    const around = (radius: number, height: number) =>
      vec3.rotateY([0, 0, 0], [0, height, radius], [0, 0, 0], (2 * Math.PI * (claw + 0.5)) / CLAWS) as Vec3;
    body.spike(around(0.78, 2.15), around(1.3, 3.3), 0.22, BRASS);
  }
  const glow = new Sculpture().lathe(coals, { sides: 8, facets: 0.3 }).lathe(band, { sides: 8, facets: 0.2 });
  return [
    { name: "body", sculpture: body },
    { name: "glow", sculpture: glow, glows: true },
  ];
}

/** The crystal that floats over the brazier, with three splinters around it. Its centre is the origin. */
export function flame(): Piece[] {
  const crystal: Ring[] = [
    [0, -1.25, 0xff7818],
    [0.66, -0.35, 0xffa838],
    [0.72, 0.15, 0xffd070],
    [0, 1.55],
  ];
  const sculpture = new Sculpture().lathe(crystal, { sides: 6, facets: 0.45 });
  for (const third of [0, 1, 2]) {
    const at = vec3.rotateY([0, 0, 0], [0, 0.25 * third, 1.35], [0, 0, 0], (2 * Math.PI * third) / 3) as Vec3;
    sculpture.gem(0xffe890, { at, scale: [0.16, 0.4, 0.16], facets: 0.3 });
  }
  return [{ name: "glow", sculpture, glows: true }];
}
