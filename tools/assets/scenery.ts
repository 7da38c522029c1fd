import { Random, type Vec3 } from "bunsen";
import type { Piece } from "./glb.ts";
import { PROP_SIZES, type Prop, type PropKind } from "./layout.ts";
import { type Ring, Sculpture } from "./sculpture.ts";

const MARBLE = 0xc8c8c0;
const OLD_MARBLE = 0x94949c;

/** Every prop as a node named for its kind. The game makes obstacles of the pillars and stumps. */
export function scenery(props: readonly Prop[]): Piece[] {
  const random = new Random(3);
  const sculptures: Record<PropKind, Sculpture> = {
    pillar: column(PROP_SIZES.pillar.height, random),
    stump: column(PROP_SIZES.stump.height, random).block([0.6, 0.35, 0.45], MARBLE, {
      at: [1.1, 0, 0.4],
      turn: [0, 35, 8],
    }),
    rock: rock(random),
    tree: tree(),
    crystal: tuft(0x5880e0, PROP_SIZES.crystal.height, 0.24),
    grass: tuft(0x78b098, PROP_SIZES.grass.height, 0.08),
  };
  return props.map(({ kind, x, z, heading, scale }) => ({
    name: kind,
    sculpture: sculptures[kind],
    glows: kind === "crystal",
    at: [x, 0, z],
    heading,
    scale,
  }));
}

function column(height: number, random: Random): Sculpture {
  const shaft: Ring[] = [
    [0.66, 0.3, OLD_MARBLE],
    [0.54, 0.45, MARBLE],
    [0.5, height * 0.62, OLD_MARBLE],
    [0.5, height * 0.66, MARBLE],
    [0.47, height, OLD_MARBLE],
    [0, height - 0.1],
  ];
  const breakOff = ([x, y, z]: Vec3): Vec3 => [
    x,
    y === height ? y + height * (0.15 * x + random.range(-0.06, 0.06)) : y,
    z,
  ];
  return new Sculpture()
    .block([1.4, 0.3, 1.4], OLD_MARBLE, {})
    .lathe(shaft, { sides: 8, distort: breakOff, facets: 0.15 });
}

function rock(random: Random): Sculpture {
  const outline: Ring[] = [
    [0.85, -0.2, 0x66747c],
    [0.95, 0.35, 0x7c8c94],
    [0.55, 0.85],
    [0, 0.95],
  ];
  const roughen = (corner: Vec3): Vec3 => corner.map((value) => value + random.range(-0.16, 0.16)) as Vec3;
  return new Sculpture().lathe(outline, { sides: 6, distort: roughen });
}

function tree(): Sculpture {
  const sculpture = new Sculpture();
  [0x38606c, 0x487880, 0x5c9094].forEach((color, tier) => {
    const cone: Ring[] = [
      [1.45 - 0.36 * tier, 0.3 + 1.15 * tier, color],
      [0, 2.6 + 0.9 * tier],
    ];
    sculpture.lathe(cone, { sides: 6, turn: [0, 30 * tier, 0] });
  });
  return sculpture;
}

function tuft(color: number, height: number, thickness: number): Sculpture {
  const darker = (color >> 1) & 0x7f7f7f;
  return new Sculpture()
    .spike([0, 0, 0], [0.1 * height, height, 0], thickness, color)
    .spike([thickness, 0, thickness], [0.6 * height, 0.6 * height, 0.3 * height], thickness * 0.8, darker)
    .spike([-thickness, 0, 0], [-0.55 * height, 0.7 * height, -0.1 * height], thickness * 0.8, color);
}
