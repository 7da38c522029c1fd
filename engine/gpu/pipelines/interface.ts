// Joins the stages of a pipeline into one interface, and refuses what the driver would be left to trip over.
import { type BlockWriter, compileBlockWriter } from "../../shader/block-writer.ts";
import { glslName, type StructType } from "../../shader/data-type.ts";
import type { ShaderBinding, ShaderStage } from "../../shader/reflection.ts";
import type { CompiledShader } from "../../shader/shader-library.ts";
import * as vk from "../../vulkan/index.ts";
import type { Feature } from "../context/requirements.ts";
import { ShaderFault } from "./shader-fault.ts";

export const STAGE_FLAGS: Record<ShaderStage, vk.ShaderStageFlags> = {
  vertex: vk.ShaderStageFlags.VERTEX,
  tessellationControl: vk.ShaderStageFlags.TESSELLATION_CONTROL,
  tessellationEvaluation: vk.ShaderStageFlags.TESSELLATION_EVALUATION,
  geometry: vk.ShaderStageFlags.GEOMETRY,
  fragment: vk.ShaderStageFlags.FRAGMENT,
  compute: vk.ShaderStageFlags.COMPUTE,
};

export const DESCRIPTOR_TYPES = {
  // Dynamic, so that new values each frame move an offset and leave the set as it is.
  uniformBuffer: vk.DescriptorType.UNIFORM_BUFFER_DYNAMIC,
  storageBuffer: vk.DescriptorType.STORAGE_BUFFER,
  sampledTexture: vk.DescriptorType.COMBINED_IMAGE_SAMPLER,
  texture: vk.DescriptorType.SAMPLED_IMAGE,
  sampler: vk.DescriptorType.SAMPLER,
  storageTexture: vk.DescriptorType.STORAGE_IMAGE,
};

/** The features behind the SPIR-V capabilities that ordinary GLSL can come to need, by capability number. */
const CAPABILITY_FEATURES: Record<number, Feature> = {
  2: "geometryShader",
  3: "tessellationShader",
  9: "shaderFloat16",
  10: "shaderFloat64",
  11: "shaderInt64",
  22: "shaderInt16",
  25: "shaderImageGatherExtended",
  32: "shaderClipDistance",
  33: "shaderCullDistance",
  35: "sampleRateShading",
  39: "shaderInt8",
  45: "imageCubeArray",
  4427: "shaderDrawParameters",
  5379: "shaderDemoteToHelperInvocation",
};

/** A binding as all stages together use it. */
export interface Slot extends ShaderBinding {
  kind: keyof typeof DESCRIPTOR_TYPES;
  stages: number;
  /** The name of the first shader to use it. */
  shader: string;
  /** For a uniform block. */
  write?: BlockWriter;
}

export interface PipelineInterface {
  /** By set, each in order of binding. */
  sets: Slot[][];
  push: { stages: number; block: StructType; shader: string } | undefined;
}

/** `shaders` are in pipeline order. */
export function joinStages(
  shaders: readonly CompiledShader[],
  limits: vk.Filled<vk.PhysicalDeviceLimits>,
  features: ReadonlySet<Feature>,
): PipelineInterface {
  const slots: Slot[] = [];
  let push: PipelineInterface["push"];
  shaders.forEach((shader, index) => {
    const { stage, bindings, pushConstants } = shader.reflection;
    checkFeatures(shader, features);
    if (index > 0) checkLink(shaders[index - 1], shader);
    for (const binding of bindings) if (binding.used) addSlot(slots, binding, shader);
    checkLimits(shader, slots, limits);
    if (pushConstants)
      push = {
        stages: (push?.stages ?? 0) | STAGE_FLAGS[stage],
        block: joinBlocks(push?.block, pushConstants, shader),
        shader: shader.name,
      };
  });
  for (const slot of slots)
    if (slot.kind === "uniformBuffer" && slot.block) slot.write = compileBlockWriter(slot.block);
  const setCount = Math.max(0, ...slots.map(({ set }) => set + 1));
  const inSet = (index: number): Slot[] =>
    slots.filter(({ set }) => set === index).sort((a, b) => a.binding - b.binding);
  return { sets: Array.from({ length: setCount }, (_, index) => inSet(index)), push };
}

function fault(shader: CompiledShader, problem: string, symbol?: string): ShaderFault {
  return new ShaderFault(shader.name, `${problem}.`, symbol);
}

function addSlot(slots: Slot[], binding: ShaderBinding, shader: CompiledShader): void {
  const { name, kind, set } = binding;
  if (kind === "unsupported" || binding.count < 1)
    throw fault(shader, `"${name}" is of a kind that cannot be bound here`, name);
  const stages = STAGE_FLAGS[shader.reflection.stage];
  const known = slots.find((slot) => slot.set === set && slot.binding === binding.binding);
  if (!known) {
    slots.push({ ...binding, kind, stages, shader: shader.name });
    return;
  }
  if (
    known.name !== name ||
    known.kind !== kind ||
    known.count !== binding.count ||
    known.dimension !== binding.dimension
  ) {
    throw fault(
      shader,
      `"${name}" has set ${set}, binding ${binding.binding}, and so has a different "${known.name}"`,
      name,
    );
  }
  known.stages |= stages;
  known.writable ||= binding.writable;
  known.block = binding.block && joinBlocks(known.block, binding.block, shader);
}

/** Stages may each declare a part of a block, as long as the parts agree. */
function joinBlocks(known: StructType | undefined, block: StructType, shader: CompiledShader): StructType {
  if (!known) return block;
  const added = block.members.filter((member) => {
    const other = known.members.find(({ name, offset }) => name === member.name || offset === member.offset);
    if (other && !Bun.deepEquals(other, member))
      throw fault(shader, `${block.name}.${member.name} differs from the stage before`, block.name);
    return !other;
  });
  return { ...known, members: [...known.members, ...added], size: Math.max(known.size, block.size) };
}

function checkLink(previous: CompiledShader, shader: CompiledShader): void {
  // Tessellation and geometry stages see each variable as an array, with an element for each vertex.
  const perVertex = (name: string): string =>
    shader.reflection.stage === "fragment" ? name : name.replace(/\[.*/, "");
  for (const { name, location, type } of shader.reflection.inputs) {
    const output = previous.reflection.outputs.find((candidate) => candidate.location === location);
    if (!output || perVertex(glslName(output.type)) !== perVertex(glslName(type))) {
      const given = output ? `a ${glslName(output.type)}` : "nothing";
      throw fault(
        shader,
        `the input ${glslName(type)} ${name} is at location ${location}, where ${previous.name} writes ${given}`,
        name,
      );
    }
  }
}

function checkFeatures(shader: CompiledShader, enabled: ReadonlySet<Feature>): void {
  const { stage, capabilities, bindings } = shader.reflection;
  const needed = capabilities.flatMap((capability) => CAPABILITY_FEATURES[capability] ?? []);
  if (stage !== "compute" && bindings.some(({ used, writable }) => used && writable)) {
    needed.push(stage === "fragment" ? "fragmentStoresAndAtomics" : "vertexPipelineStoresAndAtomics");
  }
  const missing = needed.find((feature) => !enabled.has(feature));
  const hint = missing?.endsWith("Atomics") ? ", or mark its storage `readonly`" : "";
  if (missing) throw fault(shader, `it needs the ${missing} feature. Ask for that in createGpu's \`required\`${hint}`);
}

/** `slots` are those of this stage and the ones before it. */
function checkLimits(shader: CompiledShader, slots: readonly Slot[], limits: vk.Filled<vk.PhysicalDeviceLimits>): void {
  const { pushConstants, workgroupSize = [1, 1, 1] } = shader.reflection;
  const bindings = shader.reflection.bindings.filter(({ used }) => used);
  const count = (among: readonly ShaderBinding[], ...kinds: string[]): number =>
    among.reduce((sum, each) => sum + (kinds.includes(each.kind) ? each.count : 0), 0);
  const uniformSizes = bindings.map(({ kind, block }) => (kind === "uniformBuffer" ? (block?.size ?? 0) : 0));
  const needs: [what: string, needed: number, allowed: number][] = [
    ["descriptor sets", Math.max(0, ...bindings.map(({ set }) => set + 1)), limits.maxBoundDescriptorSets],
    ["bytes of push constants", pushConstants?.size ?? 0, limits.maxPushConstantsSize],
    ["bytes in a uniform block", Math.max(0, ...uniformSizes), limits.maxUniformBufferRange],
    ["uniform blocks", count(slots, "uniformBuffer"), limits.maxDescriptorSetUniformBuffersDynamic],
    ["storage buffers", count(bindings, "storageBuffer"), limits.maxPerStageDescriptorStorageBuffers],
    ["storage textures", count(bindings, "storageTexture"), limits.maxPerStageDescriptorStorageImages],
    ["textures", count(bindings, "texture", "sampledTexture"), limits.maxPerStageDescriptorSampledImages],
    ["samplers", count(bindings, "sampler", "sampledTexture"), limits.maxPerStageDescriptorSamplers],
    [
      "threads in a workgroup",
      workgroupSize[0] * workgroupSize[1] * workgroupSize[2],
      limits.maxComputeWorkGroupInvocations,
    ],
  ];
  workgroupSize.forEach((side, axis) => {
    needs.push([`threads along a workgroup's ${"xyz"[axis]}`, side, limits.maxComputeWorkGroupSize[axis]]);
  });
  for (const [what, needed, allowed] of needs) {
    if (needed > allowed) throw fault(shader, `it needs ${needed} ${what}, and this GPU allows ${allowed}`);
  }
}
