// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { BunsenError } from "../base/errors.js";
/** There is no screen to open a window on. An app can still run headless. */
export declare class NoDisplayError extends BunsenError {
    /** The name of the error's class. */
    name: string;
    /** `reason` goes into the message. */
    constructor(reason: string);
}
