import { BunsenError } from "../../base/errors.ts";
import { limits } from "../limits.ts";
import type { LoadContext } from "../model.ts";
import { findFile } from "../references.ts";
import { readSource } from "../source-files.ts";
import { decompress } from "./meshopt.ts";
import type { Gltf } from "./schema.ts";

/** The contents of a data URI, or the path of a file. `name` is what an error calls the buffer or image. */
export function resolveUri(
  uri: string,
  modelPath: string,
  name: string,
): { name: string; bytes: Uint8Array } | { path: string } {
  if (/^data:/i.test(uri)) return { name, bytes: decodeDataUri(uri, name) };
  // Exporters write names both encoded and raw. A raw name may hold a real "%20".
  return { path: findFile([percentDecode(uri).toString(), uri], modelPath) };
}

/** The bytes of each buffer view, decompressed, once it is certain that the buffers hold them. */
export async function readBufferViews(
  gltf: Gltf,
  binary: Uint8Array | undefined,
  { path: modelPath, files }: LoadContext,
): Promise<Uint8Array[]> {
  const packings = gltf.bufferViews.map(
    ({ extensions }) => extensions.KHR_meshopt_compression ?? extensions.EXT_meshopt_compression,
  );
  const declared = Math.max(
    gltf.buffers.reduce((sum, { byteLength }) => sum + byteLength, 0),
    packings.reduce((sum, packing) => sum + (packing ? packing.count * packing.byteStride : 0), 0),
  );
  if (declared > limits.fileBytes) {
    throw new BunsenError(`its buffers declare ${declared} bytes, and the limit is ${limits.fileBytes}.`);
  }

  const readBuffer = (index: number): Uint8Array => {
    const { uri, byteLength } = gltf.buffers[index];
    const owner = `buffers[${index}]`;
    const source = uri ? resolveUri(uri, modelPath, owner) : { bytes: index === 0 ? binary : undefined };
    const [name, bytes] = "path" in source ? [source.path, readSource(source.path, files)] : [owner, source.bytes];
    if (!bytes) throw new BunsenError(`${owner} has neither a uri nor a GLB binary chunk.`);
    if (bytes.length < byteLength) {
      throw new BunsenError(`${name} is truncated: it has ${bytes.length} of ${byteLength} bytes.`);
    }
    // A copy lets go of the rest, so that memory stays within what was declared.
    return bytes.length > 2 * byteLength
      ? new Uint8Array(bytes.subarray(0, byteLength))
      : bytes.subarray(0, byteLength);
  };

  // Buffers are read on first use: the uncompressed fallback of a compressed view need not exist.
  const buffers = new Map<number, Uint8Array>();
  const views: Uint8Array[] = [];
  for (const [index, packing] of packings.entries()) {
    const { buffer, byteOffset, byteLength } = packing ?? gltf.bufferViews[index];
    const [name, end] = [`bufferViews[${index}]`, byteOffset + byteLength];
    const whole = buffers.getOrInsertComputed(buffer, readBuffer);
    if (end > whole.length)
      throw new BunsenError(`${name} ends at byte ${end}, and buffers[${buffer}] has ${whole.length}.`);
    const bytes = whole.subarray(byteOffset, end);
    views.push(packing ? await decompress(bytes, packing, name) : bytes);
  }
  return views;
}

/** The media type is ignored: it is often missing or wrong. */
function decodeDataUri(uri: string, owner: string): Uint8Array {
  const comma = uri.indexOf(",");
  try {
    if (comma < 0) throw new SyntaxError("no comma");
    const payload = percentDecode(uri.slice(comma + 1));
    if (!/;\s*base64$/i.test(uri.slice(0, comma))) return payload;
    // Buffer's own decoder skips bad characters, which would shift every byte after them.
    const digits = payload.toString("latin1");
    return Uint8Array.fromBase64(digits, { alphabet: /[-_]/.test(digits) ? "base64url" : "base64" });
  } catch (error) {
    throw new BunsenError(`${owner} has a damaged data URI.`, { cause: error });
  }
}

/** Unlike decodeURIComponent, this gives bytes, and leaves a stray "%" alone. */
function percentDecode(encoded: string): Buffer {
  const bytes = Buffer.from(encoded);
  if (!encoded.includes("%")) return bytes;
  const toByte = (_: string, digits: string) => String.fromCharCode(Number.parseInt(digits, 16));
  return Buffer.from(bytes.toString("latin1").replace(/%([\da-f]{2})/gi, toByte), "latin1");
}
