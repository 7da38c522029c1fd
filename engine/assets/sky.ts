import { BunsenError } from "../base/errors.ts";
import { checkImageSize, type HdrImage } from "./texture.ts";

/** The light that arrives from far away. */
export interface Sky {
  /** Equirectangular: u = 0.5 + atan2(z, x) / 2π and v = acos(y) / π, so the top row is +Y. */
  image: HdrImage;
  /**
   * Nine RGB triples. A white Lambertian surface with the normal (x, y, z) gives off the radiance
   * c0 + c1 y + c2 z + c3 x + c4 xy + c5 yz + c6 (3z² − 1) + c7 xz + c8 (x² − y²).
   */
  irradiance: Float32Array;
}

/** The brightest value that a sky can hold. */
export const LARGEST_HALF = 65504;

const harmonics = (x: number, y: number, z: number) => [1, y, z, x, x * y, y * z, 3 * z * z - 1, x * z, x * x - y * y];

/** Each harmonic's squared normalisation, times its band's share of the cosine lobe: 1, 2/3 and 1/4. */
const FACTORS = [1 / 4, 1 / 2, 1 / 2, 1 / 2, 15 / 16, 15 / 16, 5 / 64, 15 / 16, 15 / 64].map((k) => k / Math.PI);

/** Turns a point of light into the lobe (1 + cos θ)², the tightest of this order that falls steadily to zero. */
const WINDOW = [1, 0.75, 0.75, 0.75, 0.4, 0.4, 0.4, 0.4, 0.4];

/** Light below this many times the average is spread too widely to ring much. What lies above it counts as sun. */
const SUN_THRESHOLD = 4;

/** The ripple on a sun's far side, from crest to trough, for each unit of its c0. */
const SUN_RIPPLE = 0.41;

/** The ripple that goes unnoticed, as a share of the light in the darkest direction. */
const UNSEEN_RIPPLE = 0.4;

/** Checks an image, which is kept without copying, and works out the diffuse light that it gives. */
export function createSky(image: HdrImage): Sky {
  checkRadiance(image);
  const channels = [0, 1, 2].map((channel) => {
    const whole = project(image, channel, Infinity);
    const ambient = project(image, channel, SUN_THRESHOLD * whole[0]);
    return { ambient, sun: whole.map((value, term) => value - ambient[term]) };
  });
  // A window costs contrast, so only the sun gets it, and only as far as the ambient light fails to hide the ripple.
  const sunWindow = channels.map(({ ambient, sun }) =>
    sun[0] > 0 ? 1 - (UNSEEN_RIPPLE * darkest(ambient)) / (SUN_RIPPLE * sun[0]) : 0,
  );
  const light = channels.map(({ ambient, sun }) => soften(sun, sunWindow).map((value, term) => value + ambient[term]));
  // A wide lamp in a black room is no sun, yet it still dips a little below zero.
  const lastWindow = light.map((coefficients) => {
    const [sharp, soft] = [darkest(coefficients), darkest(soften(coefficients, [1]))];
    return sharp < 0 ? sharp / (sharp - soft) : 0;
  });
  const [red, green, blue] = light.map((coefficients) => soften(coefficients, lastWindow));
  return { image, irradiance: new Float32Array(red.flatMap((value, term) => [value, green[term], blue[term]])) };
}

/** Applies the largest share of the window that any channel needs. One share for all keeps hues as they are. */
function soften(coefficients: number[], needs: number[]): number[] {
  const share = Math.min(1, Math.max(0, ...needs));
  return coefficients.map((value, term) => value * (1 + (WINDOW[term] - 1) * share));
}

function checkRadiance({ width, height, pixels }: HdrImage): void {
  checkImageSize(width, height, "The sky");
  if (!(pixels instanceof Float16Array) || pixels.length !== width * height * 4) {
    throw new BunsenError(`A ${width}×${height} sky needs its pixels in a Float16Array of ${width * height * 4}.`);
  }
  for (let at = 0; at < pixels.length; at++) {
    if (pixels[at] >= 0 && pixels[at] < Infinity) continue;
    const [x, y] = [(at >> 2) % width, Math.floor((at >> 2) / width)];
    throw new BunsenError(
      `The sky has ${pixels[at]} at pixel ${x}, ${y}. Its values must be from 0 to ${LARGEST_HALF}.`,
    );
  }
}

/**
 * The nine coefficients of one channel, cut off at `ceiling`. With x = r cos a, z = r sin a and r = √(1 − y²), each
 * harmonic splits into a function of y and one of a. Both are integrated exactly over a texel, however large it is.
 */
function project({ width, height, pixels }: HdrImage, channel: number, ceiling: number): number[] {
  const overColumns = (antiderivative: (a: number) => number) => {
    const edge = (column: number) => antiderivative((column / width - 0.5) * 2 * Math.PI);
    return new Float64Array(width).map((_, column) => edge(column + 1) - edge(column));
  };
  const cosines = overColumns(Math.sin);
  const sines = overColumns((a) => -Math.cos(a));
  const squaredSines = overColumns((a) => a / 2 - Math.sin(2 * a) / 4);
  const products = overColumns((a) => Math.sin(a) ** 2 / 2);

  const sums = FACTORS.map(() => 0);
  for (let row = 0; row < height; row++) {
    let [total, cos, sin, sinSin, sinCos] = [0, 0, 0, 0, 0];
    for (let column = 0, at = row * width * 4 + channel; column < width; column++, at += 4) {
      const radiance = Math.min(pixels[at], ceiling);
      total += radiance;
      cos += radiance * cosines[column];
      sin += radiance * sines[column];
      sinSin += radiance * squaredSines[column];
      sinCos += radiance * products[column];
    }
    total *= (2 * Math.PI) / width;

    const [top, bottom] = [row, row + 1].map((edge) => Math.cos((edge / height) * Math.PI));
    const overRow = (antiderivative: (y: number) => number) => antiderivative(top) - antiderivative(bottom);
    const one = top - bottom;
    const y = overRow((y) => y ** 2 / 2);
    const yy = overRow((y) => y ** 3 / 3);
    const r = overRow((y) => (y * Math.sqrt(1 - y * y) + Math.asin(y)) / 2);
    const yr = overRow((y) => -((1 - y * y) ** 1.5) / 3);
    const rr = one - yy;
    const [xx, zz] = [rr * (total - sinSin), rr * sinSin];
    const terms = [one * total, y * total, r * sin, r * cos, yr * cos, yr * sin];
    terms.push(3 * zz - one * total, rr * sinCos, xx - yy * total);
    for (const [term, value] of terms.entries()) sums[term] += value * FACTORS[term];
  }
  return sums;
}

/** The least light over a Fibonacci spiral of normals. */
function darkest(coefficients: number[]): number {
  const count = 1024;
  const samples = Array.from({ length: count }, (_, index) => {
    const y = 1 - (2 * index + 1) / count;
    const [r, a] = [Math.sqrt(1 - y * y), index * Math.PI * (3 - Math.sqrt(5))];
    return harmonics(r * Math.cos(a), y, r * Math.sin(a)).reduce((sum, h, term) => sum + h * coefficients[term], 0);
  });
  return Math.min(...samples);
}
