// Words that several descriptions use, and how a word becomes a Vulkan value.
import { BunsenError } from "../base/errors.ts";
import { CompareOp } from "../vulkan/index.ts";

export const COMPARISONS = {
  never: CompareOp.NEVER,
  less: CompareOp.LESS,
  equal: CompareOp.EQUAL,
  lessOrEqual: CompareOp.LESS_OR_EQUAL,
  greater: CompareOp.GREATER,
  notEqual: CompareOp.NOT_EQUAL,
  greaterOrEqual: CompareOp.GREATER_OR_EQUAL,
  always: CompareOp.ALWAYS,
};

/** How a new value is tested against a stored one. */
export type Comparison = keyof typeof COMPARISONS;

/** Looks a word up. Bun runs code without checking its types, so a misspelt one must not pass as a zero. */
export function choose<Word extends string, Value>(
  option: string,
  values: Readonly<Record<Word, Value>>,
  word: Word,
): Value {
  if (Object.hasOwn(values, word)) return values[word];
  throw new BunsenError(`${option} cannot be "${word}". Use ${Object.keys(values).join(", ")}.`);
}
