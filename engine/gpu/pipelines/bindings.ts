// From values offered by name to a bound descriptor set.
import { BunsenError } from "../../base/errors.ts";
import type { UniformValue } from "../../shader/block-writer.ts";
import type * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import { GpuBuffer } from "../resources/buffer.ts";
import type { Identity } from "../resources/identity.ts";
import { Sampler } from "../resources/samplers.ts";
import { Texture, type TextureView } from "../resources/texture.ts";
import { DESCRIPTOR_TYPES, type Slot } from "./interface.ts";
import type { Program } from "./program.ts";
import { blame } from "./shader-fault.ts";

/** A part of a buffer. The offset must be a multiple of 256 to work on every GPU. */
export interface BufferRange {
  buffer: GpuBuffer;
  offset?: number;
  size?: number;
}

/** A texture read through a sampler other than its own. */
export interface SampledTexture {
  texture: Texture | TextureView;
  sampler: Sampler;
}

type Uniforms = Readonly<Record<string, UniformValue>>;

/** What a binding can take. A uniform block takes its members as a plain object, read when the draw is recorded. */
export type BindingValue = GpuBuffer | BufferRange | Texture | TextureView | SampledTexture | Sampler | Uniforms;

/** By the name in the shader: a block's instance name, or its type name when it has none. */
export type Bindings = Readonly<Record<string, BindingValue | readonly BindingValue[] | undefined>>;

/** Throws unless the pass may use the resource in this way. */
export type ResourceCheck = (resource: GpuBuffer | Texture, written: boolean) => void;

const MOST_NAMES_LISTED = 16;

interface Gathered {
  key: (Identity | number)[];
  dynamicOffsets: number[];
  check: ResourceCheck;
}

export function bindSet(
  core: Core,
  bindPoint: vk.PipelineBindPoint,
  program: Program,
  index: number,
  values: Bindings,
  check: ResourceCheck,
): void {
  const { layout, slots } = program.sets[index];
  if (slots.length === 0) return;
  const gathered: Gathered = { key: [], dynamicOffsets: [], check };
  const writes = slots.map((slot) => {
    try {
      return describeSlot(core, slot, values, gathered);
    } catch (error) {
      throw blame(error, slot.shader, slot.name);
    }
  });
  const set =
    core.descriptorSets.find(layout, gathered.key) ?? core.descriptorSets.create(layout, gathered.key, writes);
  core.submissions.current.commands.bindDescriptorSets(
    bindPoint,
    program.layout,
    index,
    [set],
    gathered.dynamicOffsets,
  );
}

function describeSlot(core: Core, slot: Slot, values: Bindings, gathered: Gathered): vk.WriteDescriptorSet {
  const value = values[slot.name];
  if (value === undefined) {
    const offered = Object.keys(values).filter((name) => values[name] !== undefined);
    const given = offered.length > MOST_NAMES_LISTED ? "nothing of that name" : offered.join(", ") || "nothing";
    throw new BunsenError(`the shader uses "${slot.name}", but the pass binds ${given}.`);
  }
  const elements = (Array.isArray(value) ? value : [value]) as BindingValue[];
  if (elements.some((element) => typeof element !== "object" || !element))
    throw mismatch(slot, `${slot.block ? "a buffer or an object" : "a texture or a sampler"}, not ${value}`);
  if (elements.length !== slot.count) throw mismatch(slot, `${slot.count} values, not ${elements.length}`);
  const place = { dstBinding: slot.binding, descriptorType: DESCRIPTOR_TYPES[slot.kind] };
  return slot.block
    ? { ...place, bufferInfo: elements.map((element) => describeBuffer(core, slot, element, gathered)) }
    : { ...place, imageInfo: elements.map((element) => describeImage(slot, element, gathered)) };
}

function describeBuffer(core: Core, slot: Slot, value: BindingValue, gathered: Gathered): vk.DescriptorBufferInfo {
  const { limits } = core.context;
  const needed = slot.block?.size ?? 0;
  const range = value instanceof GpuBuffer ? { buffer: value } : (value as BufferRange);
  if (!(range.buffer instanceof GpuBuffer)) {
    if (!slot.write || value instanceof Texture)
      throw mismatch(slot, slot.write ? "an object or a buffer" : "a buffer");
    const { uniforms } = core.submissions.current;
    const host = uniforms.reserve(needed, limits.minUniformBufferOffsetAlignment);
    slot.write(host.view, uniforms.offset, value as Uniforms);
    gathered.key.push(host.identity, needed);
    gathered.dynamicOffsets.push(uniforms.offset);
    return { buffer: host.handle, range: needed };
  }

  const uniform = slot.kind === "uniformBuffer";
  const { buffer, offset = 0, size = buffer.size - offset } = range;
  const alignment = uniform ? limits.minUniformBufferOffsetAlignment : limits.minStorageBufferOffsetAlignment;
  gathered.check(buffer.usedAs(uniform ? "uniform" : "storage"), slot.writable);
  buffer.assertRange(offset, size);
  if (size < Math.max(needed, 1)) throw mismatch(slot, `${needed} bytes, and ${buffer} gives it ${size}`);
  if (offset % alignment !== 0) throw mismatch(slot, `an offset that is a multiple of ${alignment}, not ${offset}`);
  if (uniform) {
    gathered.key.push(buffer.identity, needed);
    gathered.dynamicOffsets.push(offset);
    return { buffer: buffer.handle, range: needed };
  }
  if (size > limits.maxStorageBufferRange)
    throw mismatch(slot, `at most ${limits.maxStorageBufferRange} bytes on this GPU`);
  gathered.key.push(buffer.identity, offset, size);
  return { buffer: buffer.handle, offset, range: size };
}

function describeImage(slot: Slot, value: BindingValue, { key, check }: Gathered): vk.DescriptorImageInfo {
  if (slot.kind === "sampler") {
    if (!(value instanceof Sampler)) throw mismatch(slot, "a sampler");
    key.push(value.identity);
    return { sampler: value.handle };
  }
  const paired = !(value instanceof Texture) && "sampler" in value ? (value as SampledTexture) : undefined;
  const source = paired?.texture ?? (value as Texture | TextureView);
  const storage = slot.kind === "storageTexture";
  const view = source instanceof Texture ? source.view(storage ? { level: 0 } : {}) : source;
  const { texture } = view;
  if (!(texture instanceof Texture)) throw mismatch(slot, "a texture");
  if (view.dimension !== slot.dimension)
    throw mismatch(slot, `a ${slot.dimension} texture, and ${texture} is ${view.dimension}`);
  const fits =
    texture.samples > 1 === !!slot.multisampled &&
    slot.sampled === (texture.format.endsWith("uint") ? "uint" : "float");
  if (!fits || (slot.shadow && !texture.isDepth)) throw mismatch(slot, `another kind of texture than ${texture}`);
  check(texture.usedAs(storage ? "storage" : "sampled"), slot.writable);

  const sampler = slot.kind === "sampledTexture" ? (paired?.sampler ?? texture.sampler) : undefined;
  if (slot.shadow && sampler?.compares === false) throw mismatch(slot, "a sampler that has `compare`");
  key.push(view.identity, sampler?.identity ?? 0);
  return { sampler: sampler?.handle, imageView: view.handle, imageLayout: texture.image.readLayout };
}

function mismatch(slot: Slot, wanted: string): BunsenError {
  return new BunsenError(`"${slot.name}" needs ${wanted}.`);
}
