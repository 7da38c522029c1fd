// Checks that need no decoder, so that a bad file fails alike with and without a device, and a cut one is not half played.
import { BunsenError } from "../base/errors.ts";
import { readBytes } from "../base/read-file.ts";

const CUT_SHORT = "it is cut short";
/** A program that writes to a pipe cannot know the length, and gives one of about 2 or 4 GB. */
const UNKNOWN_WAV_LENGTH = 0x7fff_0000;
const OGG = { headerBytes: 27, flagsAt: 5, segmentCountAt: 26, lastPage: 4 };

/** The bytes of a WAV, Ogg, MP3 or FLAC file, whatever its name. */
export function readAudioFile(path: string, maxBytes: number): Uint8Array {
  const bytes = readBytes(path, maxBytes);
  const fault = faultOf(bytes);
  if (fault) throw new BunsenError(`Cannot load ${path}: ${fault}.`);
  return bytes;
}

/** What is wrong with a file's outer structure, if anything. */
export function faultOf(bytes: Uint8Array): string | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.length === 0) return "it is empty";
  if (says(file, 0, "RIFF") && says(file, 8, "WAVE")) return wavFault(file);
  if (says(file, 0, "OggS")) return oggFault(file);
  if (says(file, 0, "fLaC")) return flacFault(file);
  const isMp3 = says(file, 0, "ID3") || (file[0] === 0xff && (file[1] & 0xe6) === 0xe2);
  return isMp3 ? undefined : "it is not a WAV, Ogg, MP3 or FLAC file";
}

function says(file: Buffer, at: number, text: string): boolean {
  return file.toString("latin1", at, at + text.length) === text;
}

function wavFault(file: Buffer): string | undefined {
  for (let at = 12; at + 8 <= file.length; ) {
    const [length, left] = [file.readUInt32LE(at + 4), file.length - at - 8];
    if (says(file, at, "data")) {
      if (length > left && length < UNKNOWN_WAV_LENGTH) return CUT_SHORT;
      return Math.min(length, left) === 0 ? "it has no samples" : undefined;
    }
    at += 8 + length + (length % 2);
  }
  return CUT_SHORT;
}

function oggFault(file: Buffer): string | undefined {
  for (let at = 0; at + OGG.headerBytes <= file.length; ) {
    if (!says(file, at, "OggS")) return `it is damaged at byte ${at}`;
    const [table, segments] = [at + OGG.headerBytes, file[at + OGG.segmentCountAt]];
    const end = file.subarray(table, table + segments).reduce((sum, length) => sum + length, table + segments);
    // Not every encoder marks its last page.
    if (end === file.length || (end < file.length && file[at + OGG.flagsAt] & OGG.lastPage)) return undefined;
    at = end;
  }
  return CUT_SHORT;
}

function flacFault(file: Buffer): string | undefined {
  for (let at = 4; at + 4 <= file.length; ) {
    const isLastBlock = file[at] & 0x80;
    at += 4 + file.readUIntBE(at + 1, 3);
    if (isLastBlock && at < file.length) return undefined;
  }
  return CUT_SHORT;
}
