import { BunsenError } from "../base/errors.ts";
import { LARGEST_HALF } from "./sky.ts";
import { checkImageSize, type HdrImage } from "./texture.ts";

type Fail = (problem: string) => never;

/** One of the two axes in the order of the file. `reversed` means right to left, or bottom to top. */
interface Axis {
  horizontal: boolean;
  reversed: boolean;
  length: number;
}

const MAX_HEADER_BYTES = 2 ** 16;
const TRUNCATED = "it is truncated";

/** Decodes a Radiance RGBE picture. Values too large for a half float are clamped. */
export function decodeHdr(bytes: Uint8Array, name: string): HdrImage {
  const fail: Fail = (problem) => {
    throw new BunsenError(`Cannot decode ${name}: ${problem}.`);
  };
  const { outer, inner, exposure, start } = readHeader(bytes, fail);
  const [width, height] = inner.horizontal ? [inner.length, outer.length] : [outer.length, inner.length];
  checkImageSize(width, height, name);
  if (bytes.length - start < outer.length * 4) fail(TRUNCATED);

  // Radiance itself adds half a step to each mantissa. Image editors do not, which keeps 0 and 1 exact.
  const scales = new Float64Array(256).map((_, exponent) => (exponent === 0 ? 0 : 2 ** (exponent - 136) / exposure));
  const stride = ({ horizontal, reversed }: Axis) => (horizontal ? 4 : width * 4) * (reversed ? -1 : 1);
  const origin = (axis: Axis) => (axis.reversed ? (1 - axis.length) * stride(axis) : 0);
  const step = stride(inner);
  const pixels = new Float16Array(width * height * 4);
  const scanline = new Uint8Array(inner.length * 4);
  for (let line = 0, at = start; line < outer.length; line++) {
    at = readScanline(bytes, at, scanline, (problem) => fail(`${problem} in scanline ${line + 1} of ${outer.length}`));
    let to = origin(outer) + origin(inner) + line * stride(outer);
    for (let from = 0; from < scanline.length; from += 4, to += step) {
      const scale = scales[scanline[from + 3]];
      pixels[to] = Math.min(scanline[from] * scale, LARGEST_HALF);
      pixels[to + 1] = Math.min(scanline[from + 1] * scale, LARGEST_HALF);
      pixels[to + 2] = Math.min(scanline[from + 2] * scale, LARGEST_HALF);
      pixels[to + 3] = 1;
    }
  }
  return { width, height, pixels };
}

function readHeader(bytes: Uint8Array, fail: Fail): { outer: Axis; inner: Axis; exposure: number; start: number } {
  const text = Buffer.from(bytes.subarray(0, MAX_HEADER_BYTES)).toString("latin1");
  if (text.startsWith("v/1\x01")) fail("it is OpenEXR. Save it as Radiance HDR (.hdr)");
  if (!text.startsWith("#?")) fail("it is not a Radiance HDR file");
  const end = /\n\r?\n(.*)\r?\n/.exec(text) ?? fail("its header has no end");

  let exposure = 1;
  for (const [, key, value] of text.slice(0, end.index).matchAll(/^(FORMAT|EXPOSURE)=(.*)$/gm)) {
    if (key === "EXPOSURE") {
      // Each is a factor that has been applied to the pixels already.
      exposure *= Number(value);
      if (!(exposure > 1e-30 && exposure < 1e30)) fail(`its EXPOSURE of "${value.trim()}" is not a usable factor`);
    } else if (value.trim() !== "32-bit_rle_rgbe") {
      fail(`its format is ${value.includes("xyze") ? "XYZE" : `"${value.trim()}"`}, and only RGBE is supported`);
    }
  }

  const size = /^\s*([+-][XY])\s+(\d+)\s+([+-][XY])\s+(\d+)\s*$/.exec(end[1]);
  if (!size || size[1][1] === size[3][1]) fail('its header is not followed by a size such as "-Y 512 +X 1024"');
  const axis = (direction: string, length: string): Axis => ({
    horizontal: direction[1] === "X",
    reversed: direction === "-X" || direction === "+Y",
    length: Number(length),
  });
  return { outer: axis(size[1], size[2]), inner: axis(size[3], size[4]), exposure, start: end.index + end[0].length };
}

/** Fills `scanline` with RGBE, in whichever form it is stored, and returns where the next one starts. */
function readScanline(bytes: Uint8Array, at: number, scanline: Uint8Array, fail: Fail): number {
  const length = scanline.length / 4;
  const planar = length >= 8 && bytes[at] === 2 && bytes[at + 1] === 2 && bytes[at + 2] < 128;
  if (!planar) return readPixels(bytes, at, scanline, fail);
  if (at + 4 > bytes.length) fail(TRUNCATED);
  if (bytes[at + 2] * 256 + bytes[at + 3] !== length) fail("the length disagrees with the header");
  return readPlanes(bytes, at + 4, scanline, fail);
}

/** The new form has one channel after another. A count above 128 repeats one byte; any other copies that many. */
function readPlanes(bytes: Uint8Array, at: number, scanline: Uint8Array, fail: Fail): number {
  for (let channel = 0; channel < 4; channel++) {
    for (let to = channel; to < scanline.length; ) {
      if (at >= bytes.length) fail(TRUNCATED);
      const repeats = bytes[at] > 128;
      const count = bytes[at++] - (repeats ? 128 : 0);
      if (count === 0 || to + (count - 1) * 4 >= scanline.length) fail("a run does not fit");
      for (let done = 0; done < count; done++, to += 4) scanline[to] = bytes[repeats ? at : at + done];
      at += repeats ? 1 : count;
    }
  }
  return at > bytes.length ? fail(TRUNCATED) : at;
}

/** Whole pixels. In the old form, 1, 1, 1, n repeats the last one, and such marks in a row are digits in base 256. */
function readPixels(bytes: Uint8Array, at: number, scanline: Uint8Array, fail: Fail): number {
  for (let to = 0, unit = 1; to < scanline.length; at += 4) {
    if (at + 4 > bytes.length) fail(TRUNCATED);
    if (bytes[at] === 1 && bytes[at + 1] === 1 && bytes[at + 2] === 1) {
      const end = to + bytes[at + 3] * unit * 4;
      if (to === 0 || unit > scanline.length || end > scanline.length) fail("a run does not fit");
      for (; to < end; to++) scanline[to] = scanline[to - 4];
      unit *= 256;
    } else {
      for (let channel = 0; channel < 4; channel++) scanline[to++] = bytes[at + channel];
      unit = 1;
    }
  }
  return at;
}
