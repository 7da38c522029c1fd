// Bun does not check types, so a newcomer's slips must be caught when they run.
import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createApp, defaults, Input, MeshInstance, shapes, srgb } from "bunsen";
import { loadVulkan, makeVersion } from "bunsen/vulkan";
import { startRendering } from "../support/apps.ts";
import { folderWith } from "../support/files.ts";
import { COVER, openGpu, paint, vertex } from "../support/gpu.ts";
import { pixelAt } from "../support/pixels.ts";
import { until } from "../support/until.ts";

test.each([
  ["a CSS colour", () => srgb("#ff0000"), "a number such as 0xff8800"],
  ["a shape's sizes in a row", () => shapes.box(2, 2, 2), "takes an object with any of: width, height, depth"],
  ["a shape's unknown option", () => shapes.sphere({ size: 2 }), 'no option "size"'],
  ["a shape for a handle", () => MeshInstance({ mesh: shapes.box() }), "assets.addMesh"],
  ["one button for a list", () => new Input().bind({ left: "KeyA" }), '"left" needs a list'],
  ["a bare function for a system", () => createApp({ systems: [() => {}] }).start(), "defineSystem"],
  ["a plugin that was not called", () => createApp({ plugins: [defaults] }).start(), "defaults()"],
])("%s is explained", async (_, slip, message) => {
  await expect((async () => slip())()).rejects.toThrow(message);
});

test("slips on the GPU tier are explained", async () => {
  using gpu = await openGpu();
  const fragment = paint("vec4(1)");
  await expect(gpu.createGraphicsPipeline({ vertex: COVER, fragment, cullMode: "back" })).rejects.toThrow(
    'no option "cullMode"',
  );
  await expect(gpu.createGraphicsPipeline({ vertex: COVER.glsl, fragment })).rejects.toThrow("{ name, glsl }");
  expect(() => gpu.createBuffer({ data: [1, 2, 3] })).toThrow("must be a typed array");
  expect(() => gpu.createBuffer({ size: 4, usage: "vertex" })).toThrow('such as ["vertex"]');
  expect(() => gpu.frame(async () => {})).toThrow("async callback");
  expect(() => gpu.frame((color) => gpu.renderPass({ color }, async () => {}))).toThrow("async callback");

  const points = vertex(
    "layout(location = 0) in vec2 at; layout(location = 0) out vec2 uv; void main() { gl_Position = vec4(uv = at, 0, 1); }",
  );
  using pipeline = await gpu.createGraphicsPipeline({
    vertex: points,
    fragment,
    vertexBuffers: [{ attributes: { at: "vec2" } }],
  });
  using three = gpu.createBuffer({ size: 24 });
  const draw = (count) =>
    gpu.frame((color) => gpu.renderPass({ color }, (pass) => pass.use(pipeline).vertices(three).draw(count)));
  expect(draw(3)).toBe(true);
  expect(() => draw(6)).toThrow("has 24 bytes, which does not cover 48");
});

test("an object forgotten under several `using`s gives one error that names it", () => {
  const entry = loadVulkan();
  const leave = () => {
    using _ = entry;
    using instance = entry.createInstance({ applicationInfo: { apiVersion: makeVersion(1, 1) } });
    using device = instance
      .enumeratePhysicalDevices()[0]
      .createDevice({ queueCreateInfos: [{ queuePriorities: [1] }] });
    device.createFence({}).named("mine");
  };
  expect(leave).toThrow(/Cannot destroy Device .* before Fence "mine"/);
  for (const object of [...entry.liveObjects(), entry]) object[Symbol.dispose]();
  expect(entry.destroyed).toBe(true);
});

test("a tone mapper that uses nothing of what the engine offers works, at the start and after a save", async () => {
  const plain = (color) => `layout(location = 0) out vec4 c; void main() { c = vec4(${color}, 1); }`;
  const root = folderWith({ "shaders/tonemap.frag": plain("1, 0, 0") });
  using app = await startRendering({ root, flags: ["--live", "on"] });
  expect(pixelAt(await app.picture(), 0, 0)).toEqual([255, 0, 0]);
  writeFileSync(join(root, "shaders/tonemap.frag"), plain("0, 1, 0"));
  await until("green", async () => pixelAt(await app.picture(), 0, 0)[1] === 255);
});
