import { describe, expect, test } from "bun:test";
import { discreteGpu } from "../support/fake-hardware.ts";
import { COVER, compute, expectNear, openGpu, paint, texels } from "../support/gpu.ts";
import { encodeSrgb } from "../support/pixels.ts";

const ramp = (length, start = 0) => Uint8Array.from({ length }, (_, index) => start + index);
const LINEAR = { format: "rgba8unorm" } as const;

describe.each([
  ["the real device", () => []],
  ["a discrete GPU", () => [discreteGpu()]],
])("on %s", (_name, layers) => {
  const open = () => openGpu({ layers: layers() });

  async function sample(gpu, width, expression, declarations, bindings) {
    using color = gpu.createTexture({ width, height: 1, ...LINEAR });
    const fragment = paint(expression, declarations);
    using pipeline = await gpu.createGraphicsPipeline({ vertex: COVER, fragment });
    gpu.renderPass({ color }, (pass) => pass.use(pipeline).bind(bindings).draw(3));
    return texels(color.read());
  }

  test("buffer writes, copies and clears take effect in order", async () => {
    using gpu = await open();
    using first = gpu.createBuffer({ size: 7, data: ramp(9, 1).subarray(2, 5) });
    using second = gpu.createBuffer({ size: 7 });
    first.write(ramp(2, 20), 4);
    second.copyFrom(first, { sourceOffset: 1, offset: 2, size: 5 });
    expect([...new Uint8Array(first.read())]).toEqual([3, 4, 5, 0, 20, 21, 0]);
    first.clear();
    expect([...new Uint8Array(second.read(1))]).toEqual([0, 4, 5, 0, 20, 21]);
    expect([first.read(), first.read(7)]).toEqual([new ArrayBuffer(7), new ArrayBuffer(0)]);
  });

  test("a texture starts as zeros even in used memory, and regions are written and read in place", async () => {
    using gpu = await open();
    const size = { width: 5, height: 3, format: "r8unorm" } as const;
    gpu.createTexture({ ...size, data: ramp(15, 100) })[Symbol.dispose]();
    gpu.wait();
    using texture = gpu.createTexture(size);
    texture.write(ramp(4, 1), { x: 3, y: 1, width: 2 });
    expect([...new Uint8Array(texture.read())]).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 0, 0, 0, 3, 4]);
    expect([...new Uint8Array(texture.read({ x: 4, y: 1 }))]).toEqual([2, 4]);
  });

  test("cube faces are in the order +X, -X, +Y, -Y, +Z, -Z, and layers in theirs", async () => {
    using gpu = await open();
    const six = { width: 1, height: 1, data: ramp(24), sampler: { filter: "nearest" }, ...LINEAR } as const;
    using cube = gpu.createTexture({ ...six, cube: true });
    using array = gpu.createTexture({ ...six, layers: 6 });
    const face = "texture(sky, mat3(1)[int(gl_FragCoord.x) / 2] * (1 - 2 * (int(gl_FragCoord.x) % 2)))";
    expect(await sample(gpu, 6, face, "layout(binding = 0) uniform samplerCube sky;", { sky: cube })).toEqual(
      texels(ramp(24)),
    );
    const layer = "texture(list, vec3(uv, floor(gl_FragCoord.x)))";
    expect(await sample(gpu, 6, layer, "layout(binding = 0) uniform sampler2DArray list;", { list: array })).toEqual(
      texels(ramp(24)),
    );
  });

  test("mipmaps average in linear light, in every layer", async () => {
    using gpu = await open();
    const stripes = (shade) => Array.from({ length: 8 }, (_, index) => [index % 2 ? shade : 0, 0, 0, 255]).flat();
    const description = {
      width: 4,
      height: 2,
      layers: 2,
      mipmaps: true,
      data: new Uint8Array([...stripes(255), ...stripes(0)]),
    };
    using picture = gpu.createTexture(description);
    using data = gpu.createTexture({ ...description, ...LINEAR });
    expect(picture.levels).toBe(3);
    expectNear(texels(picture.read({ level: 2 })), [encodeSrgb(0.5), 0, 0, 255], 2);
    expectNear(texels(picture.read({ level: 2, layer: 1 })), [0, 0, 0, 255]);
    expectNear(texels(data.read({ level: 2 })), [127.5, 0, 0, 255]);
  });

  test("a level of a layer can be drawn into, and sampled alone", async () => {
    using gpu = await open();
    using cube = gpu.createTexture({ width: 4, height: 4, cube: true, mipmaps: true, ...LINEAR });
    const picture = cube.view({ level: 1, layer: 3 });
    gpu.renderPass({ color: { target: picture, clear: [1, 0, 1, 1] } });
    expect(texels(cube.read({ level: 1, layer: 2 }))[0]).toEqual([0, 0, 0, 0]);
    const declaration = "layout(binding = 0) uniform sampler2D picture;";
    expect(await sample(gpu, 1, "texture(picture, uv)", declaration, { picture })).toEqual([[255, 0, 255, 255]]);
  });

  test("samplers filter and wrap, paired with a texture or apart from it", async () => {
    using gpu = await open();
    using picture = gpu.createTexture({ width: 2, height: 1, format: "r8unorm", data: new Uint8Array([0, 200]) });
    const pairs = ["clamp", "repeat", "mirror"].map((wrap) => ({ texture: picture, sampler: gpu.sampler({ wrap }) }));
    const [color] = await sample(
      gpu,
      1,
      "vec4(AT(pairs[0], 1.75), AT(pairs[1], 1.25), AT(pairs[2], 1.75), AT(sampler2D(picture, smoothly), 0.5))",
      `#define AT(source, u) texture(source, vec2(u, 0.5)).r
      layout(binding = 0) uniform sampler2D pairs[3];
      layout(set = 2, binding = 0) uniform texture2D picture;
      layout(set = 2, binding = 1) uniform sampler smoothly;`,
      { pairs, picture, smoothly: gpu.sampler() },
    );
    expectNear(color, [200, 0, 0, 100]);
  });

  test("an integer texture is read without asking for a nearest filter", async () => {
    using gpu = await open();
    using ids = gpu.createTexture({ width: 1, height: 1, format: "r32uint", data: new Uint32Array([51]) });
    const declaration = "layout(binding = 0) uniform usampler2D ids;";
    expect(await sample(gpu, 1, "vec4(texture(ids, uv).r / 255.0)", declaration, { ids })).toEqual([[51, 51, 51, 51]]);
  });

  test("a compute shader writes a storage texture, and the next one samples it", async () => {
    using gpu = await open();
    using image = gpu.createTexture({ width: 5, height: 3, format: "r32float", usage: ["storage", "sampled"] });
    using sum = gpu.createBuffer({ size: 4 });
    using fill = await gpu.createComputePipeline({
      compute: compute(`
        layout(local_size_x = 4, local_size_y = 2) in;
        layout(binding = 0, r32f) uniform writeonly image2D image;
        void main() {
          ivec2 at = ivec2(gl_GlobalInvocationID.xy);
          if (all(lessThan(at, imageSize(image)))) imageStore(image, at, vec4(at.x + 5 * at.y));
        }`),
    });
    using add = await gpu.createComputePipeline({
      compute: compute(`
        layout(binding = 0) uniform sampler2D image;
        layout(binding = 1) buffer Sum { uint sum; };
        void main() { atomicAdd(sum, uint(texelFetch(image, ivec2(gl_GlobalInvocationID.xy), 0).r)); }`),
    });
    gpu.computePass({ writes: [image] }, (pass) => pass.use(fill).bind({ image }).dispatchThreads(5, 3));
    gpu.computePass({ reads: [image], writes: [sum] }, (pass) =>
      pass.use(add).bind({ image, Sum: sum }).dispatch(5, 3),
    );
    expect([...new Float32Array(image.read())]).toEqual([...ramp(15)]);
    expect(new Uint32Array(sum.read())[0]).toBe((14 * 15) / 2);
  });

  test("each dispatch sees the one before it, with its own uniforms from an object or a buffer", async () => {
    using gpu = await open();
    using state = gpu.createBuffer({ size: 512 });
    using steps = gpu.createBuffer({ size: 512 });
    steps.write(new Uint32Array([1, 1, 1, 0, 7]), 256);
    using step = await gpu.createComputePipeline({
      compute: compute(`
        layout(binding = 0) buffer State { uint value; };
        layout(binding = 1) uniform Step { uvec3 factors; uint unused; uint digit; } step;
        void main() { value = value * 10 * step.factors.z + step.digit; }`),
    });
    gpu.computePass({ writes: [state] }, (pass) => {
      pass.use(step).bind({ State: { buffer: state, offset: 256 } });
      for (const digit of [1, 2, 3]) pass.bind({ step: { factors: [0, 0, 1], unused: 0, digit } }).dispatch(1);
      pass.bind({ step: { buffer: steps, offset: 256 } }).dispatchIndirect(steps, 256);
    });
    expect(new Uint32Array(state.read(256, 4))[0]).toBe(1237);
  });
});
