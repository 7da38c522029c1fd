// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { ShaderDefines } from "./defines.js";
import type { ShaderSource } from "./source-files.js";
/** GLSL to SPIR-V, for pipelines made by hand. Files are looked for in `shaders`, then among the engine's own. */
export declare function compileShader(source: ShaderSource, defines?: ShaderDefines): Promise<Uint32Array>;
