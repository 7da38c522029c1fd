import { type Pointer, read } from "bun:ffi";
import type { Arena } from "./arena.ts";
import { type Field, isScalar, type StructDescription } from "./description.ts";
import { describeStruct } from "./descriptions.ts";
import { handles, structAliases } from "./generated/tables.ts";
import { memberCodec } from "./member-codecs.ts";
import { indirect, lengthOf, readBytes, readElements } from "./pointer-codecs.ts";
import { type Codec, handleCodec, scalarCodecs, type Wrap } from "./scalar-codecs.ts";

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
  return known.getOrInsertComputed(name, createCodec);
}

function createCodec(name: string): Codec {
  if (Object.hasOwn(handles, name)) return handleCodec(name);
  const description = describeStruct(name);
  if (!description) throw new TypeError(`Vulkan has no struct called ${name}.`);
  return new StructCodec(name, description);
}

/** The codec of one value of a field's type, whatever form the field holds it in. */
export function elementCodec({ type, sparse }: Field): Codec {
  return sparse ? handleCodec(type, true) : codecOf(type);
}

/** Reads and writes one struct or union as a plain object. */
export class StructCodec implements Codec {
  readonly size: number;
  readonly chainable: boolean;
  /** Whether reading it goes beyond its own bytes. */
  readonly followsPointers: boolean;
  readonly #members: Member[];
  readonly #names: Set<string>;

  constructor(
    readonly name: string,
    private readonly description: StructDescription,
  ) {
    this.size = description.size;
    this.chainable = description.fields.some(({ form }) => form === "next");
    this.#members = description.fields.map((field) => {
      const element = elementCodec(field);
      const codec = memberCodec(field, element);
      return { ...field, offset: field.offset ?? 0, label: `${name}.${field.name}`, element, codec, arrays: [] };
    });
    for (const member of this.#members) member.arrays = this.#members.filter(({ count }) => count === member.name);
    this.followsPointers = !description.union && this.#members.some(followsPointers);
    this.#names = new Set(description.fields.map((field) => field.name));
  }

  write(arena: Arena, offset: number, value: unknown, label: string): void {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw new TypeError(`${label} must be a ${this.name}, not ${Bun.inspect(value)}.`);
    }
    const values = value as Values;
    // Bun runs code without checking its types, so a misspelt member would otherwise pass as a zero.
    for (const key in values) if (!this.#names.has(key)) throw new TypeError(`${this.name} has no member "${key}".`);
    if (this.description.union) this.#assertOneMember(values);
    for (const member of this.#members) {
      const given = member.arrays.length > 0 ? countOf(member, values) : (values[member.name] ?? member.value);
      if (member.form === "next") {
        if (given !== undefined) this.#writeChain(arena, offset, given as Values);
      } else if (given !== undefined) {
        member.codec.write(arena, offset + member.offset, given, member.label);
        if (member.output) this.#copyBack(arena, offset, member, values);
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
      if (member.form === "next") values.next = this.#readChain(address, wrap, request);
      else if (!member.hidden) values[member.name] = this.#readMember(member, address, wrap);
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
    for (const [name, value] of linksOf(request)) {
      const link = codecOf(name) as StructCodec;
      provided = link.provideArrays(arena, link.#findIn(address) - arena.address, value) || provided;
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

  #assertOneMember(values: Values): void {
    let given = 0;
    for (const key in values) if (values[key] !== undefined) given++;
    if (given > 1) throw new TypeError(`${this.name} is a union: give only one of ${Object.keys(values).join(", ")}.`);
  }

  /** Some inputs point at places for results, such as `PresentInfoKHR.results`. Those replace the caller's members. */
  #copyBack(arena: Arena, offset: number, member: Member, values: Values): void {
    // Bytes are written in place, and handles become objects only as a command's result.
    if (member.form === "bytes" || Object.hasOwn(handles, member.type)) return;
    arena.defer(() =>
      Reflect.set(
        values,
        member.name,
        this.#readMember(member, arena.address + offset, () => undefined),
      ),
    );
  }

  #writeChain(arena: Arena, offset: number, chain: Values): void {
    if (typeof chain !== "object" || Array.isArray(chain)) {
      throw new TypeError(`${this.name}.next must be an object of structs by name, not ${Bun.inspect(chain)}.`);
    }
    for (const name in chain) {
      const link = codecOf(name);
      if (!(link instanceof StructCodec) || !link.description.extends?.includes(this.name)) {
        throw new TypeError(`${name} does not extend ${this.name}.`);
      }
      const value = chain[name];
      if (Array.isArray(value)) for (const each of value) link.#appendTo(arena, offset, each);
      else if (value !== undefined) link.#appendTo(arena, offset, value);
    }
  }

  #appendTo(arena: Arena, head: number, value: unknown): void {
    let tail = head;
    while (arena.getWide(tail + NEXT_OFFSET) !== 0) tail = arena.getWide(tail + NEXT_OFFSET) - arena.address;
    const start = arena.allocate(this.size);
    this.write(arena, start, value, this.name);
    arena.setWide(tail + NEXT_OFFSET, arena.address + start);
  }

  #readMember(member: Member, address: number, wrap: Wrap): unknown {
    if (member.count) return this.#readArray(member, address, wrap);
    // Only one member of a union is real, so none of its pointers may be followed.
    const blind = this.description.union && followsPointers(member);
    return (blind ? scalarCodecs.pointer : member.codec).read(address + member.offset, wrap);
  }

  #readChain(address: number, wrap: Wrap, request: unknown): Values {
    const chain: Values = {};
    for (const [name, value] of linksOf(request)) {
      const link = codecOf(name) as StructCodec;
      chain[name] = link.read(link.#findIn(address), wrap, value);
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

function followsPointers({ form, element }: Member): boolean {
  if (form && form !== "fixed") return form !== "chars" && form !== "next";
  return element instanceof StructCodec && element.followsPointers;
}

function linksOf(request: unknown): [string, unknown][] {
  return Object.entries((request as Values | undefined)?.next ?? NOTHING).filter(([, value]) => value !== undefined);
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
    if (length !== Number(count ?? 0) && (length > 0 || array.required)) {
      throw new RangeError(`${array.label} has ${length} elements, but ${member.name} is ${count}.`);
    }
  }
  return count ?? member.value;
}
