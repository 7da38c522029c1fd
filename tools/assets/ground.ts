// One picture of the whole floor, seen from above: rings of flagstones, moss, and the shadows that the beacon casts.
import { Random, type RgbaImage, type Vec3 } from "bunsen";
import { vec3 } from "gl-matrix";
import { GROUND_TEXTURE_METRES } from "../../game/arena.ts";
import { COURT_RADIUS, PROP_SIZES, type Prop } from "./layout.ts";

const PIXELS = 1280;
const PIXEL_METRES = GROUND_TEXTURE_METRES / PIXELS;
/** Colours are rounded to multiples of this, which halves the size of the file. */
const COLOR_STEP = 3;

const STONE: Vec3 = [146, 146, 138];
const INLAY: Vec3 = [164, 142, 108];
const SOOT: Vec3 = [52, 50, 62];
const MOSS: Vec3 = [84, 108, 104];
const FOREST_FLOOR: Vec3 = [52, 70, 86];
/** Multiplies the ground where only the cool sky reaches it. */
const SHADE: Vec3 = [0.52, 0.6, 0.78];
const JOINT_SHADE = 0.64;
/** The stones darken towards the beacon, or its light would wash out whatever stands on them. */
const HEARTH_SHADE = 0.8;

const COURSE_METRES = 1.35;
const STONE_METRES = 1.9;
const INLAID_COURSES = [3, 8];
/** The innermost courses are dark, to set off the flame and its ring of pips. */
const SOOTY_COURSES = 2;
const LIGHT_HEIGHT = 3.7;
const TABLE_SIDE = 64;

/** A repeatable number from 0 to 1 for each pair of whole numbers. */
type Lattice = (column: number, row: number) => number;

export function paintGround(props: readonly Prop[]): RgbaImage {
  const random = new Random(11);
  const table = Array.from({ length: TABLE_SIDE ** 2 }, () => random.next());
  const lattice: Lattice = (column, row) => table[(column & (TABLE_SIDE - 1)) * TABLE_SIDE + (row & (TABLE_SIDE - 1))];
  const shadows = castShadows(props);
  const pixels = new Uint8Array(PIXELS * PIXELS * 4).fill(255);
  for (let index = 0; index < PIXELS * PIXELS; index++) {
    const x = metresAt(index % PIXELS);
    const z = metresAt(Math.floor(index / PIXELS));
    const color = surfaceAt(x, z, lattice);
    // The border is plain, because it is stretched out to the horizon.
    const wild = ramp(Math.hypot(x, z), COURT_RADIUS + 2, GROUND_TEXTURE_METRES / 2 - 1);
    for (let channel = 0; channel < 3; channel++) {
      const shaded = color[channel] * mix(1, SHADE[channel], shadows[index]);
      pixels[index * 4 + channel] = COLOR_STEP * Math.round(mix(shaded, FOREST_FLOOR[channel], wild) / COLOR_STEP);
    }
  }
  return { width: PIXELS, height: PIXELS, pixels };
}

function surfaceAt(x: number, z: number, lattice: Lattice): Vec3 {
  const patches = 0.65 * noise(x * 0.35, z * 0.35, lattice) + 0.35 * noise(x * 1.3, z * 1.3, lattice);
  const moss = vec3.scale([0, 0, 0], MOSS, 0.8 + Math.round(patches * 5) * 0.08) as Vec3;

  const distance = Math.hypot(x, z);
  const course = Math.floor(distance / COURSE_METRES);
  const middle = (course + 0.5) * COURSE_METRES;
  const inlaid = INLAID_COURSES.includes(course);
  const count = Math.round(((inlaid ? 2 : 1) * 2 * Math.PI * middle) / STONE_METRES);
  const along = ((Math.atan2(z, x) / (2 * Math.PI) + 1 + lattice(course, 0)) % 1) * count;
  const luck = lattice(course + 20, Math.floor(along));
  // Further out, more and more of the stones are gone.
  if (lattice(course + 40, Math.floor(along)) < ramp(middle, COURT_RADIUS - 4, COURT_RADIUS + 2)) return moss;

  const fromSide = ((0.5 - Math.abs((along % 1) - 0.5)) * 2 * Math.PI * distance) / count;
  const fromEnd = COURSE_METRES / 2 - Math.abs(distance - middle);
  const corner = 0.2;
  const inset = corner - Math.hypot(Math.max(corner - fromSide, 0), Math.max(corner - fromEnd, 0));
  const gap = 0.015 + 0.05 * noise(x * 2, z * 2, lattice);
  const base = course < SOOTY_COURSES ? SOOT : inlaid ? INLAY : STONE;
  const stone = vec3.scale([0, 0, 0], base, 0.86 + 0.2 * luck + 0.025 * Math.round(patches * 4));
  const joint = ramp(inset, gap + PIXEL_METRES / 2, gap - PIXEL_METRES / 2);
  const paved = vec3.scale(stone, stone, mix(1, JOINT_SHADE, joint) * mix(HEARTH_SHADE, 1, ramp(distance, 2, 9)));
  const overgrowth = patches + 0.035 * (distance - COURT_RADIUS) + (corner - inset) * 0.6;
  return vec3.lerp(paved, paved, moss, 0.85 * ramp(overgrowth, 0.56, 0.59)) as Vec3;
}

/** For each pixel, from 0 in the open to 1 in full shadow. */
function castShadows(props: readonly Prop[]): Float32Array {
  const shadows = new Float32Array(PIXELS * PIXELS);
  const longest = 11;
  for (const prop of props) {
    const radius = PROP_SIZES[prop.kind].radius * prop.scale;
    const height = PROP_SIZES[prop.kind].height * prop.scale;
    const distance = Math.hypot(prop.x, prop.z);
    const isColumn = distance < COURT_RADIUS && prop.kind !== "grass";
    const length = isColumn ? Math.min((distance * height) / (LIGHT_HEIGHT - height), longest) : 0;
    const reach = length + 3 * radius;
    for (let row = pixelAt(prop.z - reach); row < pixelAt(prop.z + reach); row++) {
      for (let column = pixelAt(prop.x - reach); column < pixelAt(prop.x + reach); column++) {
        const [x, z] = [metresAt(column) - prop.x, metresAt(row) - prop.z];
        const behind = (x * prop.x + z * prop.z) / distance;
        const aside = Math.abs(x * prop.z - z * prop.x) / distance;
        const width = radius * (1 + behind / distance);
        const blur = 0.05 + 0.035 * behind;
        const cast =
          behind > 0 && isColumn ? ramp(aside, width + blur, width - blur) * ramp(behind, length, length * 0.6) : 0;
        const contact = 0.8 * ramp(Math.hypot(x, z), 2.1 * radius, radius);
        shadows[row * PIXELS + column] = Math.max(shadows[row * PIXELS + column], cast, contact);
      }
    }
  }
  return shadows;
}

function metresAt(pixel: number): number {
  return (pixel + 0.5 - PIXELS / 2) * PIXEL_METRES;
}

function pixelAt(metres: number): number {
  return Math.min(Math.max(Math.round(metres / PIXEL_METRES + PIXELS / 2), 0), PIXELS);
}

function noise(x: number, z: number, lattice: Lattice): number {
  const [column, row] = [Math.floor(x), Math.floor(z)];
  const across = (at: number): number => mix(lattice(column, at), lattice(column + 1, at), ramp(x - column, 0, 1));
  return mix(across(row), across(row + 1), ramp(z - row, 0, 1));
}

/** Eases from 0 at `from` to 1 at `to`. */
function ramp(value: number, from: number, to: number): number {
  const t = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return t * t * (3 - 2 * t);
}

function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}
