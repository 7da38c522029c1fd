import type { ShaderStage } from "./reflection.ts";

/** The file extension of each stage, which is also what glslc calls it. */
export const STAGE_EXTENSIONS: Readonly<Record<ShaderStage, string>> = {
  vertex: "vert",
  fragment: "frag",
  compute: "comp",
  geometry: "geom",
  tessellationControl: "tesc",
  tessellationEvaluation: "tese",
};

/** What a compiler made, if anything, and what it printed. */
export interface CompilerResult {
  code?: Uint32Array;
  output: string;
}

/** Turns GLSL without includes into SPIR-V 1.3, which every Vulkan from 1.1 accepts. */
export interface Compiler extends Disposable {
  /** A text that changes whenever the same GLSL could give other code. */
  identity(): Promise<string>;
  compile(glsl: string, stage: ShaderStage): Promise<CompilerResult>;
}

/** The result of a compilation that was stopped. */
export function timedOut(seconds: number): CompilerResult {
  return { output: `the compiler did not finish in ${seconds} s. Look for a macro that expands enormously` };
}
