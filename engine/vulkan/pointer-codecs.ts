// The forms in which C reaches values through a pointer: strings, arrays, and arrays of those.
import { CString, type Pointer, read, toArrayBuffer } from "bun:ffi";
import type { Arena } from "./arena.ts";
import type { Form } from "./description.ts";
import type { Codec, Wrap } from "./scalar-codecs.ts";

/** Places a value where native code can reach it, and returns the address. */
export type Encode = (arena: Arena, value: unknown, label: string) => number;

const encoder = new TextEncoder();
const MAX_UTF8_BYTES_PER_UNIT = 3;

/** How many elements an array has for its count field; for "bytes", how many bytes. */
export function lengthOf(value: unknown, form: Form | undefined, label: string): number {
  if (value === undefined) return 0;
  if (form === "bytes") {
    if (ArrayBuffer.isView(value)) return value.byteLength;
    throw new TypeError(`${label} must be a typed array, not ${Bun.inspect(value)}.`);
  }
  const length = typeof value === "object" ? (value as ArrayLike<unknown> | null)?.length : undefined;
  if (typeof length === "number") return length;
  throw new TypeError(`${label} must be an array, not ${Bun.inspect(value)}.`);
}

/** Writes as much of a string as fits in `capacity` bytes along with its terminator. */
export function writeChars(arena: Arena, offset: number, capacity: number, value: unknown, label: string): void {
  if (typeof value !== "string") throw new TypeError(`${label} must be a string, not ${Bun.inspect(value)}.`);
  // Names are nearly always ASCII, which needs no view to encode into.
  for (let index = 0; index < value.length && index < capacity - 1; index++) {
    const code = value.charCodeAt(index);
    if (code > 0x7f) {
      encoder.encodeInto(value, arena.bytes.subarray(offset, offset + capacity - 1));
      return;
    }
    arena.bytes[offset + index] = code;
  }
}

/** A `char[capacity]`, which a careless driver may have filled to the brim. */
export function readChars(address: number, capacity: number): string {
  const bytes = Buffer.from(toArrayBuffer(address as Pointer, 0, capacity));
  const end = bytes.indexOf(0);
  return bytes.toString("utf8", 0, end === -1 ? capacity : end);
}

export function writeElements(arena: Arena, offset: number, element: Codec, values: unknown, label: string): void {
  const list = values as ArrayLike<unknown>;
  for (let index = 0; index < list.length; index++) {
    element.write(arena, offset + index * element.size, list[index], label);
  }
}

export function readElements(address: number, element: Codec, count: number, wrap: Wrap, request?: unknown): unknown[] {
  return Array.from({ length: count }, (_, index) => element.read(address + index * element.size, wrap, request));
}

export function readBytes(address: number, count: number): Uint8Array {
  return count === 0 ? new Uint8Array() : new Uint8Array(toArrayBuffer(address as Pointer, 0, count)).slice();
}

export function encoderFor(form: Form | undefined, element: Codec): Encode {
  switch (form) {
    case "pointer":
      return (arena, value, label) => {
        const offset = arena.allocate(element.size);
        element.write(arena, offset, value, label);
        return arena.address + offset;
      };
    case "string":
      return (arena, value, label) => {
        const capacity = String(value).length * MAX_UTF8_BYTES_PER_UNIT + 1;
        const offset = arena.allocate(capacity);
        writeChars(arena, offset, capacity, value, label);
        return arena.address + offset;
      };
    case "bytes":
      return (arena, value, label) => (lengthOf(value, form, label) === 0 ? 0 : arena.pin(value as ArrayBufferView));
    case "strings":
      return encoderFor("array", indirect("string", element));
    case "pointers":
      return encoderFor("array", indirect("pointer", element));
    case "arrays":
      return encoderFor("array", indirect("array", element));
    default:
      return (arena, values, label) => {
        const length = lengthOf(values, form, label);
        const offset = arena.allocate(length * element.size);
        writeElements(arena, offset, element, values, label);
        return length === 0 ? 0 : arena.address + offset;
      };
  }
}

/** The codec of a pointer itself. Reading gives the bare address where the form does not say how much is there. */
export function indirect(form: Form | undefined, element: Codec): Codec {
  const encode = encoderFor(form, element);
  return {
    size: 8,
    write: (arena, offset, value, label) => arena.setWide(offset, encode(arena, value, label)),
    read(address, wrap) {
      const target = read.ptr(address as Pointer);
      if (form === "string") return target === 0 ? "" : String(new CString(target as Pointer));
      if (form === "pointer") return target === 0 ? undefined : element.read(target, wrap);
      return target;
    },
  };
}
