import { join } from "node:path";
import { PACKED_FOLDER } from "../base/packed.ts";
import type { ShaderDefines } from "./defines.ts";
import type { ShaderStage } from "./reflection.ts";
import type { ShaderSource } from "./source-files.ts";

/** One compilation of a shader. */
export interface ShaderVariant {
  shader: ShaderSource;
  defines?: ShaderDefines;
}

/** A GLSL file inside an executable. `identity` is the same for all the links that led to it. */
export interface PackedSource {
  text: string;
  identity: string;
}

/** Where a packed game's GLSL seems to be, beside the executable. On disk, `game` holds the compiled code alone. */
export const PACKED_SHADER_FOLDERS = { game: "shaders", engine: "engine-shaders" } as const;

/** In a game's `shaders/`, the list of the variants that `pack` cannot work out. */
export const VARIANTS_FILE = "variants.json";

/** `pack` has the bundler define this. The keys are paths from the executable's folder. */
declare const BUNSEN_SHADER_SOURCES: Record<string, PackedSource> | undefined;

/** By full path. There are none outside a packed game. */
export const PACKED_SOURCES: ReadonlyMap<string, PackedSource> = new Map(
  Object.entries(typeof BUNSEN_SHADER_SOURCES === "undefined" ? {} : BUNSEN_SHADER_SOURCES).map(([path, source]) => [
    join(PACKED_FOLDER ?? "", path),
    source,
  ]),
);

/** What a packed game knows compiled code by. It leaves out the compiler, which the player may not have. */
export function packedKey(glsl: string, stage: ShaderStage): string {
  return Bun.CryptoHasher.hash("sha256", `${stage}\n${glsl}`, "hex");
}
