// The generated types import this file and objects.ts, so a user's tsc reads both: keep them free of code.
import type { Result } from "./generated/enums.js";

/** A native address. It is the `Pointer` of `bun:ffi`, spelt out so that these types need no package. */
export type Pointer = number & { __pointer__: null };

/** A VkDeviceSize or size_t. It comes back as a number; pass a bigint for `WHOLE_SIZE`. */
export type Size = number | bigint;

/** A `void*` or a pointer into another API: a native address, or a view whose bytes it points at. */
export type Address = Pointer | ArrayBufferView;

/** Any bits of a flags enum, joined with `|`. */
export type Flags<Bits> = Bits | 0;

/** A union: exactly one member is given. */
export type OneOf<Members> = {
  [Name in keyof Members]-?: Required<Pick<Members, Name>> & { [Other in Exclude<keyof Members, Name>]?: never };
}[keyof Members];

/** What a command returns when it has several ways to succeed, such as `TIMEOUT` or `SUBOPTIMAL_KHR`. */
export interface Outcome<Value> {
  /** Which way it succeeded. */
  result: Result;
  /** What it gave back. */
  value: Value;
}

/** A value as the driver hands it back: every member present, sizes as numbers, lists as arrays. */
export type Filled<T> = [T] extends [string | number | boolean | { readonly raw: bigint }]
  ? T
  : [T] extends [bigint]
    ? T
    : [T] extends [Size]
      ? number
      : [T] extends [ArrayBufferView]
        ? Uint8Array
        : [T] extends [Address]
          ? Pointer
          : [T] extends [ArrayLike<infer Element>]
            ? Filled<NonNullable<Element>>[]
            : { -readonly [Name in Exclude<keyof T, "next">]-?: Filled<NonNullable<T[Name]>> };

/** The structs that may extend `T`, by name. */
export type Chain<T> = "next" extends keyof T ? NonNullable<T["next" & keyof T]> : Record<never, never>;

/** Names the structs that a query should fill beside `T`: `{ next: { PhysicalDeviceVulkan12Features: {} } }`. */
export type Request<T, Next extends keyof Chain<T>> = Partial<Omit<T, "next">> & {
  next?: { [Name in Next]: Chain<T>[Name] };
};

/** `T` filled in, with the structs that the request named. */
export type Response<T, Next extends keyof Chain<T>> = Filled<T> & {
  next: { [Name in Next & string]: Filled<NonNullable<Chain<T>[Name]>> };
};
