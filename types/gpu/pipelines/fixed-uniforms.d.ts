// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { UniformValue } from "../../shader/block-writer.js";
/** The members of a uniform block that never change. They are laid out once, and from then on only copied. */
export declare class FixedUniforms {
    #private;
    /** Takes the block's members by name. */
    constructor(values: Readonly<Record<string, UniformValue>>);
}
