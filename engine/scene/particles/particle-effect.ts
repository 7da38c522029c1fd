import { BunsenError } from "../../base/errors.ts";
import { checkOptions } from "../../base/options.ts";
import type { Vec2, Vec3, Vec4 } from "../../ecs/fields.ts";

/** Names an effect in the `Particles` that gave it out. */
export type EffectHandle = number & { readonly __handle: "effect" };

type Numbers = readonly number[];

/** How particles fly and look. Where a pair is allowed, each particle takes its own value between the two. */
export interface ParticleEffectInput {
  /** In seconds, up to 300. Default: 1. */
  lifetime?: number | Readonly<Vec2>;
  /** At birth, in metres a second. Default: 1. */
  speed?: number | Readonly<Vec2>;
  /** Default: up. An emitter turns it, and a burst may replace it. */
  direction?: Readonly<Vec3>;
  /** The most that a particle strays from `direction`, in degrees. Default: 180, which is every way. */
  spread?: number;
  /** Keeps births in the plane across this axis: [0, 1, 0] makes a ring on the ground, and [0, 0, 1] suits 2D. */
  plane?: Readonly<Vec3>;
  /** Particles are born anywhere within this many metres. Default: 0. */
  radius?: number;
  /** In metres a second squared. Default: none. */
  gravity?: Readonly<Vec3>;
  /** Leaves exp(-`drag` × seconds) of a speed. Default: 0. */
  drag?: number;
  /** The diameter in metres, or up to 8 of them spaced evenly over a life. Default: 0.1. */
  size?: number | Numbers;
  /** Linear RGB or RGBA, or up to 8 of them spaced evenly over a life. Above 1, it blooms. Default: white, fading out. */
  color?: Numbers | readonly Numbers[];
  /** "additive", the default, is for light, and "alpha" for smoke and debris. */
  blend?: "additive" | "alpha";
  /** The share of the radius over which a particle fades: 0 is a hard disc. Default: 1. */
  softness?: number;
  /** Draws a particle longer by the way it goes in this many seconds, as for sparks and rain. Default: 0. */
  stretch?: number;
  /** The most that are alive at once. Beyond it, the oldest go early. Default: 100,000. */
  limit?: number;
}

/** An effect with every value checked and filled in. */
export type ParticleEffect = Required<Omit<ParticleEffectInput, "lifetime" | "speed" | "size" | "color">> & {
  lifetime: Vec2;
  speed: Vec2;
  sizes: number[];
  colors: Vec4[];
};

export const MAX_STOPS = 8;
export const MAX_LIFETIME = 300;
const MAX_LIMIT = 2_000_000;

const DEFAULTS: Required<ParticleEffectInput> = {
  lifetime: 1,
  speed: 1,
  direction: [0, 1, 0],
  spread: 180,
  plane: [0, 0, 0],
  radius: 0,
  gravity: [0, 0, 0],
  drag: 0,
  size: 0.1,
  color: [
    [1, 1, 1, 1],
    [1, 1, 1, 0],
  ],
  blend: "additive",
  softness: 1,
  stretch: 0,
  limit: 100_000,
};

export function createEffect(input: ParticleEffectInput): ParticleEffect {
  checkOptions("A particle effect", input, Object.keys(DEFAULTS));
  type Key = keyof ParticleEffectInput;
  const given = (key: Key): unknown => input[key] ?? DEFAULTS[key];
  const refuse = (key: Key, wanted: string): never => {
    throw new BunsenError(`A particle effect's ${key} must be ${wanted}, not ${Bun.inspect(input[key])}.`);
  };
  const numbers = (key: Key, wanted: string, [fewest, most]: Vec2, [min, max]: Vec2, value = given(key)): number[] => {
    const list = typeof value === "number" ? [value] : Array.from(value as Numbers);
    const fit = list.every((each) => Number.isFinite(each) && each >= min && each <= max);
    return fit && list.length >= fewest && list.length <= most ? list : refuse(key, wanted);
  };
  const bounds = (min: number, max: number): string => (max < Infinity ? `from ${min} to ${max}` : `of ${min} or more`);
  const scalar = (key: Key, min: number, max: number = Infinity): number =>
    numbers(key, `a number ${bounds(min, max)}`, [1, 1], [min, max])[0];
  const vector = (key: Key): Vec3 => numbers(key, "three numbers", [3, 3], [-Infinity, Infinity]) as Vec3;
  const range = (key: Key, min: number, max: number = Infinity): Vec2 => {
    const ends = numbers(key, `one or two numbers ${bounds(min, max)}`, [1, 2], [min, max]);
    return [Math.min(...ends), Math.max(...ends)];
  };

  const color = given("color") as unknown[];
  const stops = typeof color[0] === "object" ? color : [color];
  const colorWanted = `three or four numbers, as srgb(0xff8800) gives, or a list of up to ${MAX_STOPS} such colours`;
  if (stops.length > MAX_STOPS) refuse("color", colorWanted);
  const blend = given("blend");
  return {
    lifetime: range("lifetime", 0.001, MAX_LIFETIME),
    speed: range("speed", 0),
    direction: vector("direction"),
    spread: scalar("spread", 0, 180),
    plane: vector("plane"),
    radius: scalar("radius", 0),
    gravity: vector("gravity"),
    drag: scalar("drag", 0),
    sizes: numbers("size", `up to ${MAX_STOPS} numbers of 0 or more`, [1, MAX_STOPS], [0, Infinity]),
    colors: stops.map((stop) => [...numbers("color", colorWanted, [3, 4], [0, Infinity], stop), 1].slice(0, 4) as Vec4),
    blend: blend === "additive" || blend === "alpha" ? blend : refuse("blend", '"additive" or "alpha"'),
    softness: scalar("softness", 0, 1),
    stretch: scalar("stretch", 0),
    limit: Math.floor(scalar("limit", 1, MAX_LIMIT)),
  };
}
