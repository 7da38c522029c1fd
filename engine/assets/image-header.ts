import { BunsenError } from "../base/errors.ts";
import { checkImageSize } from "./texture.ts";

type Size = [width: number, height: number];

/** The size that a PNG, JPEG or WebP file declares, checked against the limits. The format is told by content. */
export function readImageSize(bytes: Uint8Array, name: string): Size {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const has = (signature: string, at = 0) => file.toString("latin1", at, at + signature.length) === signature;
  let read: (file: Buffer) => Size;
  if (has("\x89PNG")) read = pngSize;
  else if (has("\xff\xd8\xff")) read = jpegSize;
  else if (has("RIFF") && has("WEBP", 8)) read = webpSize;
  else throw new BunsenError(`Cannot decode ${name}: it is not a PNG, JPEG or WebP image.`);

  let size: Size;
  try {
    size = read(file);
  } catch (error) {
    // Buffer throws on a read past its end, which spares each reader its own checks.
    throw new BunsenError(`Cannot decode ${name}: it is truncated or damaged.`, { cause: error });
  }
  checkImageSize(...size, name);
  return size;
}

function pngSize(file: Buffer): Size {
  if (file.toString("latin1", 12, 16) !== "IHDR") throw new RangeError("no header chunk");
  return [file.readUInt32BE(16), file.readUInt32BE(20)];
}

function jpegSize(file: Buffer): Size {
  const [START_OF_SCAN, FILL] = [0xda, 0xff];
  // The three gaps in the range of frame headers are Huffman tables, a reserved code and arithmetic tables.
  const isFrameHeader = (marker: number) => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
  let size: Size | undefined;
  for (let at = 2; ; ) {
    const marker = file.readUInt8(at + 1);
    if (file[at] !== FILL || marker === FILL || marker === 0) {
      at++;
    } else if (marker === START_OF_SCAN) {
      // The decoder would fill in the missing part of a truncated scan, and say nothing.
      if (size && file.includes("\xff\xd9", at, "latin1")) return size;
      throw new RangeError("no frame header, or no end marker");
    } else {
      if (isFrameHeader(marker)) size ??= [file.readUInt16BE(at + 7), file.readUInt16BE(at + 5)];
      at += 2 + file.readUInt16BE(at + 2);
    }
  }
}

function webpSize(file: Buffer): Size {
  if (file.readUInt32LE(4) + 8 > file.length) throw new RangeError("shorter than declared");
  const kind = file.toString("latin1", 12, 16);
  if (kind === "VP8X") return [file.readUIntLE(24, 3) + 1, file.readUIntLE(27, 3) + 1];
  if (kind === "VP8 ") return [file.readUInt16LE(26) & 0x3fff, file.readUInt16LE(28) & 0x3fff];
  if (kind !== "VP8L") throw new RangeError("no header chunk");
  const bits = file.readUInt32LE(21);
  return [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1];
}
