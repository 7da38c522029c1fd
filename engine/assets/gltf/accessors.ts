import type { GLTF, TypedArray } from "@gltf-transform/core";
import { BunsenError } from "../../base/errors.ts";
import { limits } from "../limits.ts";
import { GL, type Gltf } from "./schema.ts";

/** An accessor with its values tightly packed, sparse ones applied, in the component type of the file. */
export type Accessor = Gltf["accessors"][number] & { values: TypedArray };

/** How many components an element of each type has. */
export const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 } as const;

/** `one` is the integer that stands for 1 in a normalized accessor. */
const COMPONENT_TYPES = {
  [GL.BYTE]: { bytes: 1, one: 127 },
  [GL.UNSIGNED_BYTE]: { bytes: 1, one: 255 },
  [GL.SHORT]: { bytes: 2, one: 32767 },
  [GL.UNSIGNED_SHORT]: { bytes: 2, one: 65535 },
  [GL.UNSIGNED_INT]: { bytes: 4, one: 2 ** 32 - 1 },
  [GL.FLOAT]: { bytes: 4, one: 1 },
} as const;

/** Decodes every accessor. glTF Transform trusts its input, so each range is checked first. */
export async function readAccessors(gltf: Gltf, views: Uint8Array[]): Promise<Accessor[]> {
  const total = gltf.accessors.reduce((sum, { count, type }) => sum + count * COMPONENTS[type], 0);
  if (total > limits.accessorValues) {
    throw new BunsenError(`its accessors declare ${total} numbers, and the limit is ${limits.accessorValues}.`);
  }
  for (const index of gltf.accessors.keys()) checkAccessor(gltf, views, index);

  const { NodeIO } = await import("@gltf-transform/core");
  // Each view is handed over as a buffer of its own, already in memory: the library opens no file or URL.
  const json: GLTF.IGLTF = {
    asset: { version: "2.0" },
    buffers: views.map(({ length }, index) => ({ uri: String(index), byteLength: length })),
    bufferViews: gltf.bufferViews.map(({ byteLength, byteStride }, buffer) => ({
      buffer,
      byteLength,
      byteStride: byteStride || undefined,
    })),
    accessors: gltf.accessors,
  };
  const resources = Object.fromEntries((views as Uint8Array<ArrayBuffer>[]).entries());
  const decoded = (await new NodeIO().readJSON({ json, resources })).getRoot().listAccessors();
  return gltf.accessors.map((accessor, index) => ({ ...accessor, values: decoded[index].getArray() as TypedArray }));
}

/** The numbers that an accessor stands for. */
export function realValues({ values, componentType }: Accessor, normalized: boolean): TypedArray {
  if (!normalized || componentType === GL.FLOAT) return values;
  const { one } = COMPONENT_TYPES[componentType];
  const reals = new Float32Array(values.length);
  for (let at = 0; at < reals.length; at++) reals[at] = Math.max(values[at] / one, -1);
  return reals;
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

  const elementBytes = COMPONENTS[type] * COMPONENT_TYPES[componentType].bytes;
  if (bufferView !== undefined) checkRange(bufferView, byteOffset, count, elementBytes, true);
  if (!sparse) return;

  const { indices, values } = sparse;
  const indexBytes = COMPONENT_TYPES[indices.componentType].bytes;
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
