import { BunsenError } from "../../base/errors.ts";
import { limits } from "../limits.ts";
import { type Entry, GL, type Gltf } from "./schema.ts";

/** How many components an element of each type has. */
export const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 } as const;

/** `one` is the integer that stands for 1 in a normalized accessor. */
export const COMPONENT_TYPES = {
  [GL.BYTE]: { Values: Int8Array, one: 127 },
  [GL.UNSIGNED_BYTE]: { Values: Uint8Array, one: 255 },
  [GL.SHORT]: { Values: Int16Array, one: 32767 },
  [GL.UNSIGNED_SHORT]: { Values: Uint16Array, one: 65535 },
  [GL.UNSIGNED_INT]: { Values: Uint32Array, one: 2 ** 32 - 1 },
  [GL.FLOAT]: { Values: Float32Array, one: 1 },
} as const;

/** An accessor with its values tightly packed, sparse ones applied, in the component type of the file. */
export type Accessor = Entry<"accessors"> & {
  values: Int8Array | Uint8Array | Int16Array | Uint16Array | Uint32Array | Float32Array;
};

/** The accessors of one file. All are checked at the start. Each is decoded on first use, and once, as many share one. */
export class Accessors {
  readonly #decoded = new Map<number, Accessor>();
  readonly #fractions = new Map<Accessor, Float32Array>();

  constructor(
    private readonly gltf: Gltf,
    private readonly views: Uint8Array[],
  ) {
    const total = gltf.accessors.reduce((sum, { count, type }) => sum + count * COMPONENTS[type], 0);
    if (total > limits.accessorValues) {
      throw new BunsenError(`its accessors declare ${total} numbers, and the limit is ${limits.accessorValues}.`);
    }
    for (const index of gltf.accessors.keys()) checkAccessor(gltf, views, index);
  }

  /** Throws unless the accessor has one of `types`. `use` says what it is for, as in "meshes[0] has a POSITION". */
  get(index: number, use: string, ...types: Accessor["type"][]): Accessor {
    const { type } = this.gltf.accessors[index];
    if (!types.includes(type)) throw new BunsenError(`${use} of type ${type}, and needs ${types.join(" or ")}.`);
    return this.#decoded.getOrInsertComputed(index, () => this.#decode(this.gltf.accessors[index]));
  }

  /** The numbers that an accessor stands for. Some uses are fractions even where an exporter forgot the flag. */
  reals(accessor: Accessor, alwaysNormalized = false): Accessor["values"] {
    const { values, componentType, normalized } = accessor;
    if (componentType === GL.FLOAT || !(normalized || alwaysNormalized)) return values;
    const { one } = COMPONENT_TYPES[componentType];
    return this.#fractions.getOrInsertComputed(accessor, () =>
      new Float32Array(values).map((value) => Math.max(value / one, -1)),
    );
  }

  /** A checked copy of an accessor's numbers, for what does not pass through `createMesh`. */
  floats(index: number, use: string, type: Accessor["type"], alwaysNormalized = false): Float32Array {
    const values = new Float32Array(this.reals(this.get(index, use, type), alwaysNormalized));
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw new BunsenError(`accessors[${index}] holds ${values[bad]}, which is not a finite number.`);
    return values;
  }

  #decode(accessor: Entry<"accessors">): Accessor {
    const { componentType, type, count, sparse } = accessor;
    const size = COMPONENTS[type];
    const values = this.#gather(accessor, componentType, count, size);
    if (sparse) {
      const targets = this.#gather(sparse.indices, sparse.indices.componentType, sparse.count, 1);
      const patches = this.#gather(sparse.values, componentType, sparse.count, size);
      for (let at = 0; at < patches.length; at++)
        values[targets[Math.floor(at / size)] * size + (at % size)] = patches[at];
    }
    return { ...accessor, values };
  }

  /** Copies bytes, so that a view need not be aligned. Without a view, the values are zeros. */
  #gather(
    { bufferView, byteOffset }: { bufferView?: number; byteOffset: number },
    componentType: Accessor["componentType"],
    count: number,
    size: number,
  ): Accessor["values"] {
    const values = new COMPONENT_TYPES[componentType].Values(count * size);
    if (bufferView === undefined) return values;
    const [source, target] = [this.views[bufferView], new Uint8Array(values.buffer)];
    const elementBytes = size * values.BYTES_PER_ELEMENT;
    const stride = this.gltf.bufferViews[bufferView].byteStride || elementBytes;
    if (stride === elementBytes) target.set(source.subarray(byteOffset, byteOffset + target.length));
    else {
      for (let start = byteOffset, to = 0; to < target.length; start += stride) {
        for (let from = start; from < start + elementBytes; from++) target[to++] = source[from];
      }
    }
    return values;
  }
}

function checkAccessor(gltf: Gltf, views: Uint8Array[], index: number): void {
  const { bufferView, byteOffset, componentType, type, count, sparse } = gltf.accessors[index];
  const fail = (problem: string): never => {
    throw new BunsenError(`accessors[${index}] ${problem}.`);
  };
  const checkRange = (view: number, offset: number, elements: number, size: number, mayInterleave: boolean) => {
    const stride = gltf.bufferViews[view].byteStride || size;
    if (stride < size || (stride > size && !mayInterleave)) {
      fail(`has elements of ${size} bytes, and bufferViews[${view}] has a stride of ${stride}`);
    }
    // The last element need not fill its stride.
    const end = offset + (elements > 0 ? (elements - 1) * stride + size : 0);
    if (end > views[view].length) fail(`ends at byte ${end}, and bufferViews[${view}] has ${views[view].length}`);
  };

  const elementBytes = COMPONENTS[type] * COMPONENT_TYPES[componentType].Values.BYTES_PER_ELEMENT;
  if (bufferView !== undefined) checkRange(bufferView, byteOffset, count, elementBytes, true);
  if (!sparse) return;

  const { indices, values } = sparse;
  const indexBytes = COMPONENT_TYPES[indices.componentType].Values.BYTES_PER_ELEMENT;
  if (sparse.count > count) fail(`has ${sparse.count} sparse values for ${count} elements`);
  checkRange(values.bufferView, values.byteOffset, sparse.count, elementBytes, false);
  checkRange(indices.bufferView, indices.byteOffset, sparse.count, indexBytes, false);
  const view = views[indices.bufferView];
  const bytes = Buffer.from(view.buffer, view.byteOffset, view.length);
  for (let at = 0; at < sparse.count; at++) {
    const target = bytes.readUIntLE(indices.byteOffset + at * indexBytes, indexBytes);
    if (target >= count) fail(`has the sparse index ${target}, and only ${count} elements`);
  }
}
