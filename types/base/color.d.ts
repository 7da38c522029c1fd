// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** A colour as CSS writes it, such as 0xff8800, as the linear RGB that lights and materials take. */
export declare function srgb(hex: number): [r: number, g: number, b: number];
