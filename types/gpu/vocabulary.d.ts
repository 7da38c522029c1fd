// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** How a new value is tested against a stored one. */
export type Comparison = "never" | "less" | "equal" | "lessOrEqual" | "greater" | "notEqual" | "greaterOrEqual" | "always";
