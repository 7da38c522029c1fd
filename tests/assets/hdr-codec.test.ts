import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { decodeHdr } from "../../engine/assets/hdr-codec.ts";
import { BunsenError } from "../../engine/base/errors.ts";
import { corpus } from "../support/files.ts";

const file = (size, data, header = "FORMAT=32-bit_rle_rgbe\n") =>
  Buffer.concat([Buffer.from(`#?RADIANCE\n${header}\n${size}\n`), Buffer.from(data.flat(2))]);
const decode = (...parts) => decodeHdr(file(...parts), "sky.hdr");
const reds = ({ pixels }) => [...pixels.filter((_, at) => at % 4 === 0)];
/** With this exponent, a mantissa is its own value. */
const red = (value) => [value, 0, 0, 136];

/** One scanline in the new run-length form. */
function planes(pixels) {
  const runs = (bytes) =>
    Array.from(
      Buffer.from(bytes)
        .toString("latin1")
        .matchAll(/(.)\1{1,126}|.{1,3}/gs),
      ([run, repeated]) =>
        repeated ? [128 + run.length, run.charCodeAt(0)] : [run.length, ...Buffer.from(run, "latin1")],
    ).flat();
  const channels = [0, 1, 2, 3].flatMap((channel) => runs(pixels.map((pixel) => pixel[channel])));
  return [2, 2, pixels.length >> 8, pixels.length & 255, ...channels];
}

test("a pixel is its mantissas times 2 to the power of its exponent less 136, and exponent 0 is black", () => {
  const { pixels } = decode("-Y 1 +X 2", [128, 64, 0, 129, 200, 200, 200, 0]);
  expect([...pixels]).toEqual([1, 0.5, 0, 1, 0, 0, 0, 1]);
});

test("values are clamped to the largest half float", () => {
  expect(reds(decode("-Y 1 +X 1", [255, 0, 0, 255]))).toEqual([65504]);
});

test("every EXPOSURE is divided out", () => {
  expect(reds(decode("-Y 1 +X 1", red(160), "EXPOSURE=2\n# EXPOSURE=7\nEXPOSURE= 4.0e0\n"))).toEqual([20]);
});

test.each([
  ["-Y 2 +X 3", [1, 2, 3, 4, 5, 6]],
  ["-Y 2 -X 3", [3, 2, 1, 6, 5, 4]],
  ["+Y 2 +X 3", [4, 5, 6, 1, 2, 3]],
  ["+Y 2 -X 3", [6, 5, 4, 3, 2, 1]],
  ["+X 3 -Y 2", [1, 4, 2, 5, 3, 6]],
  ["+X 3 +Y 2", [4, 1, 5, 2, 6, 3]],
  ["-X 3 -Y 2", [3, 6, 2, 5, 1, 4]],
  ["-X 3 +Y 2", [6, 3, 5, 2, 4, 1]],
])("the order %s comes out with the top row first", (size, stored) => {
  const image = decode(size, stored.map(red));
  expect([image.width, image.height, reds(image)]).toEqual([3, 2, [1, 2, 3, 4, 5, 6]]);
});

test("old runs in a row count in base 256", () => {
  const image = decode("-Y 1 +X 262", [red(7), [1, 1, 1, 2], [1, 1, 1, 1], red(9), [1, 1, 1, 2]]);
  expect(reds(image)).toEqual([...Array(259).fill(7), 9, 9, 9]);
});

test("a header with Windows line ends and no format is read", () => {
  const bytes = Buffer.concat([Buffer.from("#?RGBE\r\n\r\n-Y 1 +X 1\r\n"), Buffer.from(red(10))]);
  expect(reds(decodeHdr(bytes, "sky.hdr"))).toEqual([10]);
});

test("run-length and flat scanlines of the same pixels decode alike", () => {
  const rows = fc.array(fc.constantFrom(0, 128, 128, 255).map(red), { minLength: 8, maxLength: 400, size: "max" });
  const property = fc.property(rows, (row) => {
    const expected = [...row, ...row, ...row].map(([value]) => value);
    expect(reds(decode(`-Y 3 +X ${row.length}`, [planes(row), row, planes(row)]))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  ["XYZE", file("-Y 1 +X 1", red(1), "FORMAT=32-bit_rle_xyze\n")],
  ["OpenEXR", Buffer.from([0x76, 0x2f, 0x31, 0x01])],
  ["not a Radiance", Buffer.alloc(0)],
  ["EXPOSURE", file("-Y 1 +X 1", red(1), "EXPOSURE=0\n")],
  ["a size such as", file("-Y 1 +Y 1", red(1))],
  ["99999×99999", file("-Y 99999 +X 99999", red(1))],
  ["truncated", file("-Y 8000 +X 16000", red(1))],
  ["run does not fit", file("-Y 1 +X 8", [2, 2, 0, 8, 137, 0])],
  ["run does not fit", file("-Y 1 +X 2", [1, 1, 1, 2])],
  ["disagrees", file("-Y 1 +X 8", [2, 2, 0, 9])],
])("a bad file is refused with its name and the cause: %s", (cause, bytes) => {
  expect(() => decodeHdr(bytes, "sky.hdr")).toThrow(new RegExp(`sky.hdr.*${cause}`));
});

const sample = file("-Y 2 +X 8", Array(2).fill(planes([1, 2, 3, 3, 3, 3, 4, 5].map(red))));

test("a file cut short anywhere is refused", () => {
  for (let length = 0; length < sample.length; length++) {
    expect(() => decodeHdr(sample.subarray(0, length), "sky.hdr")).toThrow(BunsenError);
  }
});

test("a damaged file is refused or gives finite pixels", () => {
  const property = fc.property(fc.nat(sample.length - 1), fc.nat(255), (at, byte) => {
    let image: unknown;
    try {
      image = decodeHdr(sample.with(at, byte), "sky.hdr");
    } catch (error) {
      return error instanceof BunsenError;
    }
    return image.pixels.every(Number.isFinite);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test.skipIf(!corpus)("the public panoramas decode, with more light above than below", () => {
  const paths = [...new Bun.Glob("hdr/*/*_1k.hdr").scanSync({ cwd: corpus, absolute: true })];
  expect(paths).not.toBeEmpty();
  for (const path of paths) {
    const { width, height, pixels } = decodeHdr(readFileSync(path), path);
    const sum = (values) => values.reduce((a, b) => a + b);
    expect([width, height]).toEqual([1024, 512]);
    expect(sum(pixels.subarray(0, pixels.length / 2))).toBeGreaterThan(sum(pixels.subarray(pixels.length / 2)));
  }
});
