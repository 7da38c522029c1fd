// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** Where the engine's messages go. Pass your own to capture or silence them. */
export interface Log {
    /** Something has gone as it should. */
    info(message: string): void;
    /** Something is amiss, and the app carries on. */
    warn(message: string): void;
    /** Something has failed. */
    error(message: string): void;
}
