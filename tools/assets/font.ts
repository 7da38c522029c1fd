import { srgb, type Vec3 } from "bunsen";
import { vec3 } from "gl-matrix";
import type { Piece } from "./glb.ts";
import { Sculpture } from "./sculpture.ts";

/** Five rows each, from the top down. */
const GLYPHS: Record<string, string> = {
  A: ".###. ##.## ##### ##.## ##.##",
  B: "####. ##.## ####. ##.## ####.",
  C: ".#### ##... ##... ##... .####",
  D: "####. ##.## ##.## ##.## ####.",
  E: "##### ##... ####. ##... #####",
  F: "##### ##... ####. ##... ##...",
  G: ".#### ##... ##.## ##..# .####",
  H: "##.## ##.## ##### ##.## ##.##",
  I: "#### .##. .##. .##. ####",
  J: "...## ...## ...## ##.## .###.",
  K: "##..# ##.## ####. ##.## ##..#",
  L: "##... ##... ##... ##... #####",
  M: "##...## ###.### ####### ##.#.## ##...##",
  N: "##..## ###.## ###### ##.### ##..##",
  O: ".###. ##.## ##.## ##.## .###.",
  P: "####. ##.## ####. ##... ##...",
  Q: ".###. ##.## ##.## ##.#. .##.#",
  R: "####. ##.## ####. ##.## ##.##",
  S: ".#### ##... .###. ...## ####.",
  T: "###### ..##.. ..##.. ..##.. ..##..",
  U: "##.## ##.## ##.## ##.## .###.",
  V: "##.## ##.## ##.## .###. ..#..",
  W: "##...## ##.#.## ####### ###.### ##...##",
  X: "##.## ##.## .###. ##.## ##.##",
  Y: "##..## ##..## .####. ..##.. ..##..",
  Z: "##### ...## .###. ##... #####",
  "0": "##### ##.## ##.## ##.## #####",
  "1": "###. .##. .##. .##. ####",
  "2": "####. ...## .###. ##... #####",
  "3": "####. ...## .###. ...## ####.",
  "4": "##.## ##.## ##### ...## ...##",
  "5": "##### ##... ####. ...## ####.",
  "6": ".###. ##... ####. ##.## .###.",
  "7": "##### ...## ..##. .##.. .##..",
  "8": "##### ##.## .###. ##.## #####",
  "9": ".###. ##.## .#### ...## .###.",
  "/": "...## ..##. ..#.. .##.. ##...",
};

const ROWS = 5;
const CELL = 1 / ROWS;
const FACE_TOP = srgb(0xffffff);
const FACE_BOTTOM = srgb(0xe0c8b4);

/** From the front to the back, in cells: the face, the depth that shows below it, and a dark rim around both. */
const LAYERS: { grow: number; drop: number; color: Vec3 | ((point: Vec3) => Vec3) }[] = [
  { grow: 0, drop: 0, color: ([, y]) => vec3.lerp([0, 0, 0], FACE_BOTTOM, FACE_TOP, y) as Vec3 },
  { grow: 0, drop: 0.35, color: srgb(0x80505c) },
  { grow: 0.4, drop: 0.5, color: srgb(0x120e24) },
];
const LAYER_DEPTH = 0.01;

/** Block letters, 1 high, each a node named for its character. They start at the origin and face +Z. */
export function font(): Piece[] {
  return Object.entries(GLYPHS).map(([name, picture]) => ({ name, sculpture: glyph(picture), glows: true }));
}

function glyph(picture: string): Sculpture {
  const sculpture = new Sculpture();
  LAYERS.forEach(({ grow, drop, color }, layer) => {
    picture.split(" ").forEach((cells, row) => {
      for (const run of cells.matchAll(/#+/g)) {
        const [left, right] = [(run.index - grow) * CELL, (run.index + run[0].length + grow) * CELL];
        const [top, bottom] = [1 - (row - grow) * CELL, 1 - (row + 1 + grow + drop) * CELL];
        const corner = (x: number, y: number): Vec3 => [x, y, -layer * LAYER_DEPTH];
        sculpture.polygon([corner(left, bottom), corner(right, bottom), corner(right, top), corner(left, top)], color);
      }
    });
  });
  return sculpture;
}
