// What the rasterizer does not tell: whether a font file is whole, and which characters it has.
import { BunsenError } from "../../base/errors.ts";

const SIGNATURES = ["\0\x01\0\0", "true", "OTTO"];
const OTHER_FORMATS: Record<string, string> = { wOFF: "WOFF", wOF2: "WOFF2", ttcf: "font collection" };
const REQUIRED_TABLES = ["cmap", "head", "hhea", "hmtx", "maxp"];
const HEADER_BYTES = 12;
const RECORD_BYTES = 16;

/** Tells whether a font has a glyph for a code point. */
export type Coverage = (codePoint: number) => boolean;

/** Checks the structure of a TrueType or OpenType file, and reads its character map. */
export function readCoverage(bytes: Uint8Array, path: string): Coverage {
  try {
    return readCharacterMap(findCharacterMap(new DataView(bytes.buffer, bytes.byteOffset, bytes.length)));
  } catch (error) {
    const cause = error instanceof RangeError ? "it is cut short or damaged" : (error as Error).message;
    throw new BunsenError(`Cannot load the font ${path}: ${cause}.`);
  }
}

/** Checks the tables, and returns the character map. */
function findCharacterMap(file: DataView): DataView {
  const tagAt = (at: number): string => String.fromCharCode(...[0, 1, 2, 3].map((index) => file.getUint8(at + index)));
  const signature = file.byteLength < HEADER_BYTES ? "" : tagAt(0);
  if (Object.hasOwn(OTHER_FORMATS, signature))
    throw new Error(`it is a ${OTHER_FORMATS[signature]} file, which must be converted to TTF or OTF`);
  if (!SIGNATURES.includes(signature)) throw new Error("it is not a TrueType or OpenType file");

  const tables = new Map<string, DataView>();
  for (let index = 0; index < file.getUint16(4); index++) {
    const record = HEADER_BYTES + index * RECORD_BYTES;
    const [tag, offset, length] = [tagAt(record), file.getUint32(record + 8), file.getUint32(record + 12)];
    if (offset + length > file.byteLength) throw new Error(`it is cut short, in its ${JSON.stringify(tag)} table`);
    const table = new DataView(file.buffer, file.byteOffset + offset, length);
    // Tools often leave the sums of other tables stale. Damage to these would quietly draw the wrong shapes.
    if (["glyf", "CFF ", "loca"].includes(tag) && checksum(table) !== file.getUint32(record + 4))
      throw new Error(`its "${tag}" table is damaged, and fails its checksum`);
    tables.set(tag, table);
  }
  const missing = REQUIRED_TABLES.find((tag) => !tables.has(tag));
  if (missing) throw new Error(`it has no "${missing}" table`);
  return tables.get("cmap") as DataView;
}

/** The sum of big-endian 32-bit words, the last one padded with zeros. */
function checksum(table: DataView): number {
  let sum = 0;
  for (let at = 0; at < table.byteLength; at++) sum = (sum + (table.getUint8(at) << (24 - 8 * (at % 4)))) >>> 0;
  return sum;
}

function readCharacterMap(map: DataView): Coverage {
  const byFormat = new Map<number, number>();
  for (let index = 0; index < map.getUint16(2); index++) {
    const record = 4 + index * 8;
    const [platform, encoding, offset] = [map.getUint16(record), map.getUint16(record + 2), map.getUint32(record + 4)];
    const isUnicode = platform === 0 || (platform === 3 && [0, 1, 10].includes(encoding));
    if (isUnicode) byFormat.set(map.getUint16(offset), offset);
  }
  const [groups, segments] = [byFormat.get(12), byFormat.get(4)];
  if (groups !== undefined) return readGroups(map, groups);
  if (segments !== undefined) return readSegments(map, segments);
  throw new Error("it has no Unicode character map");
}

/** Format 12: runs of code points, on any plane. */
function readGroups(map: DataView, start: number): Coverage {
  const runs: [first: number, last: number][] = [];
  for (let index = 0; index < map.getUint32(start + 12); index++)
    runs.push([map.getUint32(start + 16 + index * 12), map.getUint32(start + 20 + index * 12)]);
  return (codePoint) => runs.some(([first, last]) => first <= codePoint && codePoint <= last);
}

/** Format 4: four parallel arrays of 16-bit values, in which a run may have holes. */
function readSegments(map: DataView, start: number): Coverage {
  const arrayBytes = map.getUint16(start + 6);
  const covered = new Uint8Array(0x10000);
  let next = 0;
  for (let at = 0; at < arrayBytes; at += 2) {
    const [firstAt, deltaAt, rangeAt] = [1, 2, 3].map((array) => start + 16 + array * arrayBytes + at);
    const [first, last, range] = [map.getUint16(firstAt), map.getUint16(start + 14 + at), map.getUint16(rangeAt)];
    for (next = Math.max(next, first); next <= last && next < 0xffff; next++) {
      const glyph = range === 0 ? next : map.getUint16(rangeAt + range + (next - first) * 2);
      covered[next] = Number((range === 0 || glyph !== 0) && (glyph + map.getUint16(deltaAt)) % 0x10000 !== 0);
    }
  }
  return (codePoint) => covered[codePoint] === 1;
}
