import { afterAll, expect, test } from "bun:test";
import * as fc from "fast-check";
import { prune } from "../../engine/shader/prune.ts";
import { ShaderLibrary } from "../../engine/shader/shader-library.ts";
import { specialize } from "../../engine/shader/specialize.ts";
import { Op, SpirvModule } from "../../engine/shader/spirv-module.ts";

const library = new ShaderLibrary({ folders: [] });
afterAll(() => library[Symbol.dispose]());

const DECLARATIONS = `
  layout(local_size_x_id = 9) in;
  layout(constant_id = 0) const int A = 7;
  layout(constant_id = 1) const int B = 1;
  layout(constant_id = 2) const bool ON = true;
  layout(constant_id = 3) const float SCALE = 2.0;
  layout(binding = 0) buffer Out { int numbers[]; };`;

const EXPRESSIONS = {
  "A + B * A - -B": (a, b) => a + Math.imul(b, a) + b,
  "(A >> (B & 31)) ^ ~B": (a, b) => (a >> (b & 31)) ^ ~b,
  "int(uint(A) >> (B & 31)) | B << 3": (a, b) => (a >>> (b & 31)) | (b << 3),
  "A < B || !ON ? A : B": (a, b, on) => (a < b || !on ? a : b),
  "(A >= B && ON) != (A > B) ? 1 : 2": (a, b, on) => ((a >= b && on) !== a > b ? 1 : 2),
  "(uint(A) <= uint(B)) == (A != B) ? 1 : 2": (a, b) => (a >>> 0 <= b >>> 0 === (a !== b) ? 1 : 2),
};

function expectValid(code) {
  const { stderr, exitCode } = Bun.spawnSync(["spirv-val", "--target-env", "vulkan1.1", "-"], { stdin: code });
  expect([stderr.toString(), exitCode]).toEqual(["", 0]);
}

function named(module, name) {
  return [...module.definitions].find(([id]) => module.name(id) === name)[1];
}

test("expressions of constants become the numbers that 32-bit arithmetic gives", async () => {
  const sources = Object.keys(EXPRESSIONS);
  const glsl = `${DECLARATIONS}
    ${sources.map((source, index) => `const int R${index} = ${source};`).join("\n")}
    void main() { ${sources.map((_, index) => `numbers[${index}] = R${index};`).join(" ")} }`;
  const { code } = await library.compile({ name: "a.comp", glsl });
  const integer = fc.oneof(fc.integer(), fc.integer({ min: -2, max: 2 }));
  const property = fc.property(integer, integer, fc.boolean(), (a, b, on) => {
    const module = new SpirvModule(specialize(code, new Map([a, b, Number(on)].entries())));
    expect(module.all(Op.SpecConstantOp)).toEqual([]);
    expect(sources.map((_, index) => named(module, `R${index}`).word(2) | 0)).toEqual(
      Object.values(EXPRESSIONS).map((model) => model(a, b, on) | 0),
    );
  });
  fc.assert(property, { seed: 1 });
});

test("defaults are kept, and what cannot be worked out stays valid for the driver", async () => {
  const glsl = `${DECLARATIONS}
    const ivec2 PAIR = ivec2(A / B, A);
    shared int room[A % 4];
    void main() { room[0] = PAIR[numbers[1]]; numbers[0] = int(SCALE) + room[0] + int(gl_WorkGroupSize.x); }`;
  const code = specialize((await library.compile({ name: "a.comp", glsl })).code, new Map([[3, 0.5]]));
  const module = new SpirvModule(code);
  expect(named(module, "A").word(2)).toBe(7);
  expect(named(module, "SCALE").word(2)).toBe(0x3f000000);
  expectValid(code);
});

test("pruning keeps just the functions that the constants leave in reach, and the module valid", async () => {
  const glsl = `${DECLARATIONS}
    int whenOn() { precise float local = numbers[0] * SCALE; return int(local); }
    int whenOff() { return numbers[1]; }
    int whenLess() { return numbers[2]; }
    int never() { return numbers[3]; }
    int either() { if (ON) return whenOn(); else return whenOff(); }
    void main() {
      for (int i = 0; i < numbers[0]; i++) {
        if (A < B) { if (numbers[i] > 0 && whenLess() > 0) break; else continue; }
        switch (i) { case 0: if (ON) break; case 1: numbers[i] = ON ? either() : -either(); }
        if (ON && numbers[i] > 1) return;
      }
    }`;
  const { code } = await library.compile({ name: "a.comp", glsl });
  for (const [less, on] of [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ]) {
    const pruned = prune(specialize(code, new Map([0, less, on].entries())));
    expectValid(pruned);
    const functions = Buffer.from(pruned.slice().buffer)
      .toString("latin1")
      .match(/when\w+|never/g);
    expect(functions).toEqual([on ? "whenOn" : "whenOff", ...(less ? ["whenLess"] : [])]);
  }
});

test("pruning a lone return, which is shorter than the branch that replaces it, loses nothing", async () => {
  const glsl = `${DECLARATIONS} void main() { if (!ON) return; numbers[0] = 1; }`;
  expectValid(prune(specialize((await library.compile({ name: "a.comp", glsl })).code, new Map())));
});
