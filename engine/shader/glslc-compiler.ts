import { BunsenError, messageOf } from "../base/errors.ts";
import { currentSystem, type System } from "../base/native-library.ts";
import { type Compiler, type CompilerResult, STAGE_EXTENSIONS, timedOut } from "./compiler.ts";
import type { ShaderStage } from "./reflection.ts";

const TARGET = "--target-env=vulkan1.1";
const INSTALL: Record<System, string> = {
  linux: "sudo apt-get install glslc",
  darwin: "brew install shaderc",
  win32: "install the Vulkan SDK from https://vulkan.lunarg.com",
};

/** The `glslc` on PATH, which has every stage. */
export class GlslcCompiler implements Compiler {
  readonly #timeoutSeconds: number;
  readonly #disposal = new AbortController();
  #identity?: Promise<string>;
  /** One process at a time: a game may ask for hundreds of shaders at once. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(timeoutSeconds: number) {
    this.#timeoutSeconds = timeoutSeconds;
  }

  identity(): Promise<string> {
    this.#identity ??= this.#run(["--version"], "").then(
      ({ stdout }) => `${Buffer.from(stdout)} ${TARGET}`,
      (error) => {
        // It may be installed by the next try.
        this.#identity = undefined;
        throw error;
      },
    );
    return this.#identity;
  }

  compile(glsl: string, stage: ShaderStage): Promise<CompilerResult> {
    const result = this.#queue.then(() => this.#compile(glsl, stage));
    this.#queue = result.catch(() => {});
    return result;
  }

  [Symbol.dispose](): void {
    this.#disposal.abort();
  }

  async #compile(glsl: string, stage: ShaderStage): Promise<CompilerResult> {
    if (this.#disposal.signal.aborted) return { output: "" };
    const flags = [`-fshader-stage=${STAGE_EXTENSIONS[stage]}`, TARGET, "-o", "-", "-"];
    const { stdout, stderr, exitCode, late } = await this.#run(flags, glsl);
    if (exitCode === 0 && stdout.byteLength % 4 === 0) return { code: new Uint32Array(stdout), output: stderr };
    return late ? timedOut(this.#timeoutSeconds) : { output: stderr || `glslc crashed (exit code ${exitCode})` };
  }

  async #run(
    flags: string[],
    input: string,
  ): Promise<{ stdout: ArrayBuffer; stderr: string; exitCode: number; late: boolean }> {
    const deadline = AbortSignal.timeout(this.#timeoutSeconds * 1000);
    const child = spawnGlslc(flags, input, AbortSignal.any([deadline, this.#disposal.signal]));
    const [stdout, stderr, exitCode] = await Promise.all([
      new Response(child.stdout).arrayBuffer(),
      new Response(child.stderr).text(),
      child.exited,
    ]);
    return { stdout, stderr, exitCode, late: deadline.aborted };
  }
}

function spawnGlslc(flags: string[], input: string, signal: AbortSignal): Bun.Subprocess<Blob, "pipe", "pipe"> {
  const path = Bun.which("glslc", { PATH: process.env.PATH ?? "" });
  if (!path) {
    throw new BunsenError(
      'Geometry and tessellation shaders, and the option compiler: "glslc", need glslc, which is not on PATH.\n' +
        `To install it: ${INSTALL[currentSystem()]}`,
    );
  }
  try {
    return Bun.spawn([path, ...flags], { stdin: new Blob([input]), stderr: "pipe", signal, killSignal: "SIGKILL" });
  } catch (error) {
    throw new BunsenError(`Cannot run ${path}: ${messageOf(error)}`, { cause: error });
  }
}
