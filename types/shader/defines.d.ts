// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** Macros to set before a shader's first line. `true` is 1; `false` leaves it undefined, to suit `#if` and `#ifdef`. */
export type ShaderDefines = Readonly<Record<string, string | number | boolean>>;
