import { BunsenError } from "../../base/errors.ts";
import type { Entry } from "./schema.ts";

type Packing = NonNullable<Entry<"bufferViews">["extensions"]["KHR_meshopt_compression"]>;

/** Expands a buffer view that has EXT_ or KHR_meshopt_compression. `name` is what an error calls it. */
export async function decompress(source: Uint8Array, packing: Packing, name: string): Promise<Uint8Array> {
  const { count, byteStride, mode, filter } = packing;
  if (!isAllowed(packing)) {
    throw new BunsenError(
      `${name} has ${count} elements of ${byteStride} bytes, which meshopt's mode ${mode} with the filter ${filter} cannot hold.`,
    );
  }
  const { MeshoptDecoder } = await import("meshoptimizer/decoder");
  await MeshoptDecoder.ready;
  const bytes = new Uint8Array(count * byteStride);
  try {
    MeshoptDecoder.decodeGltfBuffer(bytes, count, byteStride, source, mode, filter);
  } catch (error) {
    throw new BunsenError(`${name} has damaged meshopt data.`, { cause: error });
  }
  return bytes;
}

/** The extension's rules. The decoder checks the data, but takes these on trust. */
function isAllowed({ count, byteStride, mode, filter }: Packing): boolean {
  if (mode !== "ATTRIBUTES")
    return filter === "NONE" && [2, 4].includes(byteStride) && (mode === "INDICES" || count % 3 === 0);
  if (filter === "QUATERNION") return byteStride === 8;
  return byteStride % 4 === 0 && byteStride <= (filter === "OCTAHEDRAL" || filter === "COLOR" ? 8 : 256);
}
