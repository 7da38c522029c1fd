import { BunsenError } from "../base/errors.ts";

/** One thing wrong with a shader. Lines count from 1; a fault of the file as a whole is put on line 1. */
export interface ShaderDiagnostic {
  file: string;
  line: number;
  message: string;
}

/** A shader that does not compile. The message has a line `path:line: message` for each diagnostic. */
export class ShaderError extends BunsenError {
  override name = "ShaderError";

  constructor(readonly diagnostics: ShaderDiagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n"));
  }
}

/** The form that editors and terminals turn into a link. */
export function formatDiagnostic({ file, line, message }: ShaderDiagnostic): string {
  return `${file}:${line}: ${message}`;
}
