// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { FrameHandle } from "./sprite-components.js";
/** An empty grid of a size, or `rows` of characters from the top down. A space or a dot is empty unless `legend` has it. */
export type TileMapInput = {
    width: number;
    height: number;
} | {
    rows: readonly string[];
    legend: Readonly<Record<string, FrameHandle | 0>>;
};
/** The cells of a tile map. (0, 0) is at the bottom left, and Y goes up as it does in the world. */
export declare abstract class Tiles {
    #private;
    /** In cells. */
    readonly width: number;
    /** In cells. */
    readonly height: number;
    /** The frame in a cell, or 0 where it is empty or outside the map. Fractions are rounded down. */
    get(x: number, y: number): FrameHandle | 0;
    /** 0 empties the cell. */
    set(x: number, y: number, tile: FrameHandle | 0): void;
}
