import { resolve } from "node:path";
import { messageOf, UsageError } from "./errors.ts";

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

/** Declares a flag for a plugin's `flags`. */
export function defineFlag<Value = true>(name: string, flag: Omit<Flag<Value>, "name">): Flag<Value> {
  return { name, ...flag };
}

/** The values given, by flag name. A later one replaces an earlier one. */
export function parseFlags(flags: readonly Flag<unknown>[], words: readonly string[]): Map<string, unknown> {
  const values = new Map<string, unknown>();
  const positionals = flags.filter(({ positional }) => positional);
  const read = (flag: Flag<unknown>, text: string): void => {
    try {
      values.set(flag.name, flag.parse?.(text));
    } catch (error) {
      throw new UsageError(`${spell(flag)} needs ${messageOf(error)}, not "${text}".`);
    }
  };
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === "--") continue;
    const [, name, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(word === "-h" ? "--help" : word) ?? [];
    const flag = word.startsWith("-")
      ? flags.find((each) => each.name === name && !each.positional)
      : positionals.shift();
    if (!flag) throw new UsageError(`Unknown ${word.startsWith("-") ? "flag" : "argument"} ${word}. Try --help.`);
    if (flag.positional) read(flag, word);
    else if (flag.parse) {
      const text = attached ?? words[++index];
      if (!text || (attached === undefined && text.startsWith("--")))
        throw new UsageError(`${spell(flag)} needs a value.`);
      read(flag, text);
    } else if (attached === undefined) values.set(flag.name, true);
    else throw new UsageError(`--${flag.name} takes no value.`);
  }
  if (positionals.length > 0 && !values.has("help"))
    throw new UsageError(`${spell(positionals[0])} is missing. Try --help.`);
  return values;
}

export function describeFlags(flags: readonly Flag<unknown>[]): string {
  const width = Math.max(...flags.map((flag) => spell(flag).length));
  return flags.map((flag) => `  ${spell(flag).padEnd(width)}  ${flag.help}`).join("\n");
}

function spell({ name, value, positional }: Flag<unknown>): string {
  return positional ? (value ?? name) : `--${name}${value ? ` ${value}` : ""}`;
}

/** Makes `parse` functions for flags. */
export const flagValues = {
  /** A whole number from `min` to `max`. */
  integer:
    (min: number, max: number) =>
    (text: string): number => {
      if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
      throw new Error(`a whole number from ${min} to ${max}`);
    },

  /** A number from `min` to `max`. */
  number:
    (min: number, max: number) =>
    (text: string): number => {
      if (text.trim() !== "" && Number(text) >= min && Number(text) <= max) return Number(text);
      throw new Error(`a number from ${min} to ${max}`);
    },

  /** One of these words. */
  oneOf:
    <Word extends string>(...words: Word[]) =>
    (text: string): Word => {
      if (words.includes(text as Word)) return text as Word;
      throw new Error(`one of ${words.join(", ")}`);
    },

  /** Relative to where the user typed the command: `./run` works in the project's folder, and leaves word of theirs. */
  path:
    () =>
    (text: string): string =>
      resolve(process.env.BUNSEN_CWD ?? ".", text),
};
