import { afterAll, expect, test } from "bun:test";
import * as fc from "fast-check";
import { BunsenError } from "../../engine/base/errors.ts";
import { type DataType, glslName } from "../../engine/shader/data-type.ts";
import { type Reflection, reflect } from "../../engine/shader/reflection.ts";
import { ShaderLibrary } from "../../engine/shader/shader-library.ts";

const library = new ShaderLibrary({ folders: [] });
afterAll(() => library[Symbol.dispose]());

async function reflected(name: string, glsl: string): Promise<Reflection> {
  return (await library.compile({ name, glsl })).reflection;
}

const located = ({ name, location, type }: { name: string; location: number; type: DataType }): string =>
  `${location} ${glslName(type)} ${name}`;

const MEMBERS = "float a; vec3 b; float c; vec2 d[3]; mat3 e; layout(row_major) mat2x3 f; bool g;";
const COMPUTE = `
  layout(local_size_x = 8, local_size_y_id = 7, local_size_y = 4) in;
  layout(constant_id = 2) const int COUNT = 3;
  layout(constant_id = 0) const bool FAST = true;
  struct Particle { vec3 position; float age; };
  layout(set = 1, binding = 0) buffer Particles { uint count; Particle all[]; } particles;
  layout(set = 0, binding = 1) readonly buffer Weights { float weights[COUNT * 2]; };
  layout(set = 0, binding = 0, rgba8ui) uniform writeonly uimage3D target;
  layout(push_constant) uniform Push { float delta; mat4 model; };
  void main() { if (FAST) atomicAdd(particles.count, 1); imageStore(target, ivec3(0), uvec4(delta)); }`;

test.each([
  ["std140", "uniform", [0, 16, 28, 32, 80, 128, 176], 16, 16],
  ["std430", "buffer", [0, 16, 28, 32, 64, 112, 136], 8, 8],
])("offsets and strides follow %s", async (layout, storage, offsets, stride, matrixStride) => {
  const glsl = `layout(binding = 0, ${layout}) ${storage} Block { ${MEMBERS} }; void main() {}`;
  const { members, size } = (await reflected("a.vert", glsl)).bindings[0].block;
  expect(members.map((member) => member.offset)).toEqual(offsets);
  expect(size).toBe(offsets[6] + 4);
  expect(members[3].type).toMatchObject({ length: 3, stride });
  expect(members[4].type).toMatchObject({ rows: 3, columns: 3, matrixStride: 16, rowMajor: false });
  expect(members[5].type).toMatchObject({ rows: 3, columns: 2, matrixStride, rowMajor: true });
});

test("a compute shader gives its storage, constants and workgroup size", async () => {
  const { stage, bindings, constants, workgroupSize, pushConstants, capabilities } = await reflected("a.comp", COMPUTE);
  expect(stage).toBe("compute");
  expect(bindings).toMatchObject([
    { name: "target", kind: "storageTexture", dimension: "3d", sampled: "uint", writable: true, used: true },
    { name: "Weights", binding: 1, kind: "storageBuffer", writable: false, used: false, block: { size: 24 } },
    { name: "particles", set: 1, kind: "storageBuffer", writable: true, used: true, block: { size: 16 } },
  ]);
  expect(bindings[2].block.members[1].type).toMatchObject({ length: 0, stride: 16, element: { name: "Particle" } });
  expect(constants).toEqual([
    { name: "FAST", id: 0, scalar: "bool" },
    { name: "COUNT", id: 2, scalar: "int" },
    { name: "", id: 7, scalar: "uint" },
  ]);
  expect(workgroupSize).toEqual([8, 4, 1]);
  expect(pushConstants.size).toBe(80);
  expect(capabilities).toContain(1);
});

test("textures and samplers are told apart", async () => {
  const { bindings } = await reflected(
    "a.frag",
    `layout(binding = 0) uniform sampler2DArrayShadow shadows;
     layout(binding = 1) uniform textureCube skies[2][3];
     layout(binding = 2) uniform sampler linear;
     layout(binding = 3) uniform isampler2DMS ids;
     layout(binding = 4) uniform samplerBuffer texels;
     ivec2 sizeOf(isampler2DMS image) { return textureSize(image); }
     void main() { sizeOf(ids); }`,
  );
  expect(bindings).toMatchObject([
    { kind: "sampledTexture", dimension: "2dArray", shadow: true, count: 1, used: false },
    { kind: "texture", dimension: "cube", count: 6, writable: false },
    { kind: "sampler" },
    { kind: "sampledTexture", multisampled: true, sampled: "int", used: true },
    { kind: "unsupported" },
  ]);
});

test("inputs and outputs leave out built-ins and list the members of a block", async () => {
  const { inputs, outputs } = await reflected(
    "a.vert",
    `layout(location = 1) in uvec4 joints; layout(location = 0) in vec3 position;
     layout(location = 2) out Surface { mat3 frame; vec2 uv[2]; float fog; } surface;
     void main() { gl_Position = vec4(position, gl_VertexIndex); }`,
  );
  expect(inputs.map(located)).toEqual(["0 vec3 position", "1 uvec4 joints"]);
  expect(outputs.map(located)).toEqual(["2 mat3 frame", "5 vec2[2] uv", "7 float fog"]);
});

test("a module that is empty or cut short is rejected", async () => {
  const { code } = await library.compile({ name: "a.comp", glsl: COMPUTE });
  for (let length = 0; length < code.length; length++) {
    expect(() => reflect(code.subarray(0, length))).toThrow("Malformed SPIR-V");
  }
});

test("a damaged module gives a result or a BunsenError", async () => {
  const { code } = await library.compile({ name: "a.comp", glsl: COMPUTE });
  // Small values are ids, and so make types that contain themselves.
  const edit = fc.tuple(fc.noBias(fc.nat(code.length - 1)), fc.oneof(fc.nat(code[3]), fc.nat(code[3]), fc.integer()));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
    const damaged = code.slice();
    for (const [at, word] of edits) damaged[at] = word;
    try {
      reflect(damaged);
    } catch (error) {
      expect(error).toBeInstanceOf(BunsenError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
