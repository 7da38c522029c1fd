// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** A failure that the user can act on. It is printed as its message alone, without a stack trace. */
export declare class BunsenError extends Error {
    /** The name of the error's class. */
    name: string;
}
