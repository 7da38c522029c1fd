import { crc32, deflateSync } from "node:zlib";

/** A PNG of one row, put together by the format's rules, so that the library under test has no part in it. */
export function pngRow({ width = 1, height = 1, depth = 8, colorType = 6, row = [255, 0, 0, 255], chunks = {} } = {}) {
  const word = (value) => Buffer.from(new Uint32Array([value]).buffer).reverse();
  const chunk = ([tag, data]) => {
    const body = Buffer.concat([Buffer.from(tag), Buffer.from(data)]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  const IHDR = [...word(width), ...word(height), depth, colorType, 0, 0, 0];
  const all = { IHDR, ...chunks, IDAT: deflateSync(Buffer.from([0, ...row])), IEND: [] };
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...Object.entries(all).map(chunk)]);
}
