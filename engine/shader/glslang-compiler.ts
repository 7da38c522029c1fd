import scriptPath from "@webgpu/glslang/dist/node-devel/glslang.js" with { type: "file" };
import wasmPath from "@webgpu/glslang/dist/node-devel/glslang.wasm" with { type: "file" };
import { version } from "@webgpu/glslang/package.json";
import { type Compiler, type CompilerResult, timedOut } from "./compiler.ts";
import { type GlslangReply, type GlslangRequest, serveGlslang } from "./glslang-worker.ts";
import type { ShaderStage } from "./reflection.ts";

/** glslang as WebAssembly, in a worker that starts on first use. It has the vertex, fragment and compute stages. */
export class GlslangCompiler implements Compiler {
  readonly #timeoutSeconds: number;
  #worker?: Bun.Worker;
  #finish?: (reply: GlslangReply) => void;
  /** One shader at a time, so that a crash or a timeout is blamed on the right one. */
  #queue: Promise<unknown> = Promise.resolve();
  #disposed = false;

  constructor(timeoutSeconds: number) {
    this.#timeoutSeconds = timeoutSeconds;
  }

  async identity(): Promise<string> {
    return `@webgpu/glslang ${version} SPIR-V 1.3`;
  }

  compile(glsl: string, stage: ShaderStage): Promise<CompilerResult> {
    const result = this.#queue.then(() => this.#run({ glsl, stage, scriptPath, wasmPath }));
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Compiles for no result, unless the worker has started already. */
  warmUp(glsl: string, stage: ShaderStage): void {
    if (!this.#worker) this.compile(glsl, stage).catch(() => {});
  }

  [Symbol.dispose](): void {
    this.#disposed = true;
    this.#finish?.({ output: "", spent: true });
    this.#stop();
  }

  async #run(request: GlslangRequest): Promise<CompilerResult> {
    if (this.#disposed) return { output: "" };
    this.#worker ??= this.#start();
    const { promise, resolve } = Promise.withResolvers<GlslangReply>();
    this.#finish = resolve;
    // The worker never keeps the process alive. This timer does, for as long as an answer is due.
    const seconds = this.#timeoutSeconds;
    const timer = setTimeout(() => resolve({ ...timedOut(seconds), spent: true }), seconds * 1000);
    this.#worker.postMessage(request);
    const reply = await promise;
    clearTimeout(timer);
    if (reply.spent) this.#stop();
    return reply;
  }

  #start(): Bun.Worker {
    const worker = new Worker(URL.createObjectURL(new Blob([`(${serveGlslang})(self)`]))) as Bun.Worker;
    const finish = (reply: GlslangReply): void => {
      if (worker === this.#worker) this.#finish?.(reply);
    };
    worker.onmessage = ({ data }) => finish(data);
    worker.onerror = ({ message }) => finish({ output: `the compiler crashed (${message})`, spent: true });
    worker.unref();
    return worker;
  }

  /** Bun cannot interrupt WebAssembly: a worker that has timed out is abandoned, and ends when its call returns. */
  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
