import { type Arena, addressOf } from "./arena.ts";
import { type CommandDescription, type Field, SCALAR_SIZES } from "./description.ts";
import { VulkanError } from "./errors.ts";
import { Result } from "./generated/enums.js";
import type { Handle } from "./handle.ts";
import { wrapperFor } from "./lifetimes.ts";
import { type Command, inputsOf } from "./native-call.ts";
import { readElements } from "./pointer-codecs.ts";
import type { Wrap } from "./scalar-codecs.ts";
import { allocateOutput, codecOf, StructCodec } from "./struct-codec.ts";

/** A list that keeps growing between the two calls of an enumeration is a driver's fault, not a race. */
const MAX_ENUMERATION_ATTEMPTS = 8;

/** Where the driver writes one output: in the arena, or for bytes, which may be many, in their own array. */
interface Slot {
  field: Field;
  offset: number;
  length: number;
  bytes?: Uint8Array;
  request?: unknown;
}

/** Turns a native call that writes through pointers into a method that returns values. */
export function returningOutputs(name: string, description: CommandDescription, call: Command, arena: Arena): Command {
  const inputs = inputsOf(description);
  const outputs = description.parameters.filter(({ output }) => output);
  if (outputs.length === 1 && outputs[0].type === "u32" && !outputs[0].count)
    return returningNumber(description, call, arena);
  const counter = outputs.find(({ hidden }) => hidden);
  const extensible = outputs.findLast(({ type }) => (codecOf(type) as StructCodec).chainable);

  return function (...given) {
    const values = inputs.map((_, index) => given[index]);
    const wrap = wrapperFor(this, description, values);
    const slotFor = (field: Field, length: number): Slot => {
      if (field.form === "bytes") return { field, offset: 0, length, bytes: new Uint8Array(length) };
      const request = field === extensible ? given[inputs.length] : undefined;
      return { field, offset: allocateOutput(arena, field, length, request), length, request };
    };
    const run = (slots: Slot[]): Result => {
      const addresses = slots.map(({ offset, length, bytes }) =>
        length === 0 ? null : bytes ? addressOf(bytes) : arena.address + offset,
      );
      return call.apply(this, [...values, ...addresses]) as Result;
    };

    const top = arena.top;
    let slots: Slot[] = [];
    try {
      const lengthOf = (field: Field): number =>
        !field.count ? 1 : field.count === counter?.name ? 0 : knownLength(field.count, description, values);
      slots = outputs.map((field) => slotFor(field, lengthOf(field)));
      let result = run(slots);
      if (counter) result = enumerate(name, slots, slotFor, run, arena, result);
      if (provideArrays(slots, arena)) result = run(slots);
      const read = slots
        .filter(({ field }) => !field.hidden)
        .map((slot) => [slot.field.name, readSlot(slot, arena, wrap)]);
      const value = read.length === 1 ? read[0][1] : Object.fromEntries(read);
      return description.codes ? { result, value } : value;
    } catch (error) {
      // When one pipeline of several fails, the others exist.
      if (description.creates && error instanceof VulkanError) destroyCreated(slots, arena, wrap);
      throw error;
    } finally {
      arena.release(top);
    }
  };
}

/** The short way, for a command such as `vkAcquireNextImageKHR`, which runs in every frame. */
function returningNumber(description: CommandDescription, call: Command, arena: Arena): Command {
  const inputCount = inputsOf(description).length;
  return function (...given) {
    const offset = arena.allocate(SCALAR_SIZES.u32);
    try {
      given.length = inputCount;
      given.push(arena.address + offset);
      const result = call.apply(this, given);
      const value = arena.view.getUint32(offset, true);
      return description.codes ? { result, value } : value;
    } finally {
      arena.release(offset);
    }
  };
}

/** The second half of the two-call idiom. `slots` hold the count from the first call, and end up holding the lists. */
function enumerate(
  name: string,
  slots: Slot[],
  slotFor: (field: Field, length: number) => Slot,
  run: (slots: Slot[]) => Result,
  arena: Arena,
  firstResult: Result,
): Result {
  const counter = slots.find(({ field }) => field.hidden) as Slot;
  const count = (): number => Number(readSlot(counter, arena, () => undefined));
  const isList = ({ field }: Slot): boolean => field.count === counter.field.name;
  const resize = (length: number): void => {
    for (const slot of slots.filter(isList)) Object.assign(slot, slotFor(slot.field, length));
  };
  for (let attempt = 0; attempt < MAX_ENUMERATION_ATTEMPTS; attempt++) {
    if (count() === 0) return firstResult;
    resize(count());
    const result = run(slots);
    if (result !== Result.INCOMPLETE) {
      for (const slot of slots.filter(isList)) slot.length = Math.min(slot.length, count());
      return result;
    }
    resize(0);
    run(slots);
  }
  throw new VulkanError(name, Result.INCOMPLETE);
}

/** The length of an output array that the caller's own arguments settle. */
function knownLength(path: string, description: CommandDescription, values: unknown[]): number {
  const [name, member] = path.split(".");
  const inputs = inputsOf(description);
  const index = inputs.findIndex((field) => field.name === name || field.count === name);
  const value = values[index];
  if (member) return (codecOf(inputs[index].type) as StructCodec).countIn(value ?? {}, member);
  return typeof value === "number" ? value : ((value as ArrayLike<unknown> | undefined)?.length ?? 0);
}

function provideArrays(slots: Slot[], arena: Arena): boolean {
  let provided = false;
  for (const { field, offset, length, request } of slots) {
    const codec = codecOf(field.type);
    if (!(codec instanceof StructCodec)) continue;
    for (let index = 0; index < length; index++) {
      provided = codec.provideArrays(arena, offset + index * codec.size, request) || provided;
    }
  }
  return provided;
}

function readSlot({ field, offset, length, bytes, request }: Slot, arena: Arena, wrap: Wrap): unknown {
  if (bytes) return bytes.subarray(0, length);
  const elements = readElements(arena.address + offset, codecOf(field.type), length, wrap, request);
  return field.count ? elements : elements[0];
}

/** Only batches of pipelines and shaders promise a null for each one that failed; other outputs are then undefined. */
function destroyCreated(slots: Slot[], arena: Arena, wrap: Wrap): void {
  for (const slot of slots) {
    if (slot.field.type !== "Pipeline" && slot.field.type !== "ShaderEXT") continue;
    for (const created of readSlot(slot, arena, wrap) as (Handle | undefined)[]) created?.[Symbol.dispose]();
  }
}
