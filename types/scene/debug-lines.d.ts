// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { ReadonlyMat4, ReadonlyVec3 } from "gl-matrix";
/** Lines to show what a game is thinking. Those drawn in a tick last until the next tick, and others for one frame. */
export declare abstract class DebugLines {
    /** Between two points of the world. */
    line(from: ReadonlyVec3, to: ReadonlyVec3, color?: ReadonlyVec3): void;
    /** Aligned with the world's axes. */
    box(min: ReadonlyVec3, max: ReadonlyVec3, color?: ReadonlyVec3): void;
    /** As three circles. */
    sphere(center: ReadonlyVec3, radius: number, color?: ReadonlyVec3): void;
    /** A matrix's X, Y and Z, in red, green and blue. */
    axes(matrix: ReadonlyMat4, length?: number): void;
}
