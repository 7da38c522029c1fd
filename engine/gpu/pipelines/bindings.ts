// From values offered by name to a bound descriptor set.
import { BunsenError } from "../../base/errors.ts";
import type { UniformValue } from "../../shader/block-writer.ts";
import type * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import { GpuBuffer } from "../resources/buffer.ts";
import type { Identity } from "../resources/identity.ts";
import type { Sampler } from "../resources/samplers.ts";
import { Texture, type TextureView } from "../resources/texture.ts";
import type { KnownSet } from "./descriptor-sets.ts";
import { describeBuffer, describeImage, describeSlot, type Element, mismatch } from "./descriptor-writes.ts";
import { FixedUniforms } from "./fixed-uniforms.ts";
import type { Slot } from "./interface.ts";
import type { Program } from "./program.ts";
import { blame } from "./shader-fault.ts";

/** A part of a buffer. The offset must be a multiple of 256 to work on every GPU. */
export interface BufferRange {
  /** The whole buffer. */
  buffer: GpuBuffer;
  /** In bytes. Default: 0. */
  offset?: number;
  /** In bytes. Default: the rest of the buffer. */
  size?: number;
}

/** A texture read through a sampler other than its own. */
export interface SampledTexture {
  /** What to read. */
  texture: Texture | TextureView;
  /** From `gpu.sampler`. */
  sampler: Sampler;
}

type Uniforms = Readonly<Record<string, UniformValue>>;

/** What a binding can take. A uniform block takes its members as a plain object, read when the draw is recorded. */
export type BindingValue =
  GpuBuffer | BufferRange | Texture | TextureView | SampledTexture | Sampler | Uniforms | FixedUniforms;

/** By the name in the shader: a block's instance name, or its type name when it has none. */
export type Bindings = Readonly<Record<string, BindingValue | readonly BindingValue[] | undefined>>;

/** Throws unless the pass may use the resource in this way. */
export type ResourceCheck = (resource: GpuBuffer | Texture, written: boolean) => void;

const MOST_NAMES_LISTED = 16;

/** What is offered under one name. */
interface Offer {
  value: Bindings[string];
  /** The number of the pass that made it. */
  pass: number;
}

/**
 * Holds what a pass has offered, and binds sets from it. For a set that has been bound before, it does only what can
 * differ each time: it writes the uniforms, and checks that the pass has declared the resources.
 */
export class Binder {
  readonly #offers = new Map<string, Offer>();
  #pass = 0;
  // Of the set being bound.
  readonly #key: (Identity | number)[] = [];
  #keyLength = 0;
  readonly #elements: Element[] = [];
  #elementCount = 0;
  readonly #offsets: number[] = [];
  /** The slots that were gathered last, for as long as only `FixedUniforms` have been offered since, and their set. */
  #lastSlots: readonly Slot[] | undefined;
  #lastSet: KnownSet | undefined;

  constructor(
    private readonly core: Core,
    private readonly bindPoint: vk.PipelineBindPoint,
    private readonly check: ResourceCheck,
  ) {}

  /** Withdraws all offers. */
  reset(): void {
    this.#pass++;
    this.#lastSlots = undefined;
  }

  /** Returns whether sets that have the name need binding again. */
  offer(name: string, value: Bindings[string]): boolean {
    const offer = this.#offers.get(name) ?? this.#offers.getOrInsert(name, { value, pass: -1 });
    const repeated = offer.value === value && offer.pass === this.#pass;
    if (repeated && (value instanceof GpuBuffer || value instanceof Texture || value instanceof FixedUniforms))
      return false;
    if (!(value instanceof FixedUniforms && offer.value instanceof FixedUniforms)) this.#lastSlots = undefined;
    offer.value = value;
    offer.pass = this.#pass;
    return true;
  }

  bindSet(commands: vk.CommandBuffer, program: Program, index: number): void {
    const { slots } = program.sets[index];
    if (slots.length === 0) return;
    if (slots !== this.#lastSlots || !this.#rewriteUniforms(slots)) this.#findSet(program.sets[index]);
    commands.bindDescriptorSets(this.bindPoint, program.layout, index, (this.#lastSet as KnownSet).sets, this.#offsets);
  }

  /** From one material to the next, often only a set's one block changes. Returns whether the same set still does. */
  #rewriteUniforms(slots: readonly Slot[]): boolean {
    const value = this.#offers.get(slots[0].name)?.value;
    if (this.#offsets.length !== 1 || !(value instanceof FixedUniforms)) return false;
    this.#offsets.pop();
    this.#keyLength = 0;
    try {
      return this.#writeUniforms(slots[0], value) === this.#elements[0];
    } catch (error) {
      throw blame(error, slots[0].shader, slots[0].name);
    }
  }

  #findSet(set: Program["sets"][number]): void {
    const { layout, slots } = set;
    this.#lastSlots = undefined;
    this.#keyLength = this.#elementCount = 0;
    while (this.#offsets.length > 0) this.#offsets.pop();
    for (const slot of slots) {
      try {
        this.#gather(slot);
      } catch (error) {
        throw blame(error, slot.shader, slot.name);
      }
    }
    const known = this.core.descriptorSets.find(layout, this.#key, this.#keyLength);
    this.#lastSet = known?.suits.has(slots) ? known : this.#admit(set, known);
    this.#lastSlots = slots;
  }

  /** Checks what was gathered against the slots, and makes its set if there is none. */
  #admit({ layout, slots }: Program["sets"][number], found: KnownSet | undefined): KnownSet {
    const elements = this.#elements.slice(0, this.#elementCount);
    const writes = slots.map((slot) => {
      try {
        return describeSlot(slot, elements.splice(0, slot.count), this.core.context.limits);
      } catch (error) {
        throw blame(error, slot.shader, slot.name);
      }
    });
    const known = found ?? this.core.descriptorSets.create(layout, this.#key.slice(0, this.#keyLength), writes);
    known.suits.add(slots);
    return known;
  }

  #gather(slot: Slot): void {
    const offer = this.#offers.get(slot.name);
    const value = offer?.pass === this.#pass ? offer.value : undefined;
    if (value === undefined) throw this.#missing(slot);
    const count = Array.isArray(value) ? value.length : 1;
    for (let index = 0; index < count; index++) {
      const element: BindingValue = Array.isArray(value) ? value[index] : value;
      if (typeof element !== "object" || !element)
        throw mismatch(slot, `${slot.block ? "a buffer or an object" : "a texture or a sampler"}, not ${value}`);
      if (count === slot.count)
        this.#elements[this.#elementCount++] = slot.block
          ? this.#gatherBuffer(slot, element)
          : this.#gatherImage(slot, element);
    }
    if (count !== slot.count) throw mismatch(slot, `${slot.count} values, not ${count}`);
  }

  #gatherBuffer(slot: Slot, value: BindingValue): Element {
    const buffer = value instanceof GpuBuffer ? value : (value as BufferRange).buffer;
    if (!(buffer instanceof GpuBuffer)) return this.#writeUniforms(slot, value);
    const uniform = slot.kind === "uniformBuffer";
    if (buffer !== value) {
      const { offset = 0, range } = describeBuffer(slot, value, this.core.context.limits);
      this.#addToKey(Number(offset)).#addToKey(Number(range));
    } else if (uniform) this.#addToKey(0).#addToKey(slot.block?.size ?? 0);
    if (uniform) this.#offsets.push((value as BufferRange).offset ?? 0);
    this.check(buffer, slot.writable);
    this.#addToKey(buffer.identity);
    return value;
  }

  #writeUniforms(slot: Slot, value: BindingValue): Element {
    const { write, block } = slot;
    if (!write || !block || value instanceof Texture)
      throw mismatch(slot, write ? "an object or a buffer" : "a buffer");
    const { uniforms } = this.core.submissions.current;
    const host = uniforms.reserve(block.size, this.core.context.limits.minUniformBufferOffsetAlignment);
    if (value instanceof FixedUniforms) host.bytes.set(value.bytesFor(write, block.size), uniforms.offset);
    else write(host.view, uniforms.offset, value as Uniforms);
    this.#offsets.push(uniforms.offset);
    this.#addToKey(block.size).#addToKey(host.identity);
    return host;
  }

  #gatherImage(slot: Slot, value: BindingValue): Element {
    const paired = !(value instanceof Texture) && "sampler" in value ? (value as SampledTexture) : undefined;
    const source = (paired?.texture ?? value) as Texture | TextureView | Sampler;
    const texture = source instanceof Texture ? source : (source as TextureView).texture;
    if (texture instanceof Texture) {
      // What is wrong with the texture itself says more than that it is not declared.
      if (!texture.state.readableBy) describeImage(slot, value);
      this.check(texture, slot.writable);
    }
    // The 0 keeps any key from being the start of another.
    if (paired?.sampler) this.#addToKey(0).#addToKey(paired.sampler.identity);
    this.#addToKey(source.identity);
    return value;
  }

  #addToKey(part: Identity | number): this {
    this.#key[this.#keyLength++] = part;
    return this;
  }

  #missing(slot: Slot): BunsenError {
    const offered = [...this.#offers]
      .filter(([, { pass, value }]) => pass === this.#pass && value !== undefined)
      .map(([name]) => name);
    const given = offered.length > MOST_NAMES_LISTED ? "nothing of that name" : offered.join(", ") || "nothing";
    return new BunsenError(`the shader uses "${slot.name}", but the pass binds ${given}.`);
  }
}
