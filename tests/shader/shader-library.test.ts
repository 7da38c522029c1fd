import { afterAll, expect, spyOn, test } from "bun:test";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GlslangCompiler } from "../../engine/shader/glslang-compiler.ts";
import { ENGINE_SHADERS, ShaderError, ShaderLibrary } from "../../engine/shader/shader-library.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";

const library = new ShaderLibrary({ folders: [], cacheFolder: false });
afterAll(() => library[Symbol.dispose]());

const EMPTY = { name: "empty.vert", glsl: "void main() {}" };
const SIZED = { name: "sized.comp", glsl: "layout(local_size_x = SIZE) in; void main() {}" };
const GEOMETRY = {
  name: "a.geom",
  glsl: `layout(points) in; layout(points, max_vertices = 1) out;
    layout(location = 1) in Vertex { vec2 uv; } vertices[]; void main() {}`,
};

async function withPath(path: string, body: () => Promise<unknown>): Promise<void> {
  const before = process.env.PATH;
  process.env.PATH = path;
  await body().finally(() => {
    process.env.PATH = before;
  });
}

test("the engine's shaders are in the package", () => {
  expect(ENGINE_SHADERS).toBe(join(projectRoot, "shaders"));
});

test("the first folder that has a file wins, and each call reads the disk", async () => {
  const root = folderWith({ "game/other": "", "engine/a.comp": SIZED.glsl });
  using own = new ShaderLibrary({ folders: ["absent", "game", "engine"].map((name) => join(root, name)) });
  expect((await own.compile("a.comp", { SIZE: 2 })).reflection.workgroupSize).toEqual([2, 1, 1]);
  writeFileSync(join(root, "game/a.comp"), SIZED.glsl.replace("_x", "_y"));
  expect((await own.compile("a.comp", { SIZE: 2 })).reflection.workgroupSize).toEqual([1, 2, 1]);
  await expect(own.compile("b.comp")).rejects.toThrow(join(root, "engine/b.comp"));
});

test.each([
  ["a.vert", "", "a.vert:1: the shader has no main() function"],
  ["a.vert", "void other() {}", "a.vert:1: the shader has no main() function"],
  ["a.glsl", "void main() {}", "a.glsl:1: the name must end in its stage"],
  ["a.vert", "\n\nvoid main() {", "a.vert:3: syntax error"],
])("%s holding %j is a ShaderError", async (name, glsl, message) => {
  const error = await library.compile({ name, glsl }).catch((error) => error);
  expect(error).toBeInstanceOf(ShaderError);
  expect(error.message).toStartWith(message);
});

test("a define that is true is 1, and one that is false is undefined", async () => {
  const source = { ...SIZED, glsl: `#if defined(OFF) || OFF\n#error\n#endif\n${SIZED.glsl}` };
  const { reflection } = await library.compile(source, { SIZE: "ON + TWO", ON: true, OFF: false, TWO: 2 });
  expect(reflection.workgroupSize).toEqual([3, 1, 1]);
});

test.each([{ "A\n#error": 1 }, { "": 1 }, { GL_X: 1 }, { A: "1\n#error" }, { A: "1 \\" }, { A: "/*" }, { A: NaN }])(
  "the define %j is refused",
  (defines) => expect(library.compile(EMPTY, defines)).rejects.toThrow(/cannot (name a define|be)/),
);

test("errors and crashes leave nothing behind for the next shader", async () => {
  const { hash } = await library.compile(EMPTY);
  for (let round = 0; round < 100; round++) {
    await expect(library.compile({ name: "a.vert", glsl: `int x = y${round};` })).rejects.toThrow(`'y${round}'`);
    expect((await library.compile(EMPTY)).hash).toBe(hash);
  }
  const deep = { name: "a.vert", glsl: `void main() { float y; y${"+y".repeat(200_000)}; }` };
  const [crashed, next] = await Promise.allSettled([library.compile(deep), library.compile(EMPTY)]);
  expect(crashed.reason.message).toContain("a.vert:1: the compiler crashed");
  expect(next.value.hash).toBe(hash);
});

test("a compilation that takes too long is given up", async () => {
  using hasty = new ShaderLibrary({ folders: [], cacheFolder: false, timeoutSeconds: 0.001 });
  await expect(hasty.compile(EMPTY)).rejects.toThrow("did not finish in 0.001 s");
});

test("disposal rejects what is under way and what comes later", async () => {
  const own = new ShaderLibrary({ folders: [], cacheFolder: false });
  const pending = own.compile(EMPTY);
  await Bun.sleep(0);
  own[Symbol.dispose]();
  await expect(pending).rejects.toThrow("disposed");
  await expect(own.compile(EMPTY)).rejects.toThrow("disposed");
});

test("the compiler runs once for equal requests, and again only if the cache is damaged", async () => {
  using compiles = spyOn(GlslangCompiler.prototype, "compile");
  const cacheFolder = folderWith();
  using first = new ShaderLibrary({ folders: [], cacheFolder });
  const [{ hash }] = await Promise.all([first.compile(EMPTY), first.compile(EMPTY)]);
  using second = new ShaderLibrary({ folders: [], cacheFolder });
  expect((await second.compile(EMPTY)).hash).toBe(hash);
  expect(compiles).toHaveBeenCalledTimes(1);

  const entry = join(cacheFolder, readdirSync(cacheFolder)[0]);
  const whole = readFileSync(entry);
  compiles.mockResolvedValue({ code: (await first.compile(EMPTY)).code, output: "" });
  for (const damaged of ["", whole.subarray(0, -4), whole.with(0, 0), whole.with(60, whole[60] ^ 1)]) {
    writeFileSync(entry, damaged);
    using later = new ShaderLibrary({ folders: [], cacheFolder });
    expect((await later.compile(EMPTY)).hash).toBe(hash);
    expect(readFileSync(entry)).toEqual(whole);
  }
  expect(compiles).toHaveBeenCalledTimes(5);
});

test("a cache that cannot be written costs one warning", async () => {
  const log = recordingLog();
  using own = new ShaderLibrary({ folders: [], cacheFolder: join(folderWith({ file: "" }), "file/cache"), log });
  await own.compile(EMPTY);
  await own.compile(SIZED, { SIZE: 1 });
  expect(log.warnings).toEqual([expect.stringContaining("part of the path is not a folder")]);
});

test.skipIf(!Bun.which("glslc"))("glslc compiles the other stages, with errors in the same form", async () => {
  expect((await library.compile(GEOMETRY)).reflection).toMatchObject({
    stage: "geometry",
    inputs: [{ name: "uv", location: 1 }],
  });
  const control = await library.compile({ name: "a.tesc", glsl: "layout(vertices = 3) out; void main() {}" });
  expect(control.reflection).toMatchObject({ stage: "tessellationControl", inputs: [], outputs: [] });
  await expect(library.compile({ name: "a.tese", glsl: "\n\nint x = y;" })).rejects.toThrow("a.tese:3: 'y'");
});

test("a missing glslc comes with a remedy", async () => {
  using own = new ShaderLibrary({ folders: [], compiler: "glslc" });
  await withPath(folderWith(), async () => expect(own.compile(EMPTY)).rejects.toThrow("To install it:"));
});

test("a glslc that hangs is ended", async () => {
  const folder = folderWith({ glslc: `#!/bin/sh\n[ "$1" = --version ] || exec ${Bun.which("sleep")} 600\n` });
  chmodSync(join(folder, "glslc"), 0o755);
  using own = new ShaderLibrary({ folders: [], timeoutSeconds: 0.2 });
  await withPath(folder, async () => expect(own.compile(GEOMETRY)).rejects.toThrow("did not finish"));
});

test.skipIf(!Bun.which("spirv-val"))("the code is valid for Vulkan 1.2", async () => {
  const glsl = "layout(binding = 0) buffer B { vec4 v[]; }; void main() { if (v[0].x > 0) discard; }";
  const { code } = await library.compile({ name: "a.frag", glsl });
  const file = join(folderWith({ "a.spv": code }), "a.spv");
  expect(Bun.spawnSync(["spirv-val", "--target-env", "vulkan1.2", file]).exitCode).toBe(0);
});

test("a compiled executable waits for its shader, then exits although the worker and a watch are idle", async () => {
  const cwd = folderWith({
    "main.ts": `import { ShaderLibrary } from ${JSON.stringify(join(projectRoot, "engine/shader/shader-library.ts"))};
      const library = new ShaderLibrary({ folders: ["."], cacheFolder: false });
      library.watch("a.frag", () => {});
      library.compile("a.frag").then(({ reflection }) => console.log(reflection.stage));`,
    "a.frag": EMPTY.glsl,
  });
  await Bun.$`${process.execPath} build --compile --minify main.ts --outfile game`.cwd(cwd).quiet();
  expect(await Bun.$`./game`.cwd(cwd).text()).toBe("fragment\n");
});

test("a library that found everything in its cache starts the compiler only when it is warmed up, and once", async () => {
  const { code } = await library.compile(EMPTY);
  const cacheFolder = folderWith();
  using compiles = spyOn(GlslangCompiler.prototype, "compile");
  compiles.mockResolvedValueOnce({ code, output: "" });
  using first = new ShaderLibrary({ folders: [], cacheFolder });
  await first.compile(EMPTY);
  compiles.mockClear();
  using second = new ShaderLibrary({ folders: [], cacheFolder });
  await second.compile(EMPTY);
  expect(compiles).not.toHaveBeenCalled();
  for (let count = 0; count < 2; count++) {
    second.warmUp();
    await Bun.sleep(0);
  }
  expect(compiles).toHaveBeenCalledTimes(1);
});
