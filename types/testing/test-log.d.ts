// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** A game's messages, oldest first. */
export interface Logged {
    /** From `log.info`. */
    readonly info: string[];
    /** From `log.warn`. */
    readonly warnings: string[];
    /** From `log.error`. */
    readonly errors: string[];
}
