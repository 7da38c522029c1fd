import type { Expansion } from "./expand-includes.ts";
import type { ShaderDiagnostic } from "./shader-error.ts";

/** glslang prints `ERROR: 0:12: text`, and glslc `<stdin>:12: error: text`. Both may leave the line out. */
const PREFIX = /^(?:(?:ERROR|WARNING): (?:\d+:(\d+):)?|<stdin>:(?:(\d+):)? (?:error|warning):)\s*/;
const NOISE = /^(Parse failed|Link failed|\d+ (errors?|warnings?) .*generated\.)$|compilation (terminated|errors)/;

/** Reads a compiler's output, and leads each message back to the file and line that the user wrote. */
export function readDiagnostics(output: string, { file, origins }: Expansion): ShaderDiagnostic[] {
  const diagnostics: ShaderDiagnostic[] = [];
  for (const text of output.split(/\r?\n/)) {
    if (!text.trim() || NOISE.test(text)) continue;
    const previous = diagnostics.at(-1);
    if (previous && /^\s/.test(text)) {
      previous.message += ` ${text.trim()}`;
      continue;
    }
    const prefix = PREFIX.exec(text);
    const line = Number(prefix?.[1] ?? prefix?.[2] ?? 0);
    // An unexpected end is reported past the last line.
    const origin = line > 0 ? origins[Math.min(line, origins.length) - 1] : { file, line: 1 };
    // What comes after a failed include only follows from it.
    if (origin.problem) return [...diagnostics, origin.problem];
    const message = text
      .slice(prefix?.[0].length)
      .replace(/^'' :/, "")
      .replace(/.*Missing entry point.*/, "the shader has no main() function")
      .trim();
    diagnostics.push({ file: origin.file, line: origin.line, message });
  }
  return diagnostics;
}
