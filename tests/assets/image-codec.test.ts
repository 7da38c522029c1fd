import { expect, test } from "bun:test";
import { Transformer } from "@napi-rs/image";
import { decodeImage, encodePng } from "../../engine/assets/image-codec.ts";
import { pngRow } from "./png-fixtures.ts";

const solid = (width, height, color) => Uint8Array.from({ length: width * height * 4 }, (_, at) => color[at % 4]);
const encoder = (color) => Transformer.fromRgbaPixels(solid(40, 24, color), 40, 24);

test.each([
  ["1-bit grey", { colorType: 0, depth: 1, row: [0x80] }, [255, 255, 255, 255]],
  ["grey", { colorType: 0, row: [9] }, [9, 9, 9, 255]],
  ["grey with a transparent value", { colorType: 0, row: [9], chunks: { tRNS: [0, 9] } }, [9, 9, 9, 0]],
  ["grey and alpha", { colorType: 4, row: [9, 7] }, [9, 9, 9, 7]],
  ["RGB", { colorType: 2, row: [1, 2, 3] }, [1, 2, 3, 255]],
  ["a palette", { colorType: 3, row: [1], chunks: { PLTE: [0, 0, 0, 4, 5, 6], tRNS: [0, 7] } }, [4, 5, 6, 7]],
  ["16-bit grey", { colorType: 0, depth: 16, row: [0x80, 0x01] }, [128, 128, 128, 255]],
  ["16-bit RGBA", { depth: 16, row: [255, 255, 0, 255, 16, 0, 0, 0] }, [255, 1, 16, 0]],
])("a PNG in %s becomes RGBA8", async (_, png, expected) => {
  expect([...(await decodeImage(pngRow(png), "a.png")).pixels]).toEqual(expected);
});

test("an encoded PNG has 8 bits and decodes to the same pixels, from any offset in memory", async () => {
  const image = { width: 3, height: 2, pixels: Uint8Array.from({ length: 25 }, (_, at) => at * 10).subarray(1) };
  const png = await encodePng(image);
  expect(png[24]).toBe(8);
  expect(await decodeImage(Uint8Array.of(0, ...png).subarray(1), "a.png")).toEqual(image);
});

test.each([
  ["JPEG", [200, 100, 50, 255], (color) => encoder(color).jpeg(100)],
  ["grey JPEG", [90, 90, 90, 255], (color) => encoder(color).grayscale().jpeg(100)],
  ["lossy WebP", [200, 100, 50, 255], (color) => encoder(color).webp(100)],
  ["lossy WebP with alpha", [200, 100, 50, 128], (color) => encoder(color).webp(100)],
  ["lossless WebP", [200, 100, 50, 128], (color) => encoder(color).webpLossless()],
  ["PNG", [200, 100, 50, 128], (color) => encoder(color).png()],
])("a %s decodes whatever its name, and is refused when cut short", async (_, color, encode) => {
  const bytes = await encode(color);
  const { width, height, pixels } = await decodeImage(bytes, "a.bmp");
  expect([width, height, pixels.length]).toEqual([40, 24, 40 * 24 * 4]);
  expect(Math.max(...Array.from(pixels, (value, at) => Math.abs(value - color[at % 4])))).toBeLessThanOrEqual(3);
  for (const length of [0, 5, 20, bytes.length - 20]) {
    await expect(decodeImage(bytes.subarray(0, length), "a.bmp")).rejects.toThrow("Cannot decode a.bmp");
  }
});

test("an absurd size is refused from the header alone", async () => {
  await expect(decodeImage(pngRow({ width: 16385 }), "a.png")).rejects.toThrow("a.png is 16385×1");
  await expect(decodeImage(pngRow({ width: 16384, height: 16384 }), "a.png")).rejects.toThrow("is 16384×16384");
  await expect(decodeImage(pngRow({ width: 0 }), "a.png")).rejects.toThrow("is 0×1");
});
