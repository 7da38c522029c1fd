import { realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { BunsenError } from "../../base/errors.ts";
import { decodeText, readBytes } from "../../base/read-file.ts";
import { expandIncludes } from "../../shader/expand-includes.ts";
import { PACKED_SHADER_FOLDERS, type PackedSource, packedKey, VARIANTS_FILE } from "../../shader/packed-shaders.ts";
import { type CompiledShader, ENGINE_SHADERS, ShaderLibrary } from "../../shader/shader-library.ts";
import { MAX_FILE_BYTES, SourceFiles } from "../../shader/source-files.ts";
import { SpirvCache } from "../../shader/spirv-cache.ts";
import { filesUnder } from "./files.ts";
import type { Game } from "./game.ts";
import { planShaders } from "./shader-plan.ts";

/** The GLSL to embed, by its path in the packed game. Its expansion is what finds the compiled code. */
export function shaderSources({ root }: Pick<Game, "root">): Record<string, PackedSource> {
  const sources: Record<string, PackedSource> = {};
  const identities = new Map<string, string>();
  const folders = {
    [PACKED_SHADER_FOLDERS.game]: join(root, "shaders"),
    [PACKED_SHADER_FOLDERS.engine]: ENGINE_SHADERS,
  };
  for (const [packedFolder, folder] of Object.entries(folders)) {
    for (const file of filesUnder(folder)) {
      const path = realpathSync(join(folder, file));
      const isExample = folder === ENGINE_SHADERS && file.startsWith("examples/");
      if (isExample || /(^|\/)\./.test(file) || statSync(path).size > MAX_FILE_BYTES) continue;
      const name = `${packedFolder}/${file}`;
      const identity = identities.get(path) ?? name;
      identities.set(path, identity);
      sources[name] = { text: decodeText(readBytes(path, MAX_FILE_BYTES)), identity };
    }
  }
  return sources;
}

/** Writes the SPIR-V of every variant to `destination`, and returns how many there are. It needs no GPU. */
export async function compileShaders(game: Pick<Game, "root" | "isSample">, destination: string): Promise<number> {
  const folders = [join(game.root, "shaders"), ENGINE_SHADERS];
  const files = new SourceFiles(folders);
  using library = new ShaderLibrary({ folders });
  const packed = new SpirvCache(destination, { info() {}, warn: fail, error: fail });
  const keys = new Set<string>();
  const faults = new Set<string>();
  for (const { shader, defines, guess } of planShaders(game, files)) {
    let compiled: CompiledShader;
    try {
      compiled = await library.compile(shader, defines);
    } catch (error) {
      if (!(error instanceof BunsenError)) throw error;
      const hint = guess === "noDefines" && /undeclared identifier/.test(error.message);
      if (guess !== "standsAlone") faults.add(`${error.message}${hint ? DEFINES_HINT : ""}`);
      continue;
    }
    const key = packedKey(expandIncludes(shader, files, defines).glsl, compiled.reflection.stage);
    packed.write(key, compiled.code);
    keys.add(key);
  }
  if (faults.size > 0) fail(`Cannot compile the shaders:\n${[...faults].join("\n")}`);
  return keys.size;
}

const DEFINES_HINT = `\nIf that is one of a pipeline's defines, list them in shaders/${VARIANTS_FILE}.`;

function fail(message: string): never {
  throw new BunsenError(message);
}
