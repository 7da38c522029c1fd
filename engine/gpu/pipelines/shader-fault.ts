import { BunsenError } from "../../base/errors.ts";
import { expandIncludes } from "../../shader/expand-includes.ts";
import { ShaderError } from "../../shader/shader-error.ts";
import { type ShaderSource, SourceFiles } from "../../shader/source-files.ts";
import { VulkanError } from "../../vulkan/index.ts";

/** A shader that compiles, but does not fit the other stages, the GPU or what a pass gives it. */
export class ShaderFault extends BunsenError {
  constructor(
    readonly shader: string,
    readonly problem: string,
    /** The variable or block at fault. */
    readonly symbol: string = "main",
  ) {
    super(`${shader}: ${problem}`);
  }

  /** SPIR-V holds no line numbers, so the symbol's declaration is looked up in the source. */
  locate(source: ShaderSource, folders: readonly string[]): BunsenError {
    try {
      const { file, glsl, origins } = expandIncludes(source, new SourceFiles(folders));
      const declaration = new RegExp(`(\\b(layout|uniform|buffer|void)\\b|\\}).*\\b${RegExp.escape(this.symbol)}\\b`);
      const origin = origins[glsl.split("\n").findIndex((line) => declaration.test(line))] ?? { file, line: 1 };
      return new ShaderError([{ file: origin.file, line: origin.line, message: this.problem }]);
    } catch (error) {
      // The file has changed again since it was compiled.
      if (error instanceof BunsenError) return this;
      throw error;
    }
  }
}

/** Turns a complaint about the value for `symbol` into a fault of its shader. Other errors come back as they are. */
export function blame(error: unknown, shader: string, symbol: string): unknown {
  const complaint = error instanceof BunsenError && !(error instanceof VulkanError);
  return complaint ? new ShaderFault(shader, error.message, symbol) : error;
}
