import { isUtf8 } from "node:buffer";
import { BunsenError, messageOf } from "../../base/errors.ts";
import { decodeText } from "../../base/read-file.ts";

/** What a .gltf or .glb file holds. Only a GLB has a binary chunk. */
export interface Container {
  json: unknown;
  binary?: Uint8Array;
}

const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

/** Tells GLB from JSON by content, since file names lie. */
export function openContainer(bytes: Uint8Array, warn: (message: string) => void): Container {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const tagAt = (at: number) => file.toString("latin1", at, at + 4);
  if (tagAt(0) !== "glTF") return { json: parseJson(file, warn) };

  const length = file.length < HEADER_BYTES ? HEADER_BYTES : file.readUInt32LE(8);
  if (length > file.length) throw new BunsenError(`it is truncated: it has ${file.length} of ${length} bytes.`);
  const version = file.readUInt32LE(4);
  if (version !== 2) throw new BunsenError(`it is GLB version ${version}, and Bunsen reads version 2.`);

  const chunks = new Map<string, Uint8Array>();
  // The format puts JSON first and the binary chunk second. Later ones belong to extensions.
  for (let at = HEADER_BYTES, index = 0; index < 2 && at + CHUNK_HEADER_BYTES <= length; index++) {
    const start = at + CHUNK_HEADER_BYTES;
    const end = start + file.readUInt32LE(at);
    if (end > length) throw new BunsenError(`its chunk at byte ${at} runs past the end of the file.`);
    chunks.getOrInsert(tagAt(at + 4), file.subarray(start, end));
    at = end;
  }
  const json = chunks.get("JSON");
  if (!json) throw new BunsenError("it has no JSON chunk.");
  // Some exporters pad with zeros where the format asks for spaces.
  return { json: parseJson(json.subarray(0, json.findLastIndex(Boolean) + 1), warn), binary: chunks.get("BIN\0") };
}

function parseJson(bytes: Uint8Array, warn: (message: string) => void): unknown {
  const source = decodeText(bytes).trim();
  if (source === "") throw new BunsenError("it is empty.");
  if (source.startsWith("version https://git-lfs")) {
    throw new BunsenError("it is a Git LFS pointer. Run `git lfs pull`.");
  }
  if (!source.startsWith("{")) {
    throw new BunsenError(
      `it is neither glTF nor GLB, nor named .obj: it starts with ${JSON.stringify(source.slice(0, 16))}.`,
    );
  }
  // Zero bytes mean UTF-16, which is read exactly. Which legacy code page a file is in cannot be told.
  const guessed = !isUtf8(bytes) && !bytes.includes(0);
  if (guessed) warn("it is not UTF-8, so names in it may be garbled. Save it as UTF-8.");
  try {
    return JSON.parse(source);
  } catch (error) {
    const hint = guessed ? " It is not UTF-8, which may be the cause." : "";
    throw new BunsenError(`its JSON is broken (${messageOf(error)}).${hint}`, { cause: error });
  }
}
