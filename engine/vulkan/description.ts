// The shape of the generated tables: the contract between the generator and the code that runs them.

/** Bytes of each scalar. `size` is VkDeviceSize or size_t: 64 bits wide, but read as a number. */
export const SCALAR_SIZES = {
  i8: 1,
  u8: 1,
  i16: 2,
  u16: 2,
  i32: 4,
  u32: 4,
  f32: 4,
  bool: 4,
  i64: 8,
  u64: 8,
  f64: 8,
  size: 8,
  pointer: 8,
} as const;

export type Scalar = keyof typeof SCALAR_SIZES;

export function isScalar(type: string): type is Scalar {
  return Object.hasOwn(SCALAR_SIZES, type);
}

/** How C holds a member or parameter of type T, where it is not a plain T. */
export type Form =
  | "pointer" // T*, to one value
  | "array" // T*, to `count` values
  | "pointers" // T**, each to one value
  | "arrays" // T**, each to many values
  | "bytes" // void*, to `count` bytes
  | "string" // char*
  | "strings" // char**
  | "fixed" // T[length]
  | "chars" // char[length]
  | "next"; // pNext

/** A struct's member or a command's parameter. */
export interface Field {
  name: string;
  /** A scalar, or the name of a struct or handle. */
  type: string;
  form?: Form;
  offset?: number;
  length?: number;
  /** The field that holds this one's length, or a path to it such as "allocateInfo.commandBufferCount". */
  count?: string;
  /** For a bit field: its shift and width within the 32-bit word at `offset`. */
  bits?: [number, number];
  /** It may not be left out; for an array, unless its count is zero. */
  required?: true;
  /** An array of handles in which some may be null. */
  sparse?: true;
  /** The driver writes through this pointer. */
  output?: true;
  /** Filled in for the caller: from the arrays that it counts, or else from `value`. */
  hidden?: true;
  /** The value when none is given, if not zero. */
  value?: number | string;
}

export interface StructDescription {
  size: number;
  union?: true;
  fields: Field[];
  /** The structs into whose `pNext` chain this one fits. */
  extends?: string[];
}

export interface CommandDescription {
  /** Without the handle that the command is called on. */
  parameters: Field[];
  returns: Scalar | "void" | "Result";
  /** Success has more than one code, so the caller gets it. */
  codes?: true;
  /** The handles that it returns are new, and the caller's to destroy. */
  creates?: true;
  /** The same function under the names of the extensions that it came from. */
  aliases?: string[];
  /** The versions and extensions that provide it. */
  needs: string[];
}

export interface HandleDescription {
  objectType: number;
  dispatchable?: true;
  /** The method that destroys it: its parent's, or its own when that is "destroy". */
  destructor?: string;
  /** It is allocated from a pool, which its `destructor` takes before a list. */
  pooled?: true;
}
