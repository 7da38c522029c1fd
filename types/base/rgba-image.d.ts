// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** An 8-bit image in memory: a texture's source, or a screenshot, which is in sRGB. */
export interface RgbaImage {
    /** In pixels. */
    width: number;
    /** In pixels. */
    height: number;
    /** Four bytes for each pixel, in RGBA order, top row first, with straight alpha. */
    pixels: Uint8Array;
}
