import { afterAll, expect, test } from "bun:test";
import { strictLimits } from "../support/fake-hardware.ts";
import { COVER, compute, openGpu, paint, TINT, texels, vertex } from "../support/gpu.ts";

const gpu = await openGpu({ layers: [strictLimits()], shaderCompiler: "auto" });
const texture = (description) => gpu.own(gpu.createTexture({ width: 4, height: 4, ...description }));
const graphics = async (description) =>
  gpu.own(await gpu.createGraphicsPipeline({ vertex: COVER, fragment: TINT, ...description }));
const kernel = async (glsl) => gpu.own(await gpu.createComputePipeline({ compute: compute(glsl) }));
const drawing = (record, description) => gpu.renderPass({ name: "main", color, ...description }, record);
const drawingFlat = (record) => drawing((pass) => record(pass.use(flat).push({ tint: [1, 1, 1, 1] })));
const sampling = (picture) => drawing((pass) => pass.use(textured).bind({ picture }).draw(3));
const adding = (record) =>
  gpu.computePass({ writes: [values] }, (pass) => record(pass.use(add).bind({ Values: values })));
const disposed = (resource) => {
  resource[Symbol.dispose]();
  return resource;
};

const flat = await graphics();
const textured = await graphics({
  fragment: paint("texture(picture, uv)", "layout(binding = 0) uniform sampler2D picture;"),
});
const shadowed = await graphics({
  fragment: paint("vec4(texture(map, uv.xyx))", "layout(binding = 0) uniform sampler2DShadow map;"),
});
const add = await kernel("layout(binding = 0) buffer Values { uint value; }; void main() { value++; }");
const picture = texture({ name: "picture", data: new Uint8Array(64).fill(255) });
const color = texture({ name: "scene" });
const values = gpu.own(gpu.createBuffer({ name: "values", size: 16 }));
const indices = gpu.own(gpu.createBuffer({ size: 16 }));
afterAll(() => gpu[Symbol.dispose]());

const blocks = (first) => {
  const numbers = [0, 1, 2, 3, 4].map((index) => first + index);
  const declared = numbers.map((index) => `layout(binding = ${index}) uniform B${index} { vec4 v${index}; };`);
  return [numbers.map((index) => `v${index}`).join("+"), declared.join("\n")];
};

test.each([
  ["needs a size of 1 byte", () => gpu.createBuffer({})],
  ["this GPU allows", () => gpu.createBuffer({ size: 2 ** 50 })],
  ["must be a typed array", () => gpu.createBuffer({ size: 8, data: [1, 2] })],
  ['"vertices" is not a usage', () => gpu.createBuffer({ size: 4, usage: ["vertices"] })],
  ["does not cover 8 at offset 12", () => values.write(new Uint32Array(2), 12)],
  ["cannot copy from itself", () => values.copyFrom(values)],
  ["has been disposed", () => disposed(gpu.createBuffer({ size: 4 })).read()],
  ["cannot be 0x4", () => texture({ width: 0 })],
  ["is 1000000x4, and this GPU allows", () => texture({ width: 1e6 })],
  ['"rgb8" is not a texture format', () => texture({ format: "rgb8" })],
  ["needs 64 bytes of rgba8srgb here, not 48", () => texture({ data: new Uint8Array(48) })],
  ["must be square", () => texture({ cube: true, width: 2 })],
  ["has 3 samples", () => texture({ samples: 3 })],
  ["at least one usage", () => texture({ usage: [] })],
  ["is multisampled", () => texture({ samples: 4 }).read()],
  ["no level 1", () => picture.view({ level: 1 })],
  ["does not cover 3.5x4", () => picture.read({ x: 0.5 })],
  ['wrap cannot be "tile"', () => gpu.sampler({ wrap: "tile" })],
  ['blend cannot be "add"', () => graphics({ blend: "add" })],
  ['no specialization constant called "Y"', () => graphics({ constants: { Y: 1 } })],
  ['A variant has no option "X"', () => flat.variant({ X: 1 })],
  ["is not a vertex shader", () => graphics({ vertex: TINT })],
  ["needs the fillModeNonSolid feature", () => graphics({ wireframe: true })],
  ["test.frag:2: the input vec2 uv is at location 0", () => graphics({ vertex: vertex("void main() {}") })],
  [
    '"at" is not a vertex attribute',
    () =>
      graphics({
        vertex: vertex("layout(location = 0) in vec4 at; void main() { gl_Position = at; }"),
        fragment: undefined,
      }),
  ],
  [
    "needs 144 bytes of push constants",
    () => graphics({ fragment: paint("v[8]", "layout(push_constant) uniform P { vec4 v[9]; };") }),
  ],
  [
    "needs 10 uniform blocks",
    () =>
      graphics({
        vertex: vertex(
          `layout(location = 0) out vec2 uv; ${blocks(0)[1]} void main() { gl_Position = ${blocks(0)[0]}; uv = vec2(0); }`,
        ),
        fragment: paint(...blocks(5)),
      }),
  ],
  [
    "needs the fragmentStoresAndAtomics",
    () => graphics({ fragment: paint("v", "layout(binding = 0) buffer B { vec4 v; };") }),
  ],
  ["has nothing to draw into", () => gpu.renderPass({})],
  ["of different sizes", () => drawing(undefined, { depth: texture({ format: "depth", width: 2 }) })],
  ["as its depth target", () => drawing(undefined, { depth: texture() })],
  ["sample counts do not go together", () => drawing(undefined, { color: { target: color, resolve: texture() } })],
  [
    "cannot average",
    () => drawing(undefined, { color: { target: texture({ samples: 4, format: "rgba8unorm" }), resolve: color } }),
  ],
  ["names no level", () => drawing(undefined, { color: texture({ mipmaps: true }).view() })],
  ['not created with the usage "target"', () => drawing(undefined, { color: picture })],
  ['not created with the usage "storage"', () => drawing(undefined, { writes: [picture] })],
  ['not created with the usage "sampled"', () => drawing(undefined, { reads: [texture({ usage: ["target"] })] })],
  ["only whole buffers and textures", () => drawing(undefined, { reads: [picture.view()] })],
  ["has been disposed", () => drawing(undefined, { color: disposed(texture()), reads: [picture] })],
  ["has been disposed", () => drawing(undefined, { color: texture(), reads: [disposed(texture())] })],
  ["its shaders cannot use it too", () => drawing(undefined, { reads: [color] })],
  ["Call use(pipeline) first", () => drawing((pass) => pass.draw(3))],
  ["needs a pipeline, not [object Promise]", () => drawing((pass) => pass.use(Promise.resolve(flat)))],
  ["the wrong kind for this pass", () => drawing((pass) => pass.use(add))],
  ["Push.tint (vec4) has no value", () => drawing((pass) => pass.use(flat).draw(3))],
  ["cannot draw -1 vertices", () => drawingFlat((pass) => pass.draw(-1))],
  ["before indices() is called", () => drawingFlat((pass) => pass.drawIndexed(3))],
  ["draws 6 indices from number 0, but has 4", () => drawingFlat((pass) => pass.indices(indices).drawIndexed(6))],
  ["0x4 viewport", () => drawingFlat((pass) => pass.viewport({ x: 0, y: 0, width: 0, height: 4 }))],
  ['uses "picture", but the pass binds nothing', () => sampling(undefined)],
  ['"picture" needs a texture or a sampler, not null', () => sampling(null)],
  ['"picture" needs a texture', () => sampling(values)],
  ["is cube", () => sampling(texture({ cube: true }))],
  ["another kind of texture", () => sampling(texture({ format: "r32uint" }))],
  ["list it in `reads`", () => sampling(color)],
  [
    "a sampler that has `compare`",
    () => {
      const map = texture({ format: "depth16" });
      drawing((pass) => pass.use(shadowed).bind({ map }).draw(3));
    },
  ],
  ["list it in `writes`", () => gpu.computePass({}, (pass) => pass.use(add).bind({ Values: values }).dispatch(1))],
  [
    "a multiple of 256, not 4",
    () => adding((pass) => pass.bind({ Values: { buffer: values, offset: 4 } }).dispatch(1)),
  ],
  ["workgroups; this GPU allows", () => adding((pass) => pass.dispatch(1, 2 ** 32))],
  ["does not cover 12 at offset 8", () => adding((pass) => pass.dispatchIndirect(values, 8))],
  ['Pass "main" is being recorded', () => drawing(() => values.clear())],
  ["cannot start inside another", () => gpu.frame(() => gpu.frame(() => {}))],
  ["cannot start inside another", () => gpu.frame(() => gpu.capture(() => {}))],
  ["in the middle of a frame", () => gpu.frame(() => values.read())],
  ["submitted whole", () => gpu.frame(() => gpu.wait())],
  ['not created with the usage "sampled"', () => gpu.frame((target) => drawing(undefined, { reads: [target] }))],
  [
    "has ended",
    () => {
      const kept = [];
      drawing((pass) => kept.push(pass));
      kept[0].use(flat).draw(3);
    },
  ],
])("the error says “%s”, and the Gpu goes on working", async (message, mistake) => {
  await expect((async () => mistake())()).rejects.toThrow(message);
  sampling(picture);
  expect(texels(color.read())[0]).toEqual([255, 255, 255, 255]);
  expect(gpu.log.errors.splice(0)).toEqual([]);
});

test("a resource from another Gpu, and a Gpu that is disposed, are refused", async () => {
  using other = await openGpu();
  expect(() => other.renderPass({ color })).toThrow("belongs to another Gpu");
  other[Symbol.dispose]();
  expect(() => other.frame(() => {})).toThrow("The Gpu has been disposed");
});
