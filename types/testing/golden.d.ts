// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { RgbaImage } from "../base/rgba-image.js";
/**
 * Compares a picture with a PNG file. When they differ, it writes `NAME.actual.png` and `NAME.diff.png` beside that
 * file, and throws. A missing file is written, unless `CI` is set. `BUNSEN_UPDATE_GOLDENS=1` replaces one that differs.
 */
export declare function expectGolden(picture: RgbaImage, file: string | URL, tolerance?: Tolerance): Promise<void>;
/** How far a picture may be from its golden image. */
export interface Tolerance {
    /** How far a pixel's colour may be off, as the eye sees it, where 1 is black to white. Default: 0.05. */
    color?: number;
    /** The share of all pixels that may be further off than that, from 0 to 1. Default: 0.01. */
    share?: number;
    /** How many of those may be in any square of 8 by 8. Drivers differ in scattered pixels, and bugs in patches. Default: 16. */
    patch?: number;
}
