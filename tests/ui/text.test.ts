import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createCanvas } from "@napi-rs/canvas";
import { BunsenError } from "bunsen";
import * as fc from "fast-check";
import { readCoverage } from "../../engine/ui/text/font-file.ts";
import { Shelves } from "../../engine/ui/text/shelves.ts";
import { Typesetter } from "../../engine/ui/text/typesetter.ts";
import { wrap } from "../../engine/ui/text/wrap.ts";
import { corpus, folderWith } from "../support/files.ts";
import { startScreen } from "./screens.ts";

const DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
const nunito = readFileSync(require.resolve("@expo-google-fonts/nunito/700Bold/Nunito_700Bold.ttf"));
const typesetter = await Typesetter.create();
const lineOf = (text, ...fonts) => typesetter.lines(text, fonts, Infinity)[0];
const widthOf = (text, ...fonts) => lineOf(text, ...fonts).width;
const countCharacters = (text) => [...new Intl.Segmenter().segment(text)].length;

function pixelsOf(text, ...fonts) {
  const inscription = { run: lineOf(text, ...fonts).parts[0].run, size: 24, outline: 0, shift: 0 };
  return typesetter.rasterize(inscription, typesetter.bounds(inscription));
}

test.each([
  ["one two three", 7, ["one two", "three"]],
  ["a well-known fact", 8, ["a well-", "known", "fact"]],
  ["go 10\u00a0km", 6, ["go", "10\u00a0km"]],
  ["abcdefg", 3, ["abc", "def", "g"]],
  ["e\u0301e\u0301e\u0301", 2, ["e\u0301e\u0301", "e\u0301"]],
  ["你好，世界。", 5, ["你好，", "世界。"]],
  ["ภาษาไทยง่าย", 5, ["ภาษา", "ไทย", "ง่าย"]],
])("%s wraps at %d characters", (text, width, lines) => expect(wrap(text, width, countCharacters)).toEqual(lines));

test("wrapping loses nothing but spaces, and no line is too wide", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."ab -(),。世界ไ"), maxLength: 40 });
  const holds = (text, width) => {
    const lines = wrap(text, width, (line) => line.length);
    expect(lines.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(width);
  };
  fc.assert(fc.property(texts, fc.integer({ min: 1, max: 12 }), holds), { seed: 1, numRuns: 200 });
});

test.each([3, 13.5, 64, 2048])("the bounds of text %d pixels high hold all of its ink", (size) => {
  for (const text of ["j", "_", "Å"]) {
    const inscription = { run: lineOf(text, typesetter.load(DEJAVU)).parts[0].run, size, outline: 0, shift: 0.75 };
    const { x, y, width, height } = typesetter.bounds(inscription);
    const edges = [
      { x: x - 4, y, width: 4, height },
      { x: x + width, y, width: 4, height },
      { x, y: y - 4, width, height: 4 },
      { x, y: y + height, width, height: 4 },
    ];
    for (const edge of edges) expect(typesetter.rasterize(inscription, edge).some(Boolean)).toBe(false);
  }
});

test.each(["Best 1,747.11", "7 of 74", "A1V/7-T"])("%s is as wide in runs as Skia makes it whole", (text) => {
  const { width, parts } = lineOf(text);
  const whole = createCanvas(1, 1).getContext("2d");
  whole.font = `256px ${parts[0].run.families}`;
  expect(parts.length).toBeGreaterThan(3);
  expect(width).toBeCloseTo(whole.measureText(text).width / 256, 2);
});

test("digits stay in their line where they take marks, or where text runs from right to left", () => {
  const dejaVu = typesetter.load(DEJAVU);
  for (const text of ["a 12 שלום", "שלום 12", "12\u0301"]) expect(lineOf(text, dejaVu).parts).toHaveLength(1);
});

test("pairs are kerned, and every kind of line end breaks a line", () => {
  expect(widthOf("AV")).toBeLessThan(widthOf("A") + widthOf("V") - 0.02);
  expect(typesetter.lines("a\r\nb\n\nc\0", [], 99).map(({ text }) => text)).toEqual(["a", "b", "", "c"]);
});

test("characters that no given font has all look the same, whatever fonts the machine has", () => {
  const missing = pixelsOf("漢");
  expect(missing.some((value) => value > 0)).toBe(true);
  for (const character of ["ש", "م", "☃", "\ud800"]) expect(pixelsOf(character)).toEqual(missing);
  expect(pixelsOf("Ж")).not.toEqual(missing);
});

test.skipIf(!existsSync(DEJAVU))("Arabic is joined and runs from the right, in a font that has it", () => {
  const font = typesetter.load(DEJAVU);
  // Lam and alef must become the ligature that Unicode also encodes as U+FEFB.
  expect(pixelsOf("\u0644\u0627", font)).toEqual(pixelsOf("\ufefb", font));
  expect(pixelsOf("שב!", font)).toEqual(pixelsOf("\u202d!בש\u202c", font));
});

test.skipIf(!corpus)("the corpus's fonts load, and the default font fills their gaps", () => {
  const [fira, lilita] = ["FiraMono/FiraMono-Medium.ttf", "LilitaOne/lilita_one_regular.ttf"].map((name) =>
    typesetter.load(join(corpus, "fonts", name)),
  );
  expect(widthOf("iiii", fira)).toBeCloseTo(widthOf("WWWW", fira));
  expect(pixelsOf("A", lilita)).not.toEqual(pixelsOf("A"));
  expect(widthOf("Ж", lilita)).toBeCloseTo(widthOf("Ж"));
  expect(widthOf("Ж", lilita, fira)).toBeCloseTo(widthOf("W", fira));
});

test("a font loads once from the assets, and a bad one is refused with its name and the cause", async () => {
  const root = folderWith({
    "assets/é ok.ttf": nunito,
    "assets/empty.ttf": "",
    "assets/web.ttf": "wOF2 and so on",
    "assets/short.ttf": nunito.subarray(0, 60_000),
    "assets/holed.ttf": Buffer.from(nunito).fill(0, 60_000, 64_000),
  });
  using app = await startScreen(() => [], { root });
  expect(await app.ui.loadFont("é ok.ttf")).toBe(await app.ui.loadFont("./é ok.ttf"));
  const causes = { empty: "not a TrueType", web: "WOFF2", short: "cut short", holed: "checksum", none: "no such file" };
  for (const [name, cause] of Object.entries(causes))
    await expect(app.ui.loadFont(`${name}.ttf`)).rejects.toThrow(new RegExp(`${name}.ttf: .*${cause}`));
});

test("damage to a font's directory or character map gives a BunsenError or a usable map", () => {
  const map = nunito.readUInt32BE(nunito.indexOf("cmap") + 8);
  const change = fc.tuple(fc.oneof(fc.nat(300), fc.integer({ min: map, max: map + 200 })), fc.nat(255));
  const holds = (changes) => {
    const bytes = Buffer.from(nunito);
    for (const [at, value] of changes) bytes[at] = value;
    try {
      readCoverage(bytes, "a.ttf")(65);
    } catch (error) {
      expect(error).toBeInstanceOf(BunsenError);
    }
  };
  fc.assert(fc.property(fc.array(change, { minLength: 1 }), holds), { seed: 1, numRuns: 100 });
});

test("shelved rectangles stay inside the square and never overlap", () => {
  const side = fc.integer({ min: 1, max: 70 });
  const holds = (sizes) => {
    const [shelves, taken] = [new Shelves(64), new Uint8Array(64 * 64)];
    for (const [width, height] of sizes) {
      const { x, y } = shelves.place(width, height) ?? {};
      if (x === undefined) continue;
      expect(Math.max(x + width, y + height)).toBeLessThanOrEqual(64);
      for (let at = 0; at < width * height; at++) taken[(y + Math.floor(at / width)) * 64 + x + (at % width)]++;
    }
    expect(Math.max(...taken)).toBeLessThanOrEqual(1);
  };
  fc.assert(fc.property(fc.array(fc.tuple(side, side), { maxLength: 40 }), holds), { seed: 1 });
});
