import { crc32, gunzipSync, gzipSync } from "node:zlib";
import { BunsenError } from "../../base/errors.ts";
import { readBytes } from "../../base/read-file.ts";
import { writeAtomically } from "../../base/write-file.ts";
import { damaged } from "../../storage/data-file.ts";
import { type Recording, unsoundField } from "./recording.ts";

const MAGIC = Buffer.from("BUNSENRP");
const VERSION = 1;
/** Where the little-endian 32-bit words after the magic are, and then the gzipped JSON that the last two describe. */
const AT = { version: 8, length: 12, checksum: 16, body: 20 };
/** Of the file, and of the JSON in it. */
export const MAX_BYTES = 128 * 2 ** 20;
const TOO_LARGE = `it holds more than the limit of ${MAX_BYTES / 2 ** 20} MiB`;

export function writeRecording(path: string, recording: Recording): void {
  const json = Buffer.from(JSON.stringify(recording));
  if (json.length > MAX_BYTES) throw new BunsenError(`Cannot write ${path}: ${TOO_LARGE}.`);
  const body = gzipSync(json);
  const file = Buffer.concat([MAGIC, Buffer.alloc(AT.body - MAGIC.length), body]);
  file.writeUInt32LE(VERSION, AT.version);
  file.writeUInt32LE(body.length, AT.length);
  file.writeUInt32LE(crc32(body), AT.checksum);
  writeAtomically(path, file);
}

export function readRecording(path: string): Recording {
  const file = Buffer.from(readBytes(path, MAX_BYTES));
  if (!file.subarray(0, MAGIC.length).equals(MAGIC.subarray(0, file.length)))
    throw new BunsenError(`${path} is not a replay. Make one with --record.`);
  if (file.length < AT.body) throw new BunsenError(`${path} is truncated: it has only ${file.length} bytes.`);
  const version = file.readUInt32LE(AT.version);
  if (version > VERSION)
    throw new BunsenError(
      `${path} is from a newer game: it has version ${version}, and this one reads up to ${VERSION}.`,
    );
  if (version === 0) throw damaged(path, "its version is 0");
  const length = AT.body + file.readUInt32LE(AT.length);
  if (file.length < length) throw new BunsenError(`${path} is truncated: it has ${file.length} of ${length} bytes.`);
  const body = file.subarray(AT.body);
  if (file.length > length || crc32(body) !== file.readUInt32LE(AT.checksum))
    throw damaged(path, "its checksum does not match");

  const recording = unpack(path, body);
  const field = unsoundField(recording);
  if (field) throw damaged(path, `its "${field}" is not what a replay holds`);
  return recording as Recording;
}

function unpack(path: string, body: Uint8Array): unknown {
  try {
    return JSON.parse(gunzipSync(body, { maxOutputLength: MAX_BYTES }).toString());
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE")
      throw new BunsenError(`Cannot read ${path}: ${TOO_LARGE}.`);
    throw damaged(path, "it does not hold gzipped JSON");
  }
}
