import { afterAll, expect, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { expandIncludes } from "../../engine/shader/expand-includes.ts";
import { type CompiledShader, ShaderError, ShaderLibrary } from "../../engine/shader/shader-library.ts";
import { SourceFiles } from "../../engine/shader/source-files.ts";
import { folderWith } from "../support/files.ts";

const engine = folderWith({ "shared.glsl": "const int SHARED = 2;", "lib/near.glsl": "const int NEAR = 3;" });
const library = new ShaderLibrary({ folders: [engine], cacheFolder: false });
afterAll(() => library[Symbol.dispose]());

type Files = Record<string, string | Uint8Array>;
const MAIN = "\nvoid main() {}\n";
const compile = (files: Files): Promise<CompiledShader> => library.compile(join(folderWith(files), "a.comp"));
const failure = (files: Files): Promise<string> =>
  compile(files).then(
    () => "no error",
    (error) => error.message,
  );

/** The value of a constant expression after some lines, read back through the workgroup size. */
async function evaluate(lines: string, expression: string, files: Files = {}): Promise<number> {
  const shader = await compile({ ...files, "a.comp": `${lines}\nlayout(local_size_x = ${expression}) in;${MAIN}` });
  return shader.reflection.workgroupSize[0];
}

test("quotes search beside the including file first, and angle brackets only the folders", async () => {
  const files = { "shared.glsl": "const int SHARED = 5;" };
  expect(await evaluate('#include "shared.glsl"', "SHARED", files)).toBe(5);
  expect(await evaluate("#include <shared.glsl>", "SHARED", files)).toBe(2);
  expect(await evaluate('  #  include "lib\\near.glsl" // Windows', "NEAR")).toBe(3);
});

test("includes in comments are ignored", async () => {
  expect(await evaluate('// #include "x"\n/*\n#include "x"\n*/\n// \\\n#include "x"', "1")).toBe(1);
});

test("comments and continuations inside a macro keep their meaning", async () => {
  expect(await evaluate("#define SUM 1 /* one\n more */ + \\\n 2", "SUM")).toBe(3);
});

test("a missing or broken include counts only in a branch that is taken", async () => {
  expect(await evaluate('#if 0\n#include "x"\n#include "bad"\n#include\n#endif', "1", { bad: "#endif" })).toBe(1);
  expect(await failure({ "a.comp": `#if 1\n\n#include "x"\n#endif${MAIN}` })).toMatch(/a\.comp:3: cannot find "x"/);
});

test.each([
  ["#pragma once", (body: string) => `#pragma once\n${body}`],
  ["a guard", (body: string) => `#ifndef B\n#define B\n${body}\n#endif`],
  ["a guard of an unusual shape", (body: string) => `#ifdef B\n#else\n#define B\n${body}\n#endif`],
])("%s survives an inactive include, a repeat and a cycle", async (_name, guard) => {
  const lines = '#if 0\n#include "b"\n#endif\n#include "b"\n#include "b"';
  expect(await evaluate(lines, "X", { b: guard('#include "b"\nconst int X = 4;') })).toBe(4);
});

test("a guard that is undefined again lets its file in again", async () => {
  const lines = '#include "b"\n#undef B\n#undef X\n#include "b"';
  expect(await evaluate(lines, "X", { b: "#ifndef B\n#define B\n#define X 4\n#endif" })).toBe(4);
});

test("#pragma once knows a file through a link", async () => {
  const folder = folderWith({ b: "#pragma once\nint x;", "a.comp": `#include "b"\n#include "link"${MAIN}` });
  symlinkSync("b", join(folder, "link"));
  await library.compile(join(folder, "a.comp"));
});

test("an error names the real file and line, whatever the file is called", async () => {
  const name = `dé "jà" vu\\1:2`;
  const folder = folderWith({
    [`${name}/a.comp`]: `/* one\ntwo */\n#version 450\n#if 0\n#include <shared.glsl>\n#endif\n#include "b c.glsl"${MAIN}`,
    [`${name}/b c.glsl`]: "#line 90\n#define A \\\n 1\n\nint x = /* \n */ nothing;",
  });
  const error = await library.compile(join(folder, name, "a.comp")).catch((error) => error);
  const file = join(folder, name, "b c.glsl");
  expect(error).toBeInstanceOf(ShaderError);
  expect(error.diagnostics[0]).toEqual({ file, line: 6, message: "'nothing' : undeclared identifier" });
  expect(error.message).toStartWith(`${file}:6: 'nothing'`);
});

test("every encoding and line end gives the same code", async () => {
  const text = `#version 450\n// größe 光\n#include <shared.glsl>\n#define A \\\n 1${MAIN}`;
  const { hash } = await compile({ "a.comp": text });
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  for (const saved of [windows, Buffer.from(windows, "utf16le"), Buffer.from(windows, "utf16le").swap16()]) {
    expect((await compile({ "a.comp": saved })).hash).toBe(hash);
  }
});

const numbered = (count: number, text: (index: number) => string): Files =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}`, text(index)]));
const twice = (index: number): string => (index < 30 ? `#include "${index + 1}"\n`.repeat(2) : "");

test.each([
  ["a cycle", { 0: '#include "1"', 1: '\n#include "0"' }, /1:2: the includes form a cycle: .*0 → .*1 → .*0/],
  ["a long chain", numbered(40, (index) => `#include "${index + 1}"`), /31:1: includes nest more than 32 deep/],
  ["a doubling of empty files", numbered(31, twice), /over 10000 includes/],
  ["a doubling of code", numbered(31, (index) => twice(index) + ";".repeat(999)), /over 512 KiB/],
  ["an open comment", { 0: "\n/* never" }, /0:2: this comment has no end/],
  ["an open conditional", { 0: "\n#ifdef A" }, /0:2: this #ifdef has no #endif/],
  ["a pasted no-break space", { 0: "int\u00a0x;" }, /0:1: the character U\+00A0/],
  ["a zero byte", { 0: "int x;\0" }, /0:1: the character U\+0000/],
])("%s is a clear error", async (_name, files, message) => {
  expect(await failure({ ...files, "a.comp": `#include "0"${MAIN}` })).toMatch(message);
});

test("a dense web of guarded headers stays small", async () => {
  const files = numbered(31, (index) => `#ifndef G${index}\n#define G${index}\n${twice(index)}int x${index};\n#endif`);
  expect(await evaluate('#include "0"', "1", files)).toBe(1);
});

test("any graph of includes reads its files in the order that a preprocessor would", async () => {
  const include = fc.record({ target: fc.nat(4), when: fc.constantFrom("always", "1", "0") });
  // Two guard names among five files, so that some collide.
  const header = fc.record({ guard: fc.constantFrom("once", "A", "B"), includes: fc.array(include, { maxLength: 3 }) });
  const property = fc.asyncProperty(fc.array(header, { minLength: 5, maxLength: 5 }), async (headers) => {
    const files = numbered(5, (index) => {
      const { guard, includes } = headers[index];
      const body = includes
        .map(({ target, when }) =>
          when === "always" ? `#include "${target}"` : `#if ${when}\n#include "${target}"\n#endif`,
        )
        .concat(`float file${index};`)
        .join("\n");
      return guard === "once" ? `#pragma once\n${body}` : `#ifndef ${guard}\n#define ${guard}\n${body}\n#endif`;
    });
    const expected: string[] = [];
    const defined = new Set<string | number>();
    const visit = (index: number): void => {
      const { guard, includes } = headers[index];
      if (defined.has(guard === "once" ? index : guard)) return;
      defined.add(guard === "once" ? index : guard);
      for (const { target, when } of includes) if (when !== "0") visit(target);
      expected.push(`file${index}`);
    };
    visit(0);
    visit(1);
    const main = `layout(push_constant) uniform Order {\n#include "0"\n#include "1"\n};${MAIN}`;
    const { reflection } = await compile({ ...files, "a.comp": main });
    expect(reflection.pushConstants.members.map(({ name }) => name)).toEqual(expected);
  });
  await fc.assert(property, { seed: 4, numRuns: 150 });
});

test("any text expands with one origin a line, or is a ShaderError", () => {
  const pieces = ["\n", "\r", "\\", "/*", "*/", "//", '"', "#", "#if A", "#else", "#endif", "#include ", "é", "x", " "];
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 20 }), (parts) => {
    try {
      const { glsl, origins } = expandIncludes({ name: "a.vert", glsl: parts.join("") }, new SourceFiles([]));
      expect(glsl).toMatch(/^[\n -~]*$/);
      expect(glsl.split("\n")).toHaveLength(origins.length + 1);
    } catch (error) {
      if (!(error instanceof ShaderError)) throw error;
    }
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});
