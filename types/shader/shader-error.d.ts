// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { BunsenError } from "../base/errors.js";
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
export declare class ShaderError extends BunsenError {
    /** All that the compiler found wrong. */
    readonly diagnostics: ShaderDiagnostic[];
    /** The name of the error's class. */
    name: string;
    /** Makes the message from the diagnostics. */
    constructor(
    /** All that the compiler found wrong. */
    diagnostics: ShaderDiagnostic[]);
}
