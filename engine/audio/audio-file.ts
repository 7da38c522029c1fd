// Checks that need no decoder, so that a bad file fails alike with and without a device, and a cut one is not half played.
import { readSource, type SourceFiles } from "../assets/source-files.ts";
import { BunsenError } from "../base/errors.ts";

const CUT_SHORT = "it is cut short";
/** A program that writes to a pipe cannot know the length, and gives one of about 2 or 4 GB. */
const UNKNOWN_WAV_LENGTH = 0x7fff_0000;
const WAV_FORMAT = { bytes: 16, channelsAt: 2, rateAt: 4, blockBytesAt: 12 };
const OGG = { headerBytes: 27, flagsAt: 5, segmentCountAt: 26, lastPage: 4 };

/** The bytes of a WAV, Ogg, MP3 or FLAC file, whatever its name. */
export function readAudioFile(path: string, maxBytes: number, files?: SourceFiles): Uint8Array {
  const bytes = readSource(path, files, maxBytes);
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
    const fault = says(file, at, "fmt ") && wavFormatFault(file.subarray(at + 8, at + 8 + length));
    if (fault) return fault;
    if (says(file, at, "data")) {
      if (length > left && length < UNKNOWN_WAV_LENGTH) return CUT_SHORT;
      return Math.min(length, left) === 0 ? "it has no samples" : undefined;
    }
    at += 8 + length + (length % 2);
  }
  return CUT_SHORT;
}

/** SDL2_mixer divides by these without looking. */
function wavFormatFault(format: Buffer): string | undefined {
  if (format.length < WAV_FORMAT.bytes) return CUT_SHORT;
  const channels = format.readUInt16LE(WAV_FORMAT.channelsAt);
  const rate = format.readUInt32LE(WAV_FORMAT.rateAt);
  if (channels < 1 || channels > 8) return `it has ${channels} channels, and 1 to 8 can be played`;
  if (rate < 4000 || rate > 384_000) return `its rate is ${rate} Hz, and 4,000 to 384,000 can be played`;
  return format.readUInt16LE(WAV_FORMAT.blockBytesAt) === 0 ? "its samples have no size" : undefined;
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
