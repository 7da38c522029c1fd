// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/**
 * Freezes a struct or a list, with all that is in it, so that commands can keep its packed form. Use it for a whole
 * argument that is passed in every frame, and that the driver does not write to.
 */
export declare function packOnce<Value extends object>(value: Value): Value;
