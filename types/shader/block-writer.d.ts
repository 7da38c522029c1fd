// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** The value of a block's member. Vectors and matrices are packed tightly, by column, as gl-matrix has them. */
export type UniformValue = number | boolean | ArrayLike<number> | readonly UniformValue[] | {
    readonly [name: string]: UniformValue;
};
