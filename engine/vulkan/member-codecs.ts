// The forms that only a struct's member takes: bit fields, and arrays held in place.
import { type Pointer, read } from "bun:ffi";
import type { Field } from "./description.ts";
import { indirect, lengthOf, readChars, readElements, writeChars, writeElements } from "./pointer-codecs.ts";
import { type Codec, expectNumber } from "./scalar-codecs.ts";

/** The codec of a member as a whole, from that of one of its elements. */
export function memberCodec({ form, length = 0, bits }: Field, element: Codec): Codec {
  if (bits) return bitFieldCodec(...bits);
  if (form === "chars") {
    return {
      size: length,
      write: (arena, offset, value, label) => writeChars(arena, offset, length, value, label),
      read: (address) => readChars(address, length),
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
