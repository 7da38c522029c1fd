// Arguments that are passed again and again, and packed only once.
import { Arena } from "./arena.ts";
import { Handle } from "./handle.ts";
import type { Encode } from "./pointer-codecs.ts";

const PACKING: unique symbol = Symbol("packing");

interface Packing {
  /** That of the parameter it was last passed as. */
  encode?: Encode;
  arena?: Arena;
  address: number;
  readonly handles: readonly Handle[];
}

/**
 * Freezes a struct or a list, with all that is in it, so that commands can keep its packed form. Use it for a whole
 * argument that is passed in every frame, and that the driver does not write to.
 */
export function packOnce<Value extends object>(value: Value): Value {
  const handles: Handle[] = [];
  const packing: Packing = { encode: undefined, arena: undefined, address: 0, handles };
  freeze(Object.defineProperty(value, PACKING, { value: packing }), handles);
  return value;
}

/** The address of an argument: of its kept form if it has one, and otherwise in `scratch`. */
export function encodeArgument(scratch: Arena, encode: Encode, value: unknown, label: string): number {
  const packing = (value as { [PACKING]?: Packing } | null)?.[PACKING];
  if (!packing) return encode(scratch, value, label);
  if (packing.encode === encode && packing.arena) {
    for (const handle of packing.handles) handle.assertAlive(label);
    return packing.address;
  }
  const { top } = scratch;
  const address = encode(scratch, value, label);
  // Only its second use shows that it is worth memory of its own.
  packing.arena = packing.encode === encode ? new Arena(Math.max(scratch.top - top, 8)) : undefined;
  packing.encode = encode;
  if (packing.arena) packing.address = encode(packing.arena, value, label);
  return address;
}

function freeze(value: unknown, handles: Handle[]): void {
  if (value instanceof Handle) handles.push(value);
  else if (ArrayBuffer.isView(value)) throw new TypeError("packOnce cannot freeze a typed array. Give it a plain one.");
  else if (typeof value === "object" && value !== null)
    for (const member of Object.values(Object.freeze(value))) freeze(member, handles);
}
