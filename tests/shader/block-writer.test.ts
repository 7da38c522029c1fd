import { afterAll, expect, test } from "bun:test";
import * as fc from "fast-check";
import { mat3, vec3 } from "gl-matrix";
import { BunsenError } from "../../engine/base/errors.ts";
import { compileBlockWriter, type UniformValue } from "../../engine/shader/block-writer.ts";
import { ShaderLibrary } from "../../engine/shader/shader-library.ts";

const library = new ShaderLibrary({ folders: [] });
afterAll(() => library[Symbol.dispose]());

/** What a word holds if nothing was written to it. */
const _ = -7;

/** Gives a function that writes the block into a number of floats. */
async function writerOf(members: string, layout = "std140") {
  const glsl = `struct Light { vec3 color; float range; };
    layout(binding = 0, ${layout}) buffer Block { ${members} }; void main() {}`;
  const write = compileBlockWriter((await library.compile({ name: "a.comp", glsl })).reflection.bindings[0].block);
  return (values: Record<string, UniformValue>, words = 64, offset = 0): Float32Array => {
    const floats = new Float32Array(words).fill(_);
    write(new DataView(floats.buffer), offset, values);
    return floats;
  };
}

test("gl-matrix values are padded, and extra keys are ignored", async () => {
  const write = await writerOf("vec3 eye; float time; mat3 normal;");
  const values = { eye: vec3.fromValues(1, 2, 3), time: 4, normal: mat3.fromValues(1, 2, 3, 4, 5, 6, 7, 8, 9), x: 1 };
  expect([...write(values, 17, 4)]).toEqual([_, 1, 2, 3, 4, 1, 2, 3, _, 4, 5, 6, _, 7, 8, 9, _]);
});

test("a row-major matrix is given by column and stored by row", async () => {
  const write = await writerOf("layout(row_major) mat2x3 m;", "std430");
  expect([...write({ m: [1, 2, 3, 4, 5, 6] }, 6)]).toEqual([1, 4, 2, 5, 3, 6]);
});

test("integers and booleans are stored as integers, and doubles in eight bytes", async () => {
  const write = await writerOf("int a; uint b; bvec2 c; double d;");
  const { buffer } = write({ a: -2, b: 2 ** 32 - 1, c: [true, false], d: 0.1 }, 6);
  expect([...new Int32Array(buffer, 0, 4)]).toEqual([-2, -1, 1, 0]);
  expect(new Float64Array(buffer)[2]).toBe(0.1);
});

test("a short array of structs is filled with zeros", async () => {
  const write = await writerOf("Light lights[2];");
  expect([...write({ lights: [{ color: [1, 2, 3], range: 4 }] }, 9)]).toEqual([1, 2, 3, 4, 0, 0, 0, 0, _]);
});

test("a runtime array takes as many elements as fit", async () => {
  const write = await writerOf("float all[];", "std430");
  expect([...write({ all: [1, 2] }, 3)]).toEqual([1, 2, _]);
  expect(() => write({ all: [1, 2, 3, 4] }, 3)).toThrow("Block.all needs 16 bytes at offset 0, but the buffer has 12.");
});

test("flat and nested arrays land where std140 puts them, for every shape", async () => {
  const shapes = [1, 2, 3, 4].flatMap((rows) => (rows === 1 ? [1] : [1, 2, 3, 4]).map((columns) => [columns, rows]));
  for (const [columns, rows] of shapes) {
    const write = await writerOf(
      `${rows === 1 ? "float" : columns === 1 ? `vec${rows}` : `mat${columns}x${rows}`} a[4];`,
    );
    const element = fc.array(fc.float(), { minLength: columns * rows, maxLength: columns * rows });
    const property = fc.property(fc.array(element, { maxLength: 4 }), (elements) => {
      // In std140, every column of every element starts a new group of four words.
      const expected = Float32Array.from({ length: 16 * columns }, (_unused, word) => {
        const [given, column, row] = [elements[Math.floor(word / 4 / columns)], (word >> 2) % columns, word % 4];
        return !given ? 0 : row < rows ? given[column * rows + row] : _;
      });
      expect([...write({ a: elements }, expected.length)]).toEqual([...expected]);
      expect([...write({ a: new Float32Array(elements.flat()) }, expected.length)]).toEqual([...expected]);
    });
    fc.assert(property, { seed: 2, numRuns: 25 });
  }
});

const light = { color: [1, 1, 1], range: 1 };
const valid = { count: 1, points: [], lights: [light] };
const MIXED = "int count; vec2 points[2]; Light lights[2];";

test.each([
  [{ count: undefined }, "Block.count (int) has no value."],
  [{ count: 0.5 }, "Block.count (int) needs a whole number, but got 0.5."],
  [{ points: [1, 2, 3] }, "Block.points (vec2[2]) needs up to 2 elements of 2 numbers, but got a list of 3."],
  [{ points: [1, "2"] }, 'Block.points[0] (vec2) needs a number, but got "2".'],
  [{ lights: [light, light, light] }, "Block.lights (Light[2]) needs up to 2 elements, but got a list of 3."],
  [{ lights: [light, { ...light, color: [1] }] }, "Block.lights[1].color (vec3) needs 3 numbers, but got a list of 1."],
  [{ lights: [null] }, "Block.lights[0] (Light) needs an object, but got null."],
])("the wrong value %j is named with its path and type", async (change, message) => {
  const write = await writerOf(MIXED);
  expect(() => write({ ...valid, ...change })).toThrow(new BunsenError(message));
});

test("any value at all is written or is a BunsenError", async () => {
  const write = await writerOf(MIXED);
  const property = fc.property(fc.constantFrom(...Object.keys(valid)), fc.anything(), (member, value) => {
    try {
      write({ ...valid, [member]: value });
    } catch (error) {
      expect(error).toBeInstanceOf(BunsenError);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
