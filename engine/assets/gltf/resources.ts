import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { BunsenError } from "../../base/errors.ts";
import { readBytes } from "../../base/read-file.ts";
import { limits } from "../limits.ts";
import type { Gltf } from "./schema.ts";

/** The bytes behind a URI, and the file they came from unless they were embedded. */
export interface Resource {
  bytes: Uint8Array;
  path?: string;
}

/** Reads a data URI, or a file relative to the model. `owner` names the buffer or image in an error. */
export function readUri(uri: string, modelPath: string, owner: string): Resource {
  if (/^data:/i.test(uri)) return { bytes: decodeDataUri(uri, owner) };
  // Exporters write names encoded, raw, and with the separators of Windows. A raw name may hold a real "%20".
  const spellings = [percentDecode(uri).toString(), uri].map((spelling) =>
    spelling.replaceAll("\\", "/").replace(/^file:\/\/(\/(?=[a-z]:)|(?=\/))/i, ""),
  );
  // A scheme has two letters or more; one is a drive. Two slashes start the name of a host.
  if (/^([a-z][a-z\d+.-]+:)?\/\//i.test(spellings[0])) {
    throw new BunsenError(`${owner} is at ${uri}, and assets are never fetched. Put the file beside the model.`);
  }
  const paths = spellings.map((spelling) => resolve(dirname(modelPath), spelling));
  const path = paths.find((candidate) => existsSync(candidate)) ?? paths[0];
  return { bytes: readBytes(path, limits.fileBytes), path };
}

/** The bytes of each buffer view, once it is certain that the buffers hold them. */
export function readBufferViews(gltf: Gltf, binary: Uint8Array | undefined, modelPath: string): Uint8Array[] {
  const declared = gltf.buffers.reduce((sum, { byteLength }) => sum + byteLength, 0);
  if (declared > limits.fileBytes) {
    throw new BunsenError(`its buffers declare ${declared} bytes, and the limit is ${limits.fileBytes}.`);
  }
  const buffers = gltf.buffers.map(({ uri, byteLength }, index) => {
    const owner = `buffers[${index}]`;
    const { bytes, path } = uri ? readUri(uri, modelPath, owner) : { bytes: index === 0 ? binary : undefined };
    if (!bytes) throw new BunsenError(`${owner} has neither a uri nor a GLB binary chunk.`);
    if (bytes.length < byteLength) {
      throw new BunsenError(`${path ?? owner} is truncated: it has ${bytes.length} of ${byteLength} bytes.`);
    }
    // A copy lets go of the rest, so that memory stays within what was declared.
    return bytes.length > 2 * byteLength
      ? new Uint8Array(bytes.subarray(0, byteLength))
      : bytes.subarray(0, byteLength);
  });
  return gltf.bufferViews.map(({ buffer, byteOffset, byteLength }, index) => {
    const [end, available] = [byteOffset + byteLength, buffers[buffer].length];
    if (end <= available) return buffers[buffer].subarray(byteOffset, end);
    throw new BunsenError(`bufferViews[${index}] ends at byte ${end}, and buffers[${buffer}] has ${available}.`);
  });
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
