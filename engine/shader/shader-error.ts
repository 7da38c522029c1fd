import { BunsenError } from "../base/errors.ts";

/** One thing wrong with a shader. Lines count from 1; a fault of the file as a whole is put on line 1. */
export interface ShaderDiagnostic {
  /** The shader, or the included file that the fault is in. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** What is wrong. */
  message: string;
}

/** A shader that does not compile. The message has a line `path:line: message` for each diagnostic. */
export class ShaderError extends BunsenError {
  /** The name of the error's class. */
  override name = "ShaderError";

  /** Makes the message from the diagnostics. */
  constructor(
    /** All that the compiler found wrong. */
    readonly diagnostics: ShaderDiagnostic[],
  ) {
    super(diagnostics.map(formatDiagnostic).join("\n"));
  }
}

/** The form that editors and terminals turn into a link. */
export function formatDiagnostic({ file, line, message }: ShaderDiagnostic): string {
  return `${file}:${line}: ${message}`;
}
