import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { spy } from "../support/fake-layer.ts";
import { folderWith } from "../support/files.ts";
import { COVER, openGpu, texels } from "../support/gpu.ts";
import { until } from "../support/until.ts";

/** `declarations` are on line 2, and `expression` on line 4. */
const shader = (expression, declarations = "") =>
  `layout(location = 0) out vec4 color;\n${declarations}\nvoid main() {\n  color = ${expression};\n}\n`;
const [RED, GREEN, BLUE] = ["255,0,0,255", "0,255,0,255", "0,0,255,255"];
const LOOK = "layout(binding = 0) uniform Look { vec4 tint; };";

async function openProject(files, options = {}) {
  const folder = folderWith({ "cover.vert": COVER.glsl, ...files });
  const calls = spy();
  const gpu = await openGpu({ shaderFolders: [folder], hotReload: true, layers: [calls], ...options });
  const drawing = (pipeline, bindings) => (color) =>
    gpu.renderPass({ color }, (pass) => pass.use(pipeline).bind(bindings).draw(3));
  /** Runs a frame, which stays in flight, and returns the colour that it drew. */
  const shown = (pipeline, bindings = {}) => {
    const [texel] = texels(gpu.capture(drawing(pipeline, bindings)).pixels);
    gpu.frame(drawing(pipeline, bindings));
    return texel.join();
  };
  return Object.assign(gpu, {
    calls,
    shown,
    folder,
    save: (name, text) => writeFileSync(join(folder, name), text),
    load: async (fragment) => gpu.own(await gpu.createGraphicsPipeline({ vertex: "cover.vert", fragment })),
    shows: (color, pipeline, bindings) => until(color, () => shown(pipeline, bindings) === color),
  });
}

test("saving a shader or an include rebuilds just the pipelines that use it, with their variants", async () => {
  const included = shader("TINT", '#include "tint.glsl"');
  const files = {
    "a.frag": included,
    "b.frag": shader("vec4(0, 0, 1, 1)"),
    "tint.glsl": "#define TINT vec4(1, 0, 0, 1)",
  };
  using gpu = await openProject(files);
  const [first, second] = [await gpu.load("a.frag"), await gpu.load("b.frag")];
  const variant = first.variant({ cull: "back" });
  gpu.calls.take();

  gpu.save("tint.glsl", "#define TINT vec4(0, 1, 0, 1)");
  const seen = [];
  await until("the new colour", () => seen.push(gpu.shown(variant)) && seen.at(-1) === GREEN);
  // The old pipeline drew while the new one compiled.
  expect([...new Set(seen)]).toEqual([RED, GREEN]);
  expect([gpu.shown(first), gpu.shown(second)]).toEqual([GREEN, BLUE]);
  expect(gpu.calls.take(/vkCreateGraphicsPipelines/)).toHaveLength(2);

  gpu.save("b.frag", shader("vec4(1, 1, 0, 1)"));
  await gpu.shows("255,255,0,255", second);
  expect(gpu.calls.take(/vkCreateGraphicsPipelines/)).toHaveLength(1);
  expect(gpu.statistics).toMatchObject({ shaderReloads: 2, failedReloads: 0 });
});

test("a reload may change the bindings", async () => {
  using gpu = await openProject({ "a.frag": shader("tint", LOOK) });
  const pipeline = await gpu.load("a.frag");
  const picture = gpu.own(gpu.createTexture({ width: 1, height: 1, data: new Uint8Array([0, 255, 0, 255]) }));
  const bindings = { Look: { tint: [1, 0, 0, 1] }, picture };
  expect(gpu.shown(pipeline, bindings)).toBe(RED);
  gpu.save("a.frag", shader("texture(picture, vec2(0))", "layout(set = 1, binding = 3) uniform sampler2D picture;"));
  await gpu.shows(GREEN, pipeline, bindings);
});

test("reloads that each change the layout leave no objects behind", async () => {
  using gpu = await openProject({ "a.frag": shader("tint", LOOK) });
  const pipeline = await gpu.load("a.frag");
  const bindings = { Look: { tint: [1, 0, 0, 1] } };
  for (let frame = 0; frame < 2; frame++) gpu.shown(pipeline, bindings);
  const objects = gpu.countObjects();
  for (let binding = 1; binding <= 4; binding++) {
    gpu.save("a.frag", shader(binding % 2 ? "tint.grba" : "tint", LOOK.replace("0", binding)));
    await gpu.shows(binding % 2 ? GREEN : RED, pipeline, bindings);
  }
  expect(gpu.countObjects()).toBe(objects);
});

test("each kind of bad save keeps the last good shader and says where, and a good save recovers", async () => {
  using gpu = await openProject({ "a.frag": shader("vec4(1, 0, 0, 1)") }, { shaderCompiler: "auto" });
  const pipeline = await gpu.load("a.frag");
  const saves = [
    [shader("nonsense"), /a\.frag:4: .*nonsense/],
    [shader("normal", "layout(location = 5) in vec4 normal;"), /a\.frag:2: .*normal.*cover\.vert writes nothing/],
    [shader("tint", LOOK), /a\.frag:2: the shader uses "Look", but the pass binds nothing/],
    [shader("tint", "layout(push_constant) uniform Push { vec4 tint; };"), /a\.frag:2: Push\.tint .*has no value/],
  ];
  for (const [text, message] of saves) {
    gpu.save("a.frag", text);
    await until("an error", () => {
      expect(gpu.shown(pipeline)).toBe(RED);
      return gpu.log.errors.length > 0;
    });
    const errors = gpu.log.errors.splice(0);
    expect(errors).toEqual([expect.stringMatching(message)]);
    expect(errors[0]).toStartWith(gpu.folder);
  }
  gpu.save("a.frag", shader("vec4(0, 1, 0, 1)"));
  await gpu.shows(GREEN, pipeline);
  expect(gpu.statistics).toMatchObject({ shaderReloads: 1, failedReloads: saves.length });
});

test("a reload that suits one pass and not another is taken back", async () => {
  using gpu = await openProject({ "a.frag": shader("vec4(1, 0, 0, 1)") });
  const pipeline = await gpu.load("a.frag");
  gpu.save("a.frag", shader("tint", LOOK));
  await gpu.shows(GREEN, pipeline, { Look: { tint: [0, 1, 0, 1] } });
  expect(gpu.shown(pipeline)).toBe(RED);
  expect(gpu.statistics).toMatchObject({ shaderReloads: 0, failedReloads: 1 });
});

test("a mistake of the caller's own does not cost a good reload", async () => {
  using gpu = await openProject({ "a.frag": shader("tint", LOOK) });
  const pipeline = await gpu.load("a.frag");
  gpu.save("a.frag", shader("tint.grba", LOOK));
  await until("the rebuild", () => gpu.statistics.pipelinesCreated === 2);
  expect(() => gpu.shown(pipeline)).toThrow('uses "Look"');
  expect(gpu.shown(pipeline, { Look: { tint: [1, 0, 0, 1] } })).toBe(GREEN);
});

test("a compute shader reloads with a new workgroup size", async () => {
  const counting = (size) => `layout(local_size_x = ${size}) in; layout(binding = 0) buffer Count { uint count; };
    void main() { atomicAdd(count, 1); }`;
  using gpu = await openProject({ "count.comp": counting(4) });
  using pipeline = await gpu.createComputePipeline({ compute: "count.comp" });
  const threads = () => {
    using Count = gpu.createBuffer({ size: 4 });
    gpu.computePass({ writes: [Count] }, (pass) => pass.use(pipeline).bind({ Count }).dispatchThreads(10));
    return new Uint32Array(Count.read())[0];
  };
  expect(threads()).toBe(12);
  gpu.save("count.comp", counting(8));
  await until("two groups of eight", () => threads() === 16);
});

test("a storm of saves ends on the last one, and may be cut short by disposal", async () => {
  using gpu = await openProject({ "a.frag": shader("vec4(1)") });
  const pipeline = await gpu.load("a.frag");
  for (let save = 0; save < 30; save++) {
    gpu.save("a.frag", [shader(`vec4(${save}.0 / 30)`), "broken", shader(`tint * ${save}`, LOOK)][save % 3]);
    await Bun.sleep((save * 37) % 90);
    gpu.shown(pipeline, save % 2 ? { Look: { tint: [1, 1, 1, 1] } } : {});
  }
  gpu.save("a.frag", shader("vec4(0, 0, 1, 1)"));
  await gpu.shows(BLUE, pipeline);
  gpu.wait();
  expect(gpu.device.liveObjects().filter(({ kind }) => kind === "Pipeline").length).toBeLessThanOrEqual(2);
  gpu.save("a.frag", shader("vec4(0.5)"));
});

test("a file that is caught half written raises no error, and one that is put back is followed", async () => {
  const [red, green] = [shader("vec4(1, 0, 0, 1)"), shader("vec4(0, 1, 0, 1)")];
  using gpu = await openProject({ "a.frag": red });
  const pipeline = await gpu.load("a.frag");
  const saveInTwoSteps = async (first, second) => {
    await Bun.sleep(100);
    gpu.save("a.frag", first);
    await Bun.sleep(10);
    gpu.save("a.frag", second);
  };
  await saveInTwoSteps(green.slice(0, -10), green);
  await gpu.shows(GREEN, pipeline);
  await saveInTwoSteps(red, green);
  await Bun.sleep(100);
  await gpu.shows(GREEN, pipeline);
  expect(gpu.statistics.failedReloads).toBe(0);
});
