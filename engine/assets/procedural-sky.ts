import { BunsenError } from "../base/errors.ts";
import { LARGEST_HALF } from "./sky.ts";
import { checkImageSize, type HdrImage } from "./texture.ts";

type Triple = readonly [number, number, number];

/** What `proceduralSky` takes. Colours are linear radiance. */
export interface ProceduralSkyOptions {
  /** Straight up. */
  zenith?: Triple;
  /** Level with the eye. */
  horizon?: Triple;
  /** Straight down. */
  ground?: Triple;
  /** Towards the sun, of any length. */
  sunDirection?: Triple;
  /** What the sun adds at its centre. Black removes it. */
  sunColor?: Triple;
  /** The angle from the sun's centre at which its glow has fallen to about half, in degrees. */
  sunSize?: number;
  /** From 0 for a clear sky to 1 for an overcast one. */
  clouds?: number;
  /** In pixels. The height is half of it. */
  width?: number;
}

const DEFAULTS: Required<ProceduralSkyOptions> = {
  zenith: [0.52, 0.6, 0.76],
  horizon: [0.88, 0.89, 0.9],
  ground: [0.36, 0.345, 0.32],
  sunDirection: [0.45, 0.7, 0.55],
  sunColor: [10, 9.2, 7.6],
  sunSize: 7,
  clouds: 0.45,
  width: 256,
};

/** Daylight with a soft sun and thin clouds. By default it is close to neutral, so white things stay white. */
export function proceduralSky(options: ProceduralSkyOptions = {}): HdrImage {
  const { zenith, horizon, ground, sunDirection, sunColor, sunSize, clouds, width } = withDefaults(options);
  const height = Math.ceil(width / 2);
  checkImageSize(width, height, "The sky");
  const [sunX, sunY, sunZ] = sunDirection.map((value) => value / Math.hypot(...sunDirection));
  const sharpness = Math.LN2 / (1 - Math.cos((sunSize * Math.PI) / 180));
  const pixels = new Float16Array(width * height * 4).fill(1);
  for (let row = 0, at = 0; row < height; row++) {
    const latitude = (0.5 - (row + 0.5) / height) * Math.PI;
    const [y, radius] = [Math.sin(latitude), Math.cos(latitude)];
    // The ground takes over within a few degrees, which draws a line in reflections.
    const [pole, haze] = y > 0 ? [zenith, (1 - y) ** 4] : [ground, 0.7 * (1 + y) ** 40 + 0.3 * (1 + y) ** 3];
    const clear = pole.map((value, channel) => mix(value, horizon[channel], haze));
    const aboveGround = smoothstep(-0.06, 0.02, y);
    const aboveHaze = smoothstep(0, 0.25, y);
    for (let column = 0; column < width; column++, at += 4) {
      const longitude = ((column + 0.5) / width - 0.5) * 2 * Math.PI;
      const x = radius * Math.cos(longitude);
      const z = radius * Math.sin(longitude);
      const falloff = sharpness * (x * sunX + y * sunY + z * sunZ - 1);
      const sun = aboveGround * (0.94 * Math.exp(falloff) + 0.06 * Math.exp(falloff / 16));
      const cover = y > 0 ? aboveHaze * smoothstep(0, 0.6, billows(x, y, z) + 1.6 * clouds - 1) : 0;
      for (let channel = 0; channel < 3; channel++) {
        const radiance = mix(clear[channel], 1.15 * horizon[channel], cover) + sun * sunColor[channel];
        pixels[at + channel] = Math.min(radiance, LARGEST_HALF);
      }
    }
  }
  return { width, height, pixels };
}

function withDefaults(options: ProceduralSkyOptions): Required<ProceduralSkyOptions> {
  const stranger = Object.keys(options).find((key) => !Object.hasOwn(DEFAULTS, key));
  if (stranger) throw new BunsenError(`A sky has no "${stranger}". It has ${Object.keys(DEFAULTS).join(", ")}.`);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const sky: typeof DEFAULTS = { ...DEFAULTS, ...Object.fromEntries(given) };
  const check = (key: keyof typeof sky, valid: boolean, expected: string) => {
    if (!valid) throw new BunsenError(`A sky's ${key} is ${Bun.inspect(sky[key])}, and must be ${expected}.`);
  };
  const isTriple = (value: Triple) => value?.length === 3 && [...value].every(Number.isFinite);
  for (const key of ["zenith", "horizon", "ground", "sunColor"] as const) {
    check(key, isTriple(sky[key]) && Math.min(...sky[key]) >= 0, "3 numbers, each 0 or more");
  }
  check("sunDirection", isTriple(sky.sunDirection) && Math.hypot(...sky.sunDirection) > 0, "3 numbers, not all 0");
  check("sunSize", sky.sunSize >= 0.1 && sky.sunSize <= 90, "from 0.1 to 90");
  check("clouds", sky.clouds >= 0 && sky.clouds <= 1, "from 0 to 1");
  return sky;
}

/** A pattern from 0 to 1 on a layer overhead: waves that bend one another, at three scales. */
function billows(x: number, y: number, z: number): number {
  let u = (2.2 * x) / (y + 0.35);
  let v = (2.2 * z) / (y + 0.35);
  let sum = 0;
  for (let weight = 4 / 7; weight > 0.1; weight /= 2) {
    const turned = 1.6 * u + 1.2 * v + 1.7;
    sum += weight * Math.sin(u + Math.sin(0.8 * v)) * Math.cos(v + Math.sin(0.7 * u + 2));
    v = 1.6 * v - 1.2 * u + 4.1;
    u = turned;
  }
  return 0.5 + 0.5 * sum;
}

function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

function smoothstep(low: number, high: number, value: number): number {
  const t = Math.min(1, Math.max(0, (value - low) / (high - low)));
  return t * t * (3 - 2 * t);
}
