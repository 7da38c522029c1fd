import { expect, test } from "bun:test";
import * as vk from "../../engine/vulkan/index.ts";
import { withoutFeatures, withoutFormats } from "../support/fake-hardware.ts";
import { spy } from "../support/fake-layer.ts";
import { COVER, compute, expectNear, fragment, openGpu, paint, TINT, texels, vertex } from "../support/gpu.ts";
import { encodeSrgb } from "../support/pixels.ts";

const [RED, GREEN, BLUE] = [
  [1, 0, 0, 1],
  [0, 1, 0, 1],
  [0, 0, 1, 1],
];
const SOLID = fragment("layout(location = 0) out vec4 color; void main() { color = vec4(1, 0, 0, 1); }");
const TINTED = { vertex: COVER, fragment: TINT };
const target = (gpu, description = {}) =>
  gpu.own(gpu.createTexture({ width: 4, height: 2, format: "rgba8unorm", ...description }));

/** Draws into 4x2 pixels, and spells each row with the first of r, g and b that is lit. */
function sketch(gpu, record, description = {}) {
  const color = target(gpu);
  gpu.renderPass({ color, ...description }, record);
  const letters = texels(color.read())
    .map((texel) => "rgb."[texel.findIndex((value) => value > 127)])
    .join("");
  return `${letters.slice(0, 4)} ${letters.slice(4)}`;
}

test("a frame is sRGB with its top row first, and +Y is up", async () => {
  using gpu = await openGpu({ size: { width: 4, height: 2 } });
  using pipeline = await gpu.createGraphicsPipeline({ vertex: COVER, fragment: paint("vec4(uv, 0.002, 0.5)") });
  const picture = gpu.capture((color) => gpu.renderPass({ color }, (pass) => pass.use(pipeline).draw(3)));
  const expected = [0.25, 0.75].flatMap((v) => [1, 3, 5, 7].map((u) => [...[u / 8, v, 0.002].map(encodeSrgb), 255]));
  expectNear(texels(picture.pixels), expected);
});

test("viewports and scissors count from the top left", async () => {
  using gpu = await openGpu();
  using pipeline = await gpu.createGraphicsPipeline(TINTED);
  const drawn = sketch(gpu, (pass) => {
    pass.use(pipeline).scissor({ x: -1, y: 1, width: 2, height: 5 }).push({ tint: GREEN }).draw(3);
    pass.viewport({ x: 2, y: 0, width: 2, height: 1 }).push({ tint: RED }).draw(3);
  });
  expect(drawn).toBe("..rr g...");
});

test("counter-clockwise triangles are front faces", async () => {
  using gpu = await openGpu();
  using pipeline = await gpu.createGraphicsPipeline({ vertex: COVER, fragment: SOLID });
  const shows = (changes) => sketch(gpu, (pass) => pass.use(pipeline.variant(changes)).draw(3)) === "rrrr rrrr";
  expect([{ cull: "back" }, { cull: "front" }, { cull: "back", clockwise: true }].map(shows)).toEqual([
    true,
    false,
    false,
  ]);
});

test("each blend follows its formula", async () => {
  using gpu = await openGpu();
  using pipeline = await gpu.createGraphicsPipeline(TINTED);
  const color = target(gpu);
  const expected = {
    none: [0.4, 0, 0.2, 0.25],
    alpha: [0.1 + 0.15, 0.6, 0.05, 0.25 + 0.3],
    premultiplied: [0.4 + 0.15, 0.6, 0.2, 0.25 + 0.3],
    additive: [0.6, 0.8, 0.2, 0.4],
  };
  for (const [blend, result] of Object.entries(expected)) {
    gpu.renderPass({ color: { target: color, clear: [0.2, 0.8, 0, 0.4] } });
    gpu.renderPass({ color: { target: color, keep: true } }, (pass) =>
      pass.use(pipeline.variant({ blend })).push({ tint: expected.none }).draw(3),
    );
    expectNear(
      texels(color.read())[0],
      result.map((value) => value * 255),
      1.5,
    );
  }
});

test("one pass fills several targets, and blends only those that can be", async () => {
  using gpu = await openGpu();
  const color = [target(gpu), target(gpu, { format: "r32uint" })];
  using pipeline = await gpu.createGraphicsPipeline({
    vertex: COVER,
    fragment: fragment(
      "layout(location = 0) out vec4 color; layout(location = 1) out uint id; void main() { color = vec4(0.2); id = 7; }",
    ),
    blend: "additive",
    targets: { color: ["rgba8unorm", "r32uint"] },
  });
  gpu.renderPass({ color }, (pass) => pass.use(pipeline).draw(3, 2));
  expectNear(texels(color[0].read())[0], [102, 102, 102, 255]);
  expect(new Uint32Array(color[1].read())[0]).toBe(7);
});

test("the nearer surface wins, and its depth can be read back and compared against", async () => {
  using gpu = await openGpu();
  using pipeline = await gpu.createGraphicsPipeline(TINTED);
  const depth = target(gpu, { format: "depth16", sampler: { compare: "less" } });
  const at = (Z, changes) => pipeline.variant({ constants: { Z }, ...changes });
  const layers = [
    [at(0.5), RED],
    [at(0.1, { depth: { write: false } }), RED],
    [at(0.25), GREEN],
    [at(0.75), BLUE],
  ];
  const record = (pass) => {
    for (const [variant, tint] of layers) pass.use(variant).push({ tint }).draw(3);
  };
  expect(sketch(gpu, record, { depth })).toBe("gggg gggg");
  expectNear(new Uint16Array(depth.read({ width: 1, height: 1 })), [0.25 * 65_535]);

  const lit = paint(
    "vec4(texture(depth, vec3(uv, uv.x)), 0, 0, 1)",
    "layout(binding = 0) uniform sampler2DShadow depth;",
  );
  using shade = await gpu.createGraphicsPipeline({ vertex: COVER, fragment: lit });
  expect(sketch(gpu, (pass) => pass.use(shade).bind({ depth }).draw(3), { reads: [depth] })).toBe("r... r...");
});

test("a pipeline with no fragment shader draws depth alone", async () => {
  using gpu = await openGpu();
  using pipeline = await gpu.createGraphicsPipeline({ vertex: COVER, targets: { depth: "depth16" } });
  const depth = target(gpu, { format: "depth16" });
  gpu.renderPass({ depth }, (pass) => pass.use(pipeline).draw(3));
  expectNear(new Uint16Array(depth.read({ width: 1, height: 1 })), [0.5 * 65_535]);
});

test.each([
  ["whatever the GPU has", []],
  ["no D24S8", [withoutFormats()]],
])("a stencil masks drawing, with %s", async (_name, layers) => {
  using gpu = await openGpu({ layers });
  using pipeline = await gpu.createGraphicsPipeline({ ...TINTED, depth: { compare: "always" } });
  const stencil = (compareOp, passOp) =>
    pipeline.variant({ stencil: { compareOp, passOp, reference: 1, compareMask: 1, writeMask: 1 } });
  const record = (pass) => {
    pass.scissor({ x: 1, y: 0, width: 2, height: 1 }).use(stencil(vk.CompareOp.ALWAYS, vk.StencilOp.REPLACE));
    pass.push({ tint: RED }).draw(3).scissor({ x: 0, y: 0, width: 4, height: 2 });
    pass.use(stencil(vk.CompareOp.NOT_EQUAL, vk.StencilOp.KEEP)).push({ tint: BLUE }).draw(3);
  };
  expect(sketch(gpu, record, { depth: target(gpu, { format: "depthStencil" }) })).toBe("brrb bbbb");
});

test("resolving averages the samples that an edge covers", async () => {
  using gpu = await openGpu();
  // The edge runs down the middle of the second column, with two of the four standard samples on each side.
  const edge = vertex(
    "void main() { gl_Position = vec4(gl_VertexIndex == 2 ? -9 : -0.25, 9 - 18 * (gl_VertexIndex % 2) - 9 * (gl_VertexIndex / 2), 0, 1); }",
  );
  using pipeline = await gpu.createGraphicsPipeline({ vertex: edge, fragment: SOLID });
  const resolve = target(gpu);
  const color = { target: target(gpu, { samples: 4 }), resolve, discard: true };
  gpu.renderPass({ color, depth: target(gpu, { format: "depth", samples: 4 }) }, (pass) => pass.use(pipeline).draw(3));
  expectNear(
    texels(resolve.read({ height: 1 })).map(([red]) => red),
    [255, 127.5, 0, 0],
  );
});

test.each([
  ["whatever the GPU has", []],
  ["no multiDrawIndirect", [withoutFeatures("multiDrawIndirect")]],
])("vertex, index, instance and indirect draws agree, with %s", async (_name, layers) => {
  using gpu = await openGpu({ layers });
  using pipeline = await gpu.createGraphicsPipeline({
    vertex: vertex(`
      layout(location = 0) in vec4 shade;
      layout(location = 1) in vec2 corner;
      layout(location = 2) in uint column;
      layout(location = 0) out vec4 tint;
      void main() { gl_Position = vec4((corner.x + column) / 2 - 1, corner.y, 0, 1); tint = shade; }`),
    fragment: fragment(
      "layout(location = 0) in vec4 tint; layout(location = 0) out vec4 color; void main() { color = tint; }",
    ),
    vertexBuffers: [
      { attributes: { corner: "vec2" } },
      { attributes: { column: "uint", shade: "unorm8x4" }, perInstance: true },
    ],
    topology: "triangleStrip",
  });
  const buffer = (data) => gpu.own(gpu.createBuffer({ data }));
  // A strip for one pixel of the top row, then one for the bottom row.
  const corners = buffer(new Float32Array([0, 0, 1, 0, 0, 1, 1, 1, 0, -1, 1, -1, 0, 0, 1, 0]));
  const instances = buffer(new Uint32Array([0, 0xff0000ff, 2, 0xff00ff00, 3, 0xffff0000]));
  const [short, long] = [Uint16Array, Uint32Array].map((Type) => buffer(new Type([7, 0, 1, 2, 3])));
  const draws = buffer(new Uint32Array([4, 3, 0, 0, 4, 1, 0, 0, 4, 2, 4, 0]));
  const indexedDraws = gpu.own(gpu.createBuffer({ size: 40 }));
  using plan = await gpu.createComputePipeline({
    compute: compute(
      "layout(binding = 0) buffer Draws { uint words[10]; }; void main() { words = uint[](4, 2, 1, 0, 0, 4, 3, 1, 4, 0); }",
    ),
  });
  gpu.computePass({ writes: [indexedDraws] }, (pass) => pass.use(plan).bind({ Draws: indexedDraws }).dispatch(1));

  const drawn = (record) =>
    sketch(gpu, (pass) => record(pass.use(pipeline).vertices(corners, instances)), { reads: [indexedDraws] });
  expect(drawn((pass) => pass.draw(4, 3))).toBe("r.gb ....");
  expect(drawn((pass) => pass.draw(4, 1, 4, 1))).toBe(".... ..g.");
  expect(drawn((pass) => pass.indices(short).drawIndexed(4, 2, 1, 4))).toBe(".... r.g.");
  expect(drawn((pass) => pass.drawIndirect(draws, 1, 2))).toBe("r... r.g.");
  expect(drawn((pass) => pass.indices(long).drawIndexedIndirect(indexedDraws, 0, 2))).toBe("r.g. r.gb");
});

test("defines, constants of each type, and push constants shared by stages reach the shaders", async () => {
  using gpu = await openGpu();
  using pipeline = await gpu.createGraphicsPipeline({
    vertex: vertex(
      COVER.glsl
        .replace("void main() {", "layout(push_constant) uniform Push { float w; }; void main() {")
        .replace("Z, 1)", "Z, w)"),
    ),
    fragment: paint(
      "vec4(SCALE * gain, COUNT / -255.0, FLAG, DEFINED)",
      `layout(constant_id = 0) const float SCALE = 0;
      layout(constant_id = 1) const int COUNT = 0;
      layout(constant_id = 2) const bool FLAG = false;
      layout(push_constant) uniform Push { layout(offset = 4) float gain; };`,
    ),
    defines: { DEFINED: 0.2 },
    constants: { SCALE: 0.8, COUNT: -7 },
  });
  const color = target(gpu);
  gpu.renderPass({ color }, (pass) =>
    pass
      .use(pipeline.variant({ constants: { FLAG: true } }))
      .push({ w: 1, gain: 0.5 })
      .draw(3),
  );
  expectNear(texels(color.read())[0], [102, 7, 255, 51]);
});

const STAGES = {
  geometryShader: {
    geometry: {
      name: "quarter.geom",
      glsl: `
        layout(triangles) in;
        layout(triangle_strip, max_vertices = 4) out;
        void main() { for (int i = 0; i < 4; i++) { gl_Position = vec4(i % 2, i / 2, 0, 1); EmitVertex(); } }`,
    },
  },
  tessellationShader: {
    tessellationControl: {
      name: "quarter.tesc",
      glsl: "layout(vertices = 3) out; void main() { gl_TessLevelOuter = float[](3, 3, 3, 3); gl_TessLevelInner = float[](3, 3); }",
    },
    tessellationEvaluation: {
      name: "quarter.tese",
      glsl: "layout(quads, ccw) in; void main() { gl_Position = vec4(gl_TessCoord.xy, 0, 1); }",
    },
  },
};

test.skipIf(!Bun.which("glslc")).each(Object.keys(STAGES))(
  "%s draws front faces where the GPU has it, and is refused by name elsewhere",
  async (feature) => {
    using gpu = await openGpu({ optional: { features: [feature] } });
    const creating = gpu.createGraphicsPipeline({ vertex: COVER, ...STAGES[feature], fragment: SOLID, cull: "back" });
    expect(gpu.enabled.features.has(feature)).toBe(gpu.supports(feature));
    if (!gpu.supports(feature)) return await expect(creating).rejects.toThrow(feature);
    using pipeline = await creating;
    expect(sketch(gpu, (pass) => pass.use(pipeline).draw(3))).toBe("..rr ....");
  },
);

test("objects carry their names, and passes their labels and times", async () => {
  const calls = spy();
  using gpu = await openGpu({ layers: [calls], timing: true });
  using _pipeline = await gpu.createGraphicsPipeline({ ...TINTED, name: "flat" });
  gpu.own(gpu.createBuffer({ name: "bullets", size: 4 }));
  const color = target(gpu, { name: "scene" });
  const names = calls.take(/SetDebugUtilsObjectName/).map(({ parameters }) => parameters[0].objectName);
  expect(names).toEqual(expect.arrayContaining(["flat", "bullets", "scene"]));

  gpu.computePass({ name: "cull" }, () => {});
  gpu.renderPass({ name: "light", color });
  gpu.wait();
  expect(calls.take(/Label/).map(({ parameters }) => parameters[0]?.labelName)).toEqual([
    "cull",
    undefined,
    "light",
    undefined,
  ]);
  const timed = gpu.adapter.queueFamilies[gpu.queues.graphics.family].timestampBits > 0;
  expect(gpu.passTimes.map(({ name }) => name)).toEqual(timed ? ["cull", "light"] : []);
  for (const { milliseconds } of gpu.passTimes) expect(milliseconds).toBeGreaterThanOrEqual(0);
});
