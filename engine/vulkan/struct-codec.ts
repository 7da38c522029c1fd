import { type Pointer, read } from "bun:ffi";
import type { Arena } from "./arena.ts";
import { type Field, isScalar, type StructDescription } from "./description.ts";
import { handles, structAliases, structs } from "./generated/tables.ts";
import {
  indirect,
  lengthOf,
  readBytes,
  readElements,
  readString,
  writeChars,
  writeElements,
} from "./pointer-codecs.ts";
import { type Codec, expectNumber, handleCodec, scalarCodecs, type Wrap } from "./scalar-codecs.ts";

type Values = Record<string, unknown>;

interface Member extends Field {
  offset: number;
  label: string;
  /** The codec of `type`, and that of the member as a whole. */
  element: Codec;
  codec: Codec;
  /** For a count: the arrays that it counts. */
  arrays: Member[];
}

/** Every chainable struct starts with `sType` and then `pNext`. */
const NEXT_OFFSET = 8;
const NOTHING: Values = Object.freeze({});
/** Codecs follow from the generated tables alone, so every user of the module can share them. */
const known = new Map<string, Codec>();

export function codecOf(type: string): Codec {
  if (isScalar(type)) return scalarCodecs[type];
  const name = Object.hasOwn(structAliases, type) ? structAliases[type] : type;
  let codec = known.get(name);
  if (!codec) {
    if (Object.hasOwn(handles, name)) codec = handleCodec(name);
    else if (Object.hasOwn(structs, name)) codec = new StructCodec(name, JSON.parse(structs[name]));
    else throw new TypeError(`Vulkan has no struct called ${name}.`);
    known.set(name, codec);
  }
  return codec;
}

/** Reads and writes one struct or union as a plain object. */
export class StructCodec implements Codec {
  readonly size: number;
  readonly chainable: boolean;
  readonly #members: Member[];
  readonly #names: Set<string>;

  constructor(
    readonly name: string,
    private readonly description: StructDescription,
  ) {
    this.size = description.size;
    this.chainable = description.fields.some(({ form }) => form === "next");
    this.#members = description.fields.map((field) => {
      const element = codecOf(field.type);
      const codec = memberCodec(field, element);
      return { ...field, offset: field.offset ?? 0, label: `${name}.${field.name}`, element, codec, arrays: [] };
    });
    for (const member of this.#members) member.arrays = this.#members.filter(({ count }) => count === member.name);
    this.#names = new Set(description.fields.map((field) => field.name));
  }

  write(arena: Arena, offset: number, value: unknown, label: string): void {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw new TypeError(`${label} must be a ${this.name}, not ${Bun.inspect(value)}.`);
    }
    const values = value as Values;
    // Bun runs code without checking its types, so a misspelt member would otherwise pass as a zero.
    for (const key in values) if (!this.#names.has(key)) throw new TypeError(`${this.name} has no member "${key}".`);
    for (const member of this.#members) {
      const given = member.arrays.length > 0 ? countOf(member, values) : (values[member.name] ?? member.value);
      if (member.form === "next") {
        if (given !== undefined) this.#writeChain(arena, offset, given as Values);
      } else if (given !== undefined) {
        member.codec.write(arena, offset + member.offset, given, member.label);
      } else if (member.required && !member.count && values !== NOTHING) {
        throw new TypeError(`${member.label} is required.`);
      } else if (member.codec instanceof StructCodec && !this.description.union) {
        member.codec.write(arena, offset + member.offset, NOTHING, member.label);
      }
    }
  }

  /** Prepares a struct for the driver to fill: its `sType`, and the chain that `request` names. */
  writeRequest(arena: Arena, offset: number, request: unknown): void {
    this.write(arena, offset, request ?? NOTHING, this.name);
  }

  read(address: number, wrap: Wrap, request?: unknown): Values {
    const values: Values = {};
    for (const member of this.#members) {
      const at = address + member.offset;
      if (member.form === "next") values.next = this.#readChain(address, wrap, request);
      else if (member.hidden) continue;
      else if (member.count) values[member.name] = this.#readArray(member, address, wrap);
      // Only one member of a union is real, so none of its pointers may be followed.
      else if (this.description.union && member.form && member.form !== "fixed") values[member.name] = pointerAt(at);
      else values[member.name] = member.codec.read(at, wrap);
    }
    return values;
  }

  /**
   * Some queries first report only how long a struct's arrays are. Gives each such array its memory, and returns
   * whether there was one, in which case the query must run again.
   */
  provideArrays(arena: Arena, offset: number, request: unknown): boolean {
    const address = arena.address + offset;
    let provided = false;
    for (const member of this.#members) {
      if (!member.output || !member.count || arena.getWide(offset + member.offset) !== 0) continue;
      const count = this.#lengthAt(member, address);
      if (count === 0) continue;
      arena.setWide(offset + member.offset, arena.address + allocateOutput(arena, member, count));
      provided = true;
    }
    for (const name in (request as Values | undefined)?.next ?? NOTHING) {
      const link = codecOf(name) as StructCodec;
      provided = link.provideArrays(arena, link.#findIn(address) - arena.address, undefined) || provided;
    }
    return provided;
  }

  /** What a count member would be written as. */
  countIn(value: unknown, name: string): number {
    return Number(countOf(this.#member(name), value as Values) ?? 0);
  }

  #member(name: string | undefined): Member {
    return this.#members.find((member) => member.name === name) as Member;
  }

  #writeChain(arena: Arena, offset: number, chain: Values): void {
    let tail = offset;
    const append = (link: StructCodec, value: unknown): void => {
      const start = arena.allocate(link.size);
      link.write(arena, start, value, link.name);
      arena.setWide(tail + NEXT_OFFSET, arena.address + start);
      // A link may bring a chain of its own.
      while (arena.getWide(tail + NEXT_OFFSET) !== 0) tail = arena.getWide(tail + NEXT_OFFSET) - arena.address;
    };
    for (const name in chain) {
      const link = codecOf(name);
      if (!(link instanceof StructCodec) || !link.description.extends?.includes(this.name)) {
        throw new TypeError(`${name} does not extend ${this.name}.`);
      }
      const value = chain[name];
      if (Array.isArray(value)) for (const each of value) append(link, each);
      else if (value !== undefined) append(link, value);
    }
  }

  #readChain(address: number, wrap: Wrap, request: unknown): Values {
    const chain: Values = {};
    for (const [name, value] of Object.entries((request as Values | undefined)?.next ?? NOTHING)) {
      const link = codecOf(name) as StructCodec;
      if (value !== undefined) chain[name] = link.read(link.#findIn(address), wrap, value);
    }
    return chain;
  }

  /** The address of this struct in the chain that starts at `head`. */
  #findIn(head: number): number {
    let link = pointerAt(head + NEXT_OFFSET);
    while (link !== 0 && read.i32(link as Pointer) !== this.#members[0].value) link = pointerAt(link + NEXT_OFFSET);
    if (link === 0) throw new TypeError(`${this.name} is not in the chain: request it with an object, such as {}.`);
    return link;
  }

  #lengthAt(array: Member, address: number): number {
    const count = this.#member(array.count);
    return Number(count.codec.read(address + count.offset, () => undefined));
  }

  #readArray(member: Member, address: number, wrap: Wrap): unknown {
    const start = member.form === "fixed" ? address + member.offset : pointerAt(address + member.offset);
    const length = start === 0 ? 0 : Math.min(this.#lengthAt(member, address), member.length ?? Infinity);
    if (member.form === "bytes") return readBytes(start, length);
    const inner = { strings: "string", pointers: "pointer" } as const;
    const form = inner[member.form as keyof typeof inner];
    return readElements(start, form ? indirect(form, member.element) : member.element, length, wrap);
  }
}

/** Room for `count` elements that the driver will write, each with its `sType` set. */
export function allocateOutput(arena: Arena, field: Field, count: number, request?: unknown): number {
  if (field.form === "bytes") return arena.allocate(count);
  const element = codecOf(field.type);
  const offset = arena.allocate(count * element.size);
  if (element instanceof StructCodec) {
    for (let index = 0; index < count; index++) element.writeRequest(arena, offset + index * element.size, request);
  }
  return offset;
}

function pointerAt(address: number): number {
  return read.ptr(address as Pointer);
}

/** The value of a count member. Its arrays must agree, or the driver would read past the end of one. */
function countOf(member: Member, values: Values): unknown {
  let count = values[member.name];
  for (const array of member.arrays) count ??= lengthOf(values[array.name], array.form, array.label) || undefined;
  for (const array of member.arrays) {
    const length = lengthOf(values[array.name], array.form, array.label);
    if (length !== (count ?? 0) && (length > 0 || array.required)) {
      throw new RangeError(`${array.label} has ${length} elements, but ${member.name} is ${count}.`);
    }
  }
  return count ?? member.value;
}

function memberCodec({ form, length = 0, bits }: Field, element: Codec): Codec {
  if (bits) return bitFieldCodec(...bits);
  if (form === "chars") {
    return {
      size: length,
      write: (arena, offset, value, label) => writeChars(arena, offset, length, value, label),
      read: readString,
    };
  }
  if (form !== "fixed") return form ? indirect(form, element) : element;
  return {
    size: length * element.size,
    write(arena, offset, values, label) {
      if (lengthOf(values, form, label) > length) throw new RangeError(`${label} holds at most ${length} elements.`);
      writeElements(arena, offset, element, values, label);
    },
    read: (address, wrap) => readElements(address, element, length, wrap),
  };
}

function bitFieldCodec(shift: number, width: number): Codec {
  return {
    size: 4,
    write({ view }, offset, value, label) {
      const bits = expectNumber(value, label);
      if (bits < 0 || bits >= 2 ** width)
        throw new RangeError(`${label} is ${bits}, which does not fit in ${width} bits.`);
      view.setUint32(offset, view.getUint32(offset, true) | (bits << shift), true);
    },
    read: (address) => (read.u32(address as Pointer) >>> shift) % 2 ** width,
  };
}
