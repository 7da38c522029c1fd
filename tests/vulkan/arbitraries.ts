// Random values for any struct or command, in the form that reading gives back.
import * as fc from "fast-check";
import { handles } from "../../engine/vulkan/generated/tables.ts";
import { codecOf } from "../../engine/vulkan/struct-codec.ts";
import { structs } from "../support/vulkan-tables.ts";

const integer = (bits, min = 0) => fc.integer({ min, max: min + 2 ** bits - 1 });
const text = fc.string({ unit: fc.constantFrom("a", "Z", " ", "é", "三", "🔥"), maxLength: 3 });

export const FULL_RANGE = {
  i8: integer(8, -(2 ** 7)),
  u8: integer(8),
  i16: integer(16, -(2 ** 15)),
  u16: integer(16),
  i32: integer(32, -(2 ** 31)),
  u32: integer(32),
  i64: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  u64: fc.bigInt(0n, 2n ** 64n - 1n),
  f32: fc.float(),
  f64: fc.double(),
  bool: fc.boolean(),
  size: fc.maxSafeNat(),
  pointer: fc.maxSafeNat(),
};

/** `handleOf(kind)` is an arbitrary of handles, and `length` is that of every counted array. */
export function arbitraries({ scalars = FULL_RANGE, handleOf, length }) {
  const known = new Map();
  const list = (element, count) => fc.array(element, { minLength: count, maxLength: count });
  const ofCount = ({ type }) => fc.constant(type === "u64" ? BigInt(length) : length);

  function ofType(type) {
    return scalars[type] ?? known.getOrInsertComputed(type, () => (handles[type] ? handleOf(type) : ofStruct(type)));
  }

  function ofStruct(type) {
    const { fields, union } = JSON.parse(structs[type]);
    // Reading follows neither a union's pointers nor one whose length is a formula.
    const readable = ({ type, form, count }) =>
      union ? form === "fixed" || !(form || codecOf(type).followsPointers) : form !== "array" || count;
    const members = fields
      .filter((field) => !field.hidden && field.form !== "next" && readable(field))
      .map((field) => [field.name, fields.some(({ count }) => count === field.name) ? ofCount(field) : ofField(field)]);
    const record = (entries) => fc.record(Object.fromEntries(entries), { noNullPrototype: true });
    return union && members.length > 0 ? fc.oneof(...members.map((member) => record([member]))) : record(members);
  }

  function ofField({ type, form, bits, count, length: fixed }) {
    if (bits) return integer(bits[1]);
    if (form === "string" || form === "chars") return text;
    if (form === "strings") return list(text, length);
    if (form === "bytes") return fc.uint8Array({ minLength: length, maxLength: length });
    if (form === "arrays") return list(list(ofType(type), length), length);
    if (!form || form === "pointer") return ofType(type);
    return list(ofType(type), count || !fixed ? length : fixed);
  }

  return { ofType, ofField };
}
