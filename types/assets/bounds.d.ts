// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** An axis-aligned box. */
export interface Bounds {
    /** The corner with the least X, Y and Z. */
    min: [number, number, number];
    /** The corner with the greatest X, Y and Z. */
    max: [number, number, number];
}
