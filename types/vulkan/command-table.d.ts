// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** A command as its callers see it: `this` is the object, and the parameters and result are JavaScript values. */
export type BoundCommand = (this: unknown, ...parameters: unknown[]) => unknown;
/**
 * A layer written in JavaScript. It is asked once for each command of each table, by C name, and returns the function
 * to call in its place: to trace calls, or to fake results and hardware in a test.
 */
export type Intercept = (command: string, next: BoundCommand) => BoundCommand;
