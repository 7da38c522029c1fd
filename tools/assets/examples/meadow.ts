import type { RgbaImage } from "bunsen";

const SIDE = 16;
const COLUMNS = 4;

/** Any other letter is clear. */
const PALETTE: Record<string, number> = {
  k: 0x3a2030,
  o: 0xf58a32,
  r: 0xc85a28,
  w: 0xfff4e0,
  y: 0xffe14a,
  a: 0xe8a020,
  p: 0xff9ec4,
  g: 0x62b04f,
  l: 0x86cc62,
  m: 0x3c8c4c,
  d: 0x2a6a46,
  s: 0x1d4a3c,
};

/** A cell is painted with these, in order. */
interface Stamp {
  rows: string[];
  x: number;
  y: number;
}

const stamp = (x: number, y: number, rows: string): Stamp => ({ x, y, rows: rows.trim().split(/\s+/) });

const FOX = `
  ......kk....kk..
  ......kok..kok..
  ......kpokkopk..
  .kk...kooooook..
  kwwk.kooooooook.
  kwwk.koookookok.
  kowk.kwookookwk.
  koookkwwwwwkwwk.
  kroookkwwwwwwk..
  .krroooookkkk...
  ..kkrooooowwk...
  ...krrooooowk...
  ....kkkkkkkk....`;
const PAW = "krk kkk";
const STAR = `
  .....k.....
  ....kyk....
  ....kyk....
  kkkkywykkkk
  kyyyywyyyak
  .kyyyyyyak.
  ..kyyyyak..
  ..kyyayak..
  .kyyakayak.
  .kaak.kaak.
  .kkk...kkk.`;
const BUSH = `
  .....ssssss.....
  ...ssmmggmmss...
  ..smmgglggmmms..
  .smmggggmmmmmms.
  .smggmmmmmggmds.
  smmmmmmmmglgmmds
  smmmmmdmmmggmdds
  smggmmmddmmmmdds
  smmgmmmmmmmmddds
  sdmmmmmmmdmdddds
  sddmmdmmddddddds
  .sdddddddddddds.
  .ssddddddddddss.
  .mssssddddssssm.
  ..mmssssssssmm..
  ....mmmmmmmm....`;

const fox = (hop: number, stride: number): Stamp[] => [
  stamp(4 - stride, 14 - hop, PAW),
  stamp(9 + stride, 14 - hop, PAW),
  stamp(0, 1 - hop, FOX),
];
const star = (lift: number): Stamp[] => [stamp(5, 14, "mmmmm"), stamp(2, 2 - lift, STAR)];
const flower = (x: number, y: number, petal: string): Stamp => stamp(x, y, ".*. *y* .*. .m.".replaceAll("*", petal));
const grass: Stamp[] = [
  stamp(0, 0, `${"g".repeat(SIDE)} `.repeat(SIDE)),
  stamp(2, 3, "l.l .l."),
  stamp(10, 11, "l.l .l."),
  stamp(12, 5, "l"),
];

const CELLS: Stamp[][] = [
  ...[fox(0, 0), fox(1, 1), fox(0, 0), fox(0, -1)],
  ...[0, 1, 2, 1].map(star),
  grass,
  [...grass, flower(3, 8, "w"), flower(9, 2, "p")],
  [...grass, stamp(0, 0, BUSH)],
];

/** The 2d template's sheet: a row of a walking fox, a row of a star, and then grass, flowers and a bush. */
export function paintMeadow(): RgbaImage {
  const [width, height] = [COLUMNS * SIDE, Math.ceil(CELLS.length / COLUMNS) * SIDE];
  const pixels = new Uint8Array(4 * width * height);
  const view = new DataView(pixels.buffer);
  for (const [cell, stamps] of CELLS.entries()) {
    const [left, top] = [(cell % COLUMNS) * SIDE, Math.floor(cell / COLUMNS) * SIDE];
    for (const { rows, x, y } of stamps)
      for (const [down, row] of rows.entries())
        for (const [across, letter] of [...row].entries())
          if (letter in PALETTE)
            view.setUint32(4 * ((top + y + down) * width + left + x + across), PALETTE[letter] * 256 + 255);
  }
  return { width, height, pixels };
}
