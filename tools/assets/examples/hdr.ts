import type { Vec3 } from "bunsen";

const LONGEST_RUN = 127;
const RUN_FLAG = 128;

/** A run-length encoded Radiance panorama of the light from each longitude and latitude, in radians. */
export function encodeHdr(width: number, height: number, light: (longitude: number, latitude: number) => Vec3): Buffer {
  const bytes: number[] = [];
  for (let row = 0; row < height; row++) {
    const pixels = Array.from({ length: width }, (_, column) =>
      toRgbe(light(((column + 0.5) / width - 0.5) * 2 * Math.PI, (0.5 - (row + 0.5) / height) * Math.PI)),
    );
    bytes.push(2, 2, width >> 8, width & 255);
    for (let channel = 0; channel < 4; channel++) bytes.push(...pack(pixels.map((pixel) => pixel[channel])));
  }
  const header = `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(bytes)]);
}

function toRgbe(color: Vec3): number[] {
  const exponent = Math.floor(Math.log2(Math.max(...color))) + 1;
  return [...color.map((value) => Math.min(Math.round(value * 2 ** (8 - exponent)), 255)), exponent + 128];
}

function pack(values: number[]): number[] {
  const packed: number[] = [];
  const startsRun = (at: number): boolean => values[at] === values[at + 1] && values[at] === values[at + 2];
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const run = startsRun(start);
    const last = Math.min(start + LONGEST_RUN, values.length);
    while (end < last && (run ? values[end] === values[start] : !startsRun(end))) end++;
    packed.push(...(run ? [RUN_FLAG + end - start, values[start]] : [end - start, ...values.slice(start, end)]));
  }
  return packed;
}
