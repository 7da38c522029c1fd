import { beforeAll, describe, expect, test } from "bun:test";
import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { filesUnder } from "../../engine/cli/pack/files.ts";
import { dracoFile, meshoptFile } from "../assets/compressed-fixtures.ts";
import { findFire, findHeroPips, showsArena } from "../end-to-end/game-pictures.ts";
import { environmentWithoutDisplay } from "../support/display.ts";
import { folderWith } from "../support/files.ts";
import { findPixels, pixelAt, readPng } from "../support/pixels.ts";
import { CLI, runProgram } from "../support/processes.ts";

const results = folderWith();
const result = (name) => join(results, name);
const FINE = { code: 0, stderr: "" };

/** A working folder whose settings would break any game that read them. */
const elsewhere = folderWith({ ".env": "BUNSEN_VULKAN=/absent\n", "bunfig.toml": 'preload = ["./absent.ts"]\n' });

async function bunIn(cwd, first, ...words) {
  const run = await runProgram(first, words, { cwd });
  if (run.code !== 0) throw new Error(run.output);
  return run;
}

async function newProject(name, template) {
  const parent = folderWith();
  await bunIn(parent, CLI, "new", name, "--template", template);
  return join(parent, name);
}

/** Packs a project, and moves the output away from it. */
async function ship(project) {
  const { stdout } = await bunIn(project, "run", "pack");
  const folder = join(folderWith(), "a player's gämes");
  renameSync(join(project, "dist"), folder);
  return { folder, stdout };
}

/** Nothing is inherited. The default of `env` only keeps the caches out of the user's home. */
async function play(executable, flags, env = { HOME: folderWith() }) {
  const child = Bun.spawn([executable, ...flags], { env, cwd: elsewhere, stderr: "pipe", timeout: 120_000 });
  const [stdout, stderr, code] = await Promise.all([child.stdout.text(), child.stderr.text(), child.exited]);
  return { stdout, stderr, code };
}

/** Loads compressed models, replaces the tone mapping, and compiles a shader that is declared and one that is not. */
const UNUSUAL_GAME = `
  import { Assets, Camera, createApp, defaults, defineSystem } from "bunsen";
  import { compileShader } from "bunsen/gpu";
  const parse = JSON.parse;
  JSON.parse = (text) => (text.includes("accessors") && console.log("decoded on the main thread"), parse(text));
  const load = defineSystem("load", "startup", async ({ world }) => {
    world.spawn(Camera);
    for (const name of ["draco.glb", "meshopt.glb"]) console.log((await world.resource(Assets).loadModel(name)) && name);
    for (const SIZE of [2, 3]) await compileShader("sum.comp", { SIZE });
  });
  if (import.meta.main) await createApp({ title: "Unusual", plugins: [defaults()], systems: [load] }).run();`;

describe("a new game", () => {
  const flags = ["--headless", "--frames=20", "--size=320x180"];
  let [game, unusual, failed, afterFailure] = [];

  beforeAll(async () => {
    const project = await newProject("Zoë's Game", "3d");
    await bunIn(project, "run", "test");
    await bunIn(project, "run", "game", ...flags, "--screenshot", result("source.png"));
    game = await ship(project);

    const write = (name, contents) => writeFileSync(join(project, name), contents);
    write("game/main.ts", UNUSUAL_GAME);
    write("assets/draco.glb", dracoFile().glb());
    write("assets/meshopt.glb", meshoptFile("EXT_meshopt_compression").glb());
    write(
      "shaders/tonemap.frag",
      `${readFileSync("shaders/tonemap.frag", "utf8").replace("void main", "void usual")}
      void main() { usual(); outColor = vec4(1, 0, 1, 1); }`,
    );
    write("shaders/sum.comp", "layout(local_size_x = SIZE) in; void main() {}");
    write("shaders/variants.json", '[{ "shader": "sum.comp", "defines": { "SIZE": 2 } }]');
    unusual = { folder: join(folderWith(), "out") };
    await bunIn(project, "run", "pack", "--out", unusual.folder);
    write("shaders/broken.frag", "\nvoid main() { oops }");
    failed = await runProgram("run", ["pack", "--out", unusual.folder], { cwd: project });
    afterFailure = readdirSync(join(unusual.folder, ".."));
    rmSync(project, { recursive: true });
  });

  test("packed and moved, it draws the same picture with no project and an empty environment", async () => {
    const run = await play(join(game.folder, "zoë-s-game"), [...flags, "--screenshot", result("packed.png")], {});
    // A shader that had to be compiled would have given a warning.
    expect(run).toMatchObject(FINE);
    const [packed, source] = await Promise.all(["packed.png", "source.png"].map((name) => readPng(result(name))));
    const isGrass = (red, green, blue) => green > 1.2 * red && green > 1.2 * blue;
    expect(findPixels(packed, isGrass).share).toBeGreaterThan(0.1);
    // Only the environment can choose another driver, which would round in other ways.
    const differing = packed.pixels.filter((value, at) => Math.abs(value - source.pixels[at]) > 16);
    expect(differing.length / packed.pixels.length).toBeLessThan(0.001);
  });

  test("it comes with its licences and the libraries that it needs are named, with no sources", () => {
    const files = filesUnder(game.folder);
    expect(files.filter((file) => /\.(ts|js|glsl|vert|frag|comp)$/.test(file))).toEqual([]);
    for (const license of ["bunsen/LICENSE", "bun/LGPL", "bitecs", "gl-matrix", "LICENSE_FONT", "skia.txt"])
      expect(files.filter((file) => file.startsWith("licenses/")).join()).toContain(license);
    for (const text of [game.stdout, readFileSync(join(game.folder, "README.txt"), "utf8")]) {
      expect(text).toMatch(/libvulkan[\s\S]*libSDL2-[\s\S]*beside the executable are used first/);
      expect(text).not.toContain("mixer");
    }
  });

  test("live editing and the overlay are not in the executable", () => {
    const executable = readFileSync(join(game.folder, "zoë-s-game"));
    const has = (name) => executable.includes(`function ${name}(`);
    expect(["tracePlugin", "liveCodePlugin", "inspectorPlugin"].filter(has)).toEqual(["tracePlugin"]);
  });

  test("a broken shader fails the pack with its file and line", () => {
    expect(failed).toMatchObject({ code: 1, stderr: expect.stringMatching(/shaders\/broken\.frag:2: /) });
    expect(afterFailure).toEqual(["out"]);
  });

  test("Draco, meshopt, the worker and an override all work, and only an undeclared variant is compiled", async () => {
    const words = ["--headless", "--frames=2", "--size=32x32", "--quality=high", "--screenshot", result("pink.png")];
    const { code, stdout, stderr } = await play(join(unusual.folder, "unusual"), words);
    expect({ code, stdout }).toEqual({ code: 0, stdout: "draco.glb\nmeshopt.glb\n" });
    expect(stderr).toMatch(/^warning: .*variants\.json: {"shader":"sum\.comp","defines":{"SIZE":3}}\n$/);
    expect(pixelAt(await readPng(result("pink.png")), 16, 16).slice(0, 3)).toEqual([255, 0, 255]);
  });
});

describe("the packed sample", () => {
  const flags = ["--headless", "--autoplay", "--frames=150", "--size=320x180", "--quality=low"];
  const reportOf = (name) => Bun.file(result(name)).json();
  let [folder, link] = [];

  beforeAll(async () => {
    const project = await newProject("Last Light", "last-light");
    await bunIn(project, "run", "game", ...flags, "--report", result("source.json"));
    ({ folder } = await ship(project));
    rmSync(project, { recursive: true });
    link = join(folderWith(), "play");
    symlinkSync(join(folder, "last-light"), link);
  });

  test("through a link it plays as its source does, with physics, sound, a trace and a recording", async () => {
    const before = filesUnder(folder);
    const env = { HOME: folderWith(), SDL_AUDIODRIVER: "disk", SDL_DISKAUDIOFILE: result("sound.raw") };
    const files = ["report", "trace", "record"].flatMap((flag) => [`--${flag}`, result(flag)]);
    const run = await play(link, [...flags, ...files, "--validate", "--screenshot", result("match.png")], env);
    expect(run.code).toBe(0);
    expect(run.stderr).not.toMatch(/^(warning|error):/m);
    const { stateHash } = await reportOf("source.json");
    expect(await reportOf("report")).toMatchObject({ stateHash, validationErrors: 0, leakedObjects: 0 });
    expect(readFileSync(result("trace"), "utf8")).toMatch(/physics/i);
    expect(readFileSync(result("sound.raw")).filter(Boolean).length).toBeGreaterThan(10_000);
    const picture = await readPng(result("match.png"));
    expect(showsArena(picture)).toBe(true);
    for (const find of [findFire, findHeroPips]) expect(find(picture).share).toBeGreaterThan(0);

    const replay = ["--headless", "--replay", result("record"), "--report", result("replayed")];
    expect(await play(link, replay)).toMatchObject(FINE);
    expect((await reportOf("replayed")).stateHash).toBe(stateHash);
    expect(filesUnder(folder)).toEqual(before);
  });

  test("its title is drawn as the checkout draws it", async () => {
    const words = (name) => ["--headless", "--frames=2", "--size=320x180", "--screenshot", result(name)];
    expect(await play(link, words("title.png"))).toMatchObject(FINE);
    const env = { ...environmentWithoutDisplay(), BUNSEN_DATA: folderWith() };
    expect(await runProgram("game/main.ts", words("expected.png"), { env })).toMatchObject(FINE);
    const [packed, source] = await Promise.all(["title.png", "expected.png"].map((name) => readPng(result(name))));
    const isLetter = (red, green, blue) => red > 240 && green > 190 && blue < 170;
    expect(findPixels(packed, isLetter).share).toBeGreaterThan(0.005);
    expect(findPixels(packed, isLetter).share).toBeCloseTo(findPixels(source, isLetter).share, 3);
  });

  const loader = ["x86_64", "aarch64"].map((cpu) => `/usr/lib/${cpu}-linux-gnu/libvulkan.so.1`).find(existsSync);
  test.skipIf(!loader)("a library beside the executable is the one that is loaded", async () => {
    copyFileSync(loader, join(folder, "libvulkan.so.1"));
    const { code, stderr } = await play(link, ["--headless", "--frames=1", "--size=32x32"], {
      HOME: folderWith(),
      LD_DEBUG: "libs",
    });
    expect(code).toBe(0);
    expect(stderr.match(/(?<=calling init: ).*libvulkan\.so.*/g)).toEqual([join(folder, "libvulkan.so.1")]);
  });
});
