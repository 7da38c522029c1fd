// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** Declares a flag for a plugin's `flags`. */
export declare function defineFlag<Value = true>(name: string, flag: Omit<Flag<Value>, "name">): Flag<Value>;
/** A command-line flag. Without `parse` it is a switch. */
export interface Flag<Value> {
    /** Without the dashes. */
    readonly name: string;
    /** Its line in `--help`. */
    readonly help: string;
    /** Stands for its value in the help, such as "FILE". */
    readonly value?: string;
    /** Throws an error that says what was expected, such as "a whole number". */
    readonly parse?: (text: string) => Value;
    /** It is a required argument, given without its name. */
    readonly positional?: boolean;
}
/** Makes `parse` functions for flags. */
export declare const flagValues: {
    /** A whole number from `min` to `max`. */
    integer: (min: number, max: number) => (text: string) => number;
    /** A number from `min` to `max`. */
    number: (min: number, max: number) => (text: string) => number;
    /** One of these words. */
    oneOf: <Word extends string>(...words: Word[]) => (text: string) => Word;
    /** Relative to where the user typed the command: `./run` works in the project's folder, and leaves word of theirs. */
    path: () => (text: string) => string;
};
