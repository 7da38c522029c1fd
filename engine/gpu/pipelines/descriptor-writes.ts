// Checks that a value suits its binding, and describes it to Vulkan. This runs only for a set that is not known yet.
import { BunsenError } from "../../base/errors.ts";
import type * as vk from "../../vulkan/index.ts";
import type { Context } from "../context/context.ts";
import { HostBuffer } from "../memory/host-buffer.ts";
import { GpuBuffer } from "../resources/buffer.ts";
import { Sampler } from "../resources/samplers.ts";
import { Texture, type TextureView } from "../resources/texture.ts";
import type { BindingValue, BufferRange, SampledTexture } from "./bindings.ts";
import { DESCRIPTOR_TYPES, type Slot } from "./interface.ts";

type Limits = Context["limits"];

/** Uniforms given as an object have become the buffer that they were written to. */
export type Element = BindingValue | HostBuffer;

export function describeSlot(slot: Slot, elements: readonly Element[], limits: Limits): vk.WriteDescriptorSet {
  const place = { dstBinding: slot.binding, descriptorType: DESCRIPTOR_TYPES[slot.kind] };
  return slot.block
    ? { ...place, bufferInfo: elements.map((element) => describeBuffer(slot, element, limits)) }
    : { ...place, imageInfo: elements.map((element) => describeImage(slot, element)) };
}

export function describeBuffer(slot: Slot, value: Element, limits: Limits): vk.DescriptorBufferInfo {
  const needed = slot.block?.size ?? 0;
  if (value instanceof HostBuffer) return { buffer: value.handle, range: needed };
  const uniform = slot.kind === "uniformBuffer";
  const {
    buffer,
    offset = 0,
    size = buffer.size - offset,
  } = value instanceof GpuBuffer ? { buffer: value } : (value as BufferRange);
  const alignment = uniform ? limits.minUniformBufferOffsetAlignment : limits.minStorageBufferOffsetAlignment;
  buffer.usedAs(uniform ? "uniform" : "storage").assertRange(offset, size);
  if (size < Math.max(needed, 1)) throw mismatch(slot, `${needed} bytes, and ${buffer} gives it ${size}`);
  if (offset % alignment !== 0) throw mismatch(slot, `an offset that is a multiple of ${alignment}, not ${offset}`);
  if (uniform) return { buffer: buffer.handle, range: needed };
  if (size > limits.maxStorageBufferRange)
    throw mismatch(slot, `at most ${limits.maxStorageBufferRange} bytes on this GPU`);
  return { buffer: buffer.handle, offset, range: size };
}

export function describeImage(slot: Slot, value: Element): vk.DescriptorImageInfo {
  if (slot.kind === "sampler") {
    if (!(value instanceof Sampler)) throw mismatch(slot, "a sampler");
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
  texture.usedAs(storage ? "storage" : "sampled");

  const sampler = slot.kind === "sampledTexture" ? (paired?.sampler ?? texture.sampler) : undefined;
  if (slot.shadow && sampler?.compares === false) throw mismatch(slot, "a sampler that has `compare`");
  return { sampler: sampler?.handle, imageView: view.handle, imageLayout: texture.image.readLayout };
}

export function mismatch(slot: Slot, wanted: string): BunsenError {
  return new BunsenError(`"${slot.name}" needs ${wanted}.`);
}
