import { extname, join, resolve } from "node:path";
import { BunsenError } from "../base/errors.ts";
import { consoleLog, type Log } from "../base/log.ts";
import { PACKED_FOLDER } from "../base/packed.ts";
import { cacheFolder } from "../base/user-folders.ts";
import { type Compiler, type CompilerResult, STAGE_EXTENSIONS } from "./compiler.ts";
import { normalizeDefines, type ShaderDefines } from "./defines.ts";
import { readDiagnostics } from "./diagnostics.ts";
import { type Expansion, expandIncludes } from "./expand-includes.ts";
import { GlslangCompiler } from "./glslang-compiler.ts";
import { GlslcCompiler } from "./glslc-compiler.ts";
import { PACKED_SHADER_FOLDERS, packedKey, type ShaderVariant, VARIANTS_FILE } from "./packed-shaders.ts";
import { type Reflection, reflect, type ShaderStage } from "./reflection.ts";
import { formatDiagnostic, ShaderError } from "./shader-error.ts";
import { type ParsedFiles, type ShaderSource, SourceFiles } from "./source-files.ts";
import { SourceWatcher } from "./source-watcher.ts";
import { SpirvCache } from "./spirv-cache.ts";

export { type ShaderDefines, ShaderError, type ShaderSource };

/** The engine's own `shaders/` folder. */
export const ENGINE_SHADERS: string = PACKED_FOLDER
  ? join(PACKED_FOLDER, PACKED_SHADER_FOLDERS.engine)
  : resolve(import.meta.dir, "../../shaders");

/** Where a program's own shaders are, unless it says otherwise. */
export const GAME_SHADERS: string = PACKED_FOLDER ? join(PACKED_FOLDER, PACKED_SHADER_FOLDERS.game) : "shaders";

/** SPIR-V with a description of its interface. */
export interface CompiledShader {
  /** The file name or inline name that was asked for. */
  name: string;
  code: Uint32Array;
  reflection: Reflection;
  /** Of the code. */
  hash: string;
}

/** Where a `ShaderLibrary` looks, and how it compiles. */
export interface ShaderLibraryOptions {
  /** Searched in order. They need not exist. */
  folders: readonly string[];
  /** Default: `shaders` in the user's cache folder. `false` turns the cache off. */
  cacheFolder?: string | false;
  /** "auto", the default, uses the built-in glslang, and glslc for the stages which that lacks. */
  compiler?: "auto" | "glslc";
  /** How long one compilation may take. Default: 30. */
  timeoutSeconds?: number;
  log?: Log;
}

/** Finds, compiles, caches and watches GLSL shaders. */
export class ShaderLibrary implements Disposable {
  readonly #folders: readonly string[];
  readonly #log: Log;
  readonly #cache?: SpirvCache;
  /** What `pack` compiled. */
  readonly #packed?: SpirvCache;
  readonly #glslang?: GlslangCompiler;
  readonly #glslc: Compiler;
  readonly #building = new Map<string, Promise<CompilerResult>>();
  readonly #watchers = new Map<string, SourceWatcher>();
  readonly #parsed: ParsedFiles = new Map();
  /** By name and defines. A save changes one stage of a pipeline, and pipelines have stages in common. */
  readonly #latest = new Map<string, { glsl: string; shader: CompiledShader }>();
  #disposed = false;

  constructor(options: ShaderLibraryOptions) {
    const { cacheFolder: cache = join(cacheFolder(), "shaders"), timeoutSeconds = 30, log = consoleLog } = options;
    this.#folders = options.folders.map((folder) => resolve(folder));
    this.#log = log;
    if (cache !== false) this.#cache = new SpirvCache(resolve(cache), log);
    if (PACKED_FOLDER) this.#packed = new SpirvCache(GAME_SHADERS, log);
    if (options.compiler !== "glslc" || PACKED_FOLDER) this.#glslang = new GlslangCompiler(timeoutSeconds);
    this.#glslc = new GlslcCompiler(timeoutSeconds);
  }

  /** Compiles what is on disk now. A fault in the shader is a `ShaderError`. */
  async compile(source: ShaderSource, defines: ShaderDefines = {}): Promise<CompiledShader> {
    this.#checkAlive();
    const name = typeof source === "string" ? source : source.name;
    const stage = stageOf(name);
    const variant = JSON.stringify(normalizeDefines(defines));
    const expansion = this.#expand(source, defines, variant);
    const latest = this.#latest.get(name + variant);
    if (latest?.glsl === expansion.glsl) return latest.shader;
    const { code, output } =
      this.#findPacked({ shader: source, defines }, expansion.glsl, stage) ??
      (await this.#build(expansion.glsl, stage));
    this.#checkAlive();

    const diagnostics = readDiagnostics(output, expansion);
    const fault = (message: string): ShaderError => new ShaderError([{ file: expansion.file, line: 1, message }]);
    if (!code) throw diagnostics.length > 0 ? new ShaderError(diagnostics) : fault("the compiler gave no code");
    for (const warning of diagnostics) this.#log.warn(formatDiagnostic(warning));
    try {
      const shader = { name, code, reflection: reflect(code), hash: sha256(code) };
      this.#latest.set(name + variant, { glsl: expansion.glsl, shader });
      return shader;
    } catch (error) {
      throw error instanceof BunsenError ? fault(error.message) : error;
    }
  }

  /**
   * Calls `onChange` once for each save that changes the shader or anything it includes, or changes which file a name
   * leads to. That includes a change since the shader was last compiled.
   *
   * A save is known to be over only after a quiet moment. `onGlimpse` is called without that wait, when a file may be
   * half written, and `onChange` always follows it.
   */
  watch(source: ShaderSource, onChange: () => void, onGlimpse?: () => void): Disposable {
    this.#checkAlive();
    return this.#watcherOf(source).listen(onChange, onGlimpse);
  }

  /** Has the built-in compiler start in the background, on the largest shader so far. Its first run is by far its slowest. */
  warmUp(): void {
    const candidates = [...this.#latest.values()].filter(({ shader }) => isBuiltIn(shader.reflection.stage));
    const largest = candidates.sort((a, b) => b.glsl.length - a.glsl.length).at(0);
    if (largest) this.#glslang?.warmUp(largest.glsl, largest.shader.reflection.stage);
  }

  /** Ends all watches and rejects the compilations under way. */
  [Symbol.dispose](): void {
    this.#disposed = true;
    for (const owned of [this.#glslang, this.#glslc, ...this.#watchers.values()]) owned?.[Symbol.dispose]();
  }

  #expand(source: ShaderSource, defines: ShaderDefines, variant: string): Expansion {
    const files = this.#openFiles();
    try {
      return expandIncludes(source, files, defines);
    } finally {
      this.#watcherOf(source).compiledFrom(variant, files);
    }
  }

  #findPacked(variant: ShaderVariant, glsl: string, stage: ShaderStage): CompilerResult | undefined {
    if (!this.#packed) return undefined;
    const code = this.#packed.read(packedKey(glsl, stage));
    if (code) return { code, output: "" };
    this.#log.warn(
      `A shader is not in ${GAME_SHADERS}, so it is compiled now. ` +
        `To have it packed, add this to shaders/${VARIANTS_FILE}: ${JSON.stringify(variant)}`,
    );
    return undefined;
  }

  async #build(glsl: string, stage: ShaderStage): Promise<CompilerResult> {
    const compiler = (isBuiltIn(stage) && this.#glslang) || this.#glslc;
    const key = sha256(`${await compiler.identity()}\n${stage}\n${glsl}`);
    let build = this.#building.get(key);
    if (!build) {
      const cached = this.#cache?.read(key);
      if (cached) return { code: cached, output: "" };
      build = compiler
        .compile(glsl, stage)
        .then((result) => {
          if (result.code) this.#cache?.write(key, result.code);
          return result;
        })
        .finally(() => this.#building.delete(key));
      this.#building.set(key, build);
    }
    return build;
  }

  #watcherOf(source: ShaderSource): SourceWatcher {
    const key = typeof source === "string" ? source : sha256(`${source.name}\n${source.glsl}`);
    const watcher = this.#watchers.get(key) ?? new SourceWatcher(source, () => this.#openFiles(), this.#log);
    this.#watchers.set(key, watcher);
    return watcher;
  }

  #openFiles(): SourceFiles {
    return new SourceFiles(this.#folders, this.#parsed);
  }

  #checkAlive(): void {
    if (this.#disposed) throw new BunsenError("The shader library has been disposed.");
  }
}

function isBuiltIn(stage: ShaderStage): boolean {
  return stage === "vertex" || stage === "fragment" || stage === "compute";
}

function stageOf(name: string): ShaderStage {
  const stages = Object.keys(STAGE_EXTENSIONS) as ShaderStage[];
  const stage = stages.find((stage) => `.${STAGE_EXTENSIONS[stage]}` === extname(name).toLowerCase());
  if (stage) return stage;
  const message = `the name must end in its stage: .${Object.values(STAGE_EXTENSIONS).join(", .")}`;
  throw new ShaderError([{ file: name, line: 1, message }]);
}

function sha256(data: string | Uint32Array): string {
  return Bun.CryptoHasher.hash("sha256", data, "hex");
}
