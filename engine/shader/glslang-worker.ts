import type { CompilerResult } from "./compiler.ts";
import type { ShaderStage } from "./reflection.ts";

/** A shader to compile, with the paths of glslang's two files. */
export interface GlslangRequest {
  glsl: string;
  stage: ShaderStage;
  scriptPath: string;
  wasmPath: string;
}

/** `spent` asks for a new worker: this one's memory is corrupt, or large and unable to shrink. */
export interface GlslangReply extends CompilerResult {
  spent: boolean;
}

interface Glslang {
  compileGLSL(glsl: string, stage: ShaderStage, debug: boolean, spirvVersion: string): Uint32Array;
  HEAP8: Int8Array;
}

/**
 * The worker's whole program. It is started from its own source text, because `bun build --compile` leaves out worker
 * files that are not listed for it. So it must use nothing from outside its body.
 */
export function serveGlslang(worker: Worker): void {
  const maxHeapBytes = 128 * 2 ** 20;
  const printed: string[] = [];
  const print = (line: string): void => void printed.push(line);
  let glslang: Glslang | undefined;

  async function load(scriptPath: string, wasmPath: string): Promise<Glslang> {
    // Inside an executable the script is an asset, which import() does not treat as CommonJS.
    const create = new Function("__dirname", `${await Bun.file(scriptPath).text()}; return Module`)("");
    // In pages of 64 KiB: 16 MiB to start with, and an abort rather than more than 512 MiB.
    const wasmMemory = new WebAssembly.Memory({ initial: 256, maximum: 8192 });
    const module = create({ wasmBinary: await Bun.file(wasmPath).bytes(), wasmMemory, print, printErr: print });
    // Its `then` resolves to the module itself, so awaiting it would never end.
    delete module.then;
    return module;
  }

  worker.onmessage = async ({ data }: MessageEvent): Promise<void> => {
    const { glsl, stage, scriptPath, wasmPath }: GlslangRequest = data;
    let reply: GlslangReply;
    try {
      glslang ??= await load(scriptPath, wasmPath);
      reply = { code: glslang.compileGLSL(glsl, stage, false, "1.3"), output: "", spent: false };
    } catch (error) {
      const crashed = !String(error).includes("GLSL compilation failed");
      reply = { output: crashed ? `the compiler crashed (${error})` : printed.join("\n"), spent: crashed };
    }
    printed.length = 0;
    reply.spent ||= (glslang?.HEAP8.length ?? 0) > maxHeapBytes;
    worker.postMessage(reply);
  };
}
