// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** A part of one level and layer. By default all of the first. */
export interface TextureRegion {
    /** 0 is the largest. */
    level?: number;
    /** Counted from 0. */
    layer?: number;
    /** The left edge, in texels of that level. */
    x?: number;
    /** The top edge, in texels of that level. */
    y?: number;
    /** In texels of that level. */
    width?: number;
    /** In texels of that level. */
    height?: number;
}
