import {
  ENGINE_SHADERS,
  GAME_SHADERS,
  type ShaderDefines,
  ShaderLibrary,
  type ShaderSource,
} from "./shader-library.ts";

/** GLSL to SPIR-V, for pipelines made by hand. Files are looked for in `shaders`, then among the engine's own. */
export async function compileShader(source: ShaderSource, defines?: ShaderDefines): Promise<Uint32Array> {
  using library = new ShaderLibrary({ folders: [GAME_SHADERS, ENGINE_SHADERS] });
  return (await library.compile(source, defines)).code;
}
