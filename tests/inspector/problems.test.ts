// What breaks in a live game is shown, and closes nothing.
import { describe, expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Camera, CustomPasses, createApp, postEffect, sketch } from "bunsen";
import * as fc from "fast-check";
import { layOutBanner, wrapLine } from "../../engine/app/inspector/banner-text.ts";
import { Canvas } from "../../engine/render/canvas.ts";
import { shareStage, startStage } from "../render/stage.ts";
import { folderWith } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";
import { findPixels, pixelAt } from "../support/pixels.ts";
import { until } from "../support/until.ts";
import { bannerShare, LIVE } from "./support.ts";

const fill = (color) => `layout(location = 0) out vec4 color;\nvoid main() { color = vec4(${color}, 1); }`;
const surface = (color) => `void surface(inout Surface s) {\n  s.baseColor = ${color};\n}`;
const [WHITE, GREEN, BLACK] = ["255,255,255", "0,255,0", "0,0,0"];

describe("in a game that is being edited", () => {
  const root = folderWith({ "shaders/tint.frag": fill("nonsense"), "shaders/skin.glsl": surface("nonsense") });
  const save = (name, text) => writeFileSync(join(root, "shaders", name), text);
  let stage = null;
  shareStage(
    (shared) => {
      stage = shared;
      noteSave();
    },
    { root, flags: LIVE, size: "240x240" },
  );
  const noteSave = () => stage.world.resource(Canvas).faults.saved();
  const centre = async () => pixelAt(await stage.picture(), 120, 120).join();
  const expectProblem = (pattern) => {
    expect(stage.problems.messages).toEqual([expect.stringMatching(pattern)]);
    expect(stage.log.errors.splice(0)).toEqual(stage.problems.messages);
  };

  test("a problem is written along the bottom until it is cleared, and its GPU objects go with it", async () => {
    stage.spawnWall({ unlit: true });
    const show = async () => {
      stage.problems.report("test", "a.ts:1: no");
      const picture = await stage.picture();
      expectProblem("a.ts:1: no");
      stage.problems.clear("test");
      return picture;
    };
    const picture = await show();
    expect(bannerShare(picture)).toBeGreaterThan(0.1);
    expect(pixelAt(picture, 120, 120).join()).toBe(WHITE);
    const foot = { width: 240, height: 30, pixels: picture.pixels.subarray(-240 * 30 * 4) };
    expect(findPixels(foot, (_, green) => green > 128).share).toBeGreaterThan(0.01);
    expect(bannerShare(await stage.picture())).toBe(0);
    const objects = stage.gpu().countObjects();
    await show();
    await stage.step();
    expect(stage.gpu().countObjects()).toBe(objects);
  });

  test("a pass whose shader does not load is skipped until a good save, and a later bad save is shown too", async () => {
    stage.spawnWall({ unlit: true });
    const pass = postEffect({ shader: "tint.frag" });
    stage.world.resource(CustomPasses).add(pass);
    expect(await centre()).toBe(WHITE);
    expectProblem(/tint\.frag:2: .*nonsense.*\n.*is skipped/s);
    save("tint.frag", fill("0, 1, 0"));
    await until("green", async () => (await centre()) === GREEN);
    expect(stage.problems.messages).toEqual([]);
    save("tint.frag", fill("rubbish"));
    await until("a problem", () => stage.problems.size > 0);
    expectProblem(/tint\.frag:2: .*rubbish/);
    expect(await centre()).toBe(GREEN);
    stage.world.resource(CustomPasses).remove(pass);
    await stage.step();
    expect(stage.problems.messages).toEqual([]);
  });

  test("a material whose shader does not load is drawn as a standard one until a good save", async () => {
    stage.spawnWall({ unlit: true, shader: "skin.glsl", alphaMode: "mask", uniforms: {} });
    expect(await centre()).toBe(WHITE);
    expectProblem(/skin\.glsl:2: .*nonsense/);
    save("skin.glsl", surface("vec3(0, 1, 0)"));
    await until("green", async () => (await centre()) === GREEN);
    expect(stage.problems.messages).toEqual([]);
  });

  test("a missing shader stops being a problem when its material goes", async () => {
    stage.spawnWall({ shader: "typo.glsl" });
    await stage.step();
    expectProblem(/^A material's shader is typo\.glsl/);
    stage.clear();
    await stage.step();
    expect(stage.problems.messages).toEqual([]);
  });

  test.each(["start", "hdr", "display", "overlay"])("a pass at %s that throws is skipped until a save", async (at) => {
    stage.spawnWall({ unlit: true });
    let calls = 0;
    const fail = () => {
      throw new Error(`call ${++calls}`);
    };
    const pass = { name: "clumsy", at, setup: () => (frame) => (frame.draw ? frame.draw(fail) : fail()) };
    stage.world.resource(CustomPasses).add(pass);
    expect([await centre(), await centre()]).toEqual([WHITE, WHITE]);
    expectProblem(/problems\.test\.ts:\d+.*call 1\n.*"clumsy" is skipped/s);
    noteSave();
    await stage.step();
    expectProblem("call 2");
    stage.world.resource(CustomPasses).remove(pass);
    await stage.step();
    expect(stage.problems.messages).toEqual([]);
  });

  test("a world that cannot be drawn leaves the banner, and is drawn again once it can be", async () => {
    stage.spawnWall({ unlit: true });
    stage.world.set(stage.camera, Camera, { far: -1 });
    expect(await centre()).toBe(BLACK);
    expect(bannerShare(await stage.picture())).toBeGreaterThan(0.1);
    expectProblem("A camera cannot see");
    stage.world.set(stage.camera, Camera, { far: 200 });
    expect(await centre()).toBe(WHITE);
    expect(stage.problems.messages).toEqual([]);
  });
});

test("a headless run in which nothing has been saved ends at a shader that does not load", async () => {
  using stage = await startStage({ root: folderWith({ "shaders/tint.frag": fill("nonsense") }), flags: LIVE });
  stage.world.resource(CustomPasses).add(postEffect({ shader: "tint.frag" }));
  await expect(stage.step()).rejects.toThrow(/tint\.frag:2: .*nonsense/);
});

test("a sketch whose painter throws inside a pass shows the banner, and a new painter mends it", async () => {
  const painter = (record) => (gpu) => (target) => gpu.renderPass({ color: { target, clear: [0, 1, 0, 1] } }, record);
  const plugins = sketch(painter((pass) => void pass.draw(3))); // a tail call would leave no line in the stack
  const log = recordingLog();
  const app = await createApp({ plugins, log }).start(["--headless", "--validate", "--size=240x240", ...LIVE]);
  {
    using _app = app;
    app.world.resource(Canvas).faults.saved();
    for (let frame = 0; frame < 2; frame++) await app.step();
    expect(bannerShare(await app.screenshot())).toBeGreaterThan(0.1);
    expect(log.errors).toEqual([expect.stringMatching(/problems\.test\.ts:\d+.*has no pipeline/)]);
    sketch(painter(() => {}))[1].reload(app.world);
    await app.step();
    expect(pixelAt(await app.screenshot(), 120, 230).join()).toBe(GREEN);
  }
  expect(app.report()).toMatchObject({ validationErrors: 0, leakedObjects: 0 });
});

test("lines break between words, and within one that is too long", () => {
  expect(wrapLine("one two three abcdefghij", 7)).toEqual(["one two", "three", "abcdefg", "hij"]);
});

test("wrapping loses nothing but spaces, and the banner keeps within its grid", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "é", "😀", " ", "/") });
  const side = fc.integer({ min: 1, max: 12 });
  const holds = (messages, columns, rows) => {
    for (const line of messages)
      expect(wrapLine(line, columns).join("").replaceAll(" ", "")).toBe(line.replaceAll(" ", ""));
    const laid = layOutBanner(messages, columns, rows);
    expect(laid.length).toBeLessThanOrEqual(rows);
    for (const row of laid) expect([...row.text].length).toBeLessThanOrEqual(columns);
  };
  fc.assert(fc.property(fc.array(text), side, side, holds), { seed: 1 });
});

test("a long message does not hide the next", () => {
  const rows = layOutBanner(["a\n".repeat(50), "second"], 40, 4).map(({ text }) => text);
  expect(rows).toEqual(["a", "a", "second", "… the rest is in the terminal"]);
});
