// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { GraphicsState } from "./graphics-state.js";
/** Specialization constants by name. */
export type Constants = Readonly<Record<string, number | boolean>>;
/** Changes to a pipeline's state and constants. They need no compiler, and leave its layout as it is. */
export interface VariantChanges extends GraphicsState {
    /** Specialization constants, over the pipeline's own. */
    constants?: Constants;
}
