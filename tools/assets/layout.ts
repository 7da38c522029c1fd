import { Random } from "bunsen";

export type PropKind = "pillar" | "stump" | "rock" | "tree" | "crystal" | "grass";

/** A piece of scenery. The arena model places it, and the ground texture holds its shadow. */
export interface Prop {
  kind: PropKind;
  x: number;
  z: number;
  heading: number;
  scale: number;
}

/** In metres, at a scale of 1. */
export const PROP_SIZES: Record<PropKind, { radius: number; height: number }> = {
  pillar: { radius: 0.62, height: 3.2 },
  stump: { radius: 0.62, height: 0.8 },
  rock: { radius: 0.9, height: 0.9 },
  tree: { radius: 1.3, height: 4.4 },
  crystal: { radius: 0.4, height: 1.2 },
  grass: { radius: 0.15, height: 0.4 },
};

/** The paving ends here. */
export const COURT_RADIUS = 15.5;

const COLONNADES = [
  { radius: 8.6, count: 6, offset: 0 },
  { radius: 15.2, count: 12, offset: 0.5 },
];

/** The swarm appears inside 19 m, so nothing tall stands there but the pillars. */
const SCATTERS: { kind: PropKind; tries: number; from: number; to: number; scales: [number, number] }[] = [
  { kind: "rock", tries: 46, from: 19.5, to: 26, scales: [0.5, 1.6] },
  { kind: "crystal", tries: 26, from: 19, to: 24, scales: [0.7, 1.4] },
  { kind: "tree", tries: 240, from: 21.5, to: 35, scales: [0.85, 1.5] },
  { kind: "grass", tries: 70, from: 11, to: 22, scales: [0.7, 1.5] },
];

export function layOutProps(): Prop[] {
  const random = new Random(7);
  const props: Prop[] = [];
  const place = (kind: PropKind, turns: number, distance: number, scale: number): void => {
    const x = distance * Math.cos(2 * Math.PI * turns);
    const z = distance * Math.sin(2 * Math.PI * turns);
    const crowds = (other: Prop): boolean =>
      Math.hypot(other.x - x, other.z - z) <
      PROP_SIZES[other.kind].radius * other.scale + PROP_SIZES[kind].radius * scale;
    if (!props.some(crowds)) props.push({ kind, x, z, heading: random.range(0, 2 * Math.PI), scale });
  };
  for (const { radius, count, offset } of COLONNADES) {
    for (let index = 0; index < count; index++) {
      const turns = (index + offset) / count;
      // Those nearest the camera are broken off, so that they hide less.
      place((turns > 0.1 && turns < 0.4) || index % 5 === 4 ? "stump" : "pillar", turns, radius, 1);
    }
  }
  for (const { kind, tries, from, to, scales } of SCATTERS) {
    for (let index = 0; index < tries; index++)
      place(kind, random.next(), random.range(from, to), random.range(...scales));
  }
  return props;
}
