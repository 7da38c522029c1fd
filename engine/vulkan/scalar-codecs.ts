import { type Pointer, read } from "bun:ffi";
import type { Arena } from "./arena.ts";
import { SCALAR_SIZES, type Scalar } from "./description.ts";
import { expectHandle } from "./handle.ts";

/** Gives the object for a handle that the driver wrote. */
export type Wrap = (kind: string, raw: bigint) => unknown;

/** Moves one C type between JavaScript values and native memory. */
export interface Codec {
  readonly size: number;
  /** Writes into zeroed memory. `label` names the value in errors. */
  write(arena: Arena, offset: number, value: unknown, label: string): void;
  read(address: number, wrap: Wrap, request?: unknown): unknown;
}

export function expectNumber(value: unknown, label: string): number {
  if (typeof value !== "number") throw new TypeError(`${label} must be a number, not ${Bun.inspect(value)}.`);
  return value;
}

/** Past 2^53 a number has already lost bits, and the FFI would clamp it as well. */
export function expectWide(value: unknown, label: string): number | bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return value as number | bigint;
  throw new TypeError(`${label} must be a whole number below 2^53, or a bigint, not ${Bun.inspect(value)}.`);
}

export function expectAddress(value: unknown, label: string, arena: Arena): number | bigint {
  return ArrayBuffer.isView(value) ? arena.pin(value) : expectWide(value ?? 0, label);
}

/** As in the FFI's own results, a pointer too large for a number is a bigint. */
function readAddress(address: Pointer): number | bigint {
  const value = read.ptr(address);
  return Number.isSafeInteger(value) ? value : read.u64(address);
}

function writeWide(arena: Arena, offset: number, value: number | bigint): void {
  if (typeof value === "number") arena.setWide(offset, value);
  else arena.view.setBigUint64(offset, value, true);
}

function narrow(type: "i8" | "u8" | "i16" | "u16" | "i32" | "u32" | "f32" | "f64", store: Store): Codec {
  return {
    size: SCALAR_SIZES[type],
    write: (arena, offset, value, label) => store(arena.view, offset, expectNumber(value, label)),
    read: (address) => read[type](address as Pointer),
  };
}

type Store = (view: DataView, offset: number, value: number) => void;

function wide(load: (address: Pointer) => unknown, expect: typeof expectAddress = expectWide): Codec {
  return {
    size: 8,
    write: (arena, offset, value, label) => writeWide(arena, offset, expect(value, label, arena)),
    read: (address) => load(address as Pointer),
  };
}

export const scalarCodecs: Record<Scalar, Codec> = {
  i8: narrow("i8", (view, offset, value) => view.setInt8(offset, value)),
  u8: narrow("u8", (view, offset, value) => view.setUint8(offset, value)),
  i16: narrow("i16", (view, offset, value) => view.setInt16(offset, value, true)),
  u16: narrow("u16", (view, offset, value) => view.setUint16(offset, value, true)),
  i32: narrow("i32", (view, offset, value) => view.setInt32(offset, value, true)),
  u32: narrow("u32", (view, offset, value) => view.setUint32(offset, value, true)),
  f32: narrow("f32", (view, offset, value) => view.setFloat32(offset, value, true)),
  f64: narrow("f64", (view, offset, value) => view.setFloat64(offset, value, true)),
  i64: wide((address) => read.i64(address)),
  u64: wide((address) => read.u64(address)),
  size: wide((address) => Number(read.u64(address))),
  pointer: wide(readAddress, expectAddress),
  bool: {
    size: SCALAR_SIZES.bool,
    write: (arena, offset, value) => arena.view.setUint32(offset, value ? 1 : 0, true),
    read: (address) => read.u32(address as Pointer) !== 0,
  },
};

export function handleCodec(kind: string, nullable: boolean = false): Codec {
  return {
    size: 8,
    write(arena, offset, value, label) {
      if (value !== undefined || !nullable) writeWide(arena, offset, expectHandle(value, kind, label).argument);
    },
    read(address, wrap) {
      const raw = read.u64(address as Pointer);
      return raw === 0n ? undefined : wrap(kind, raw);
    },
  };
}
