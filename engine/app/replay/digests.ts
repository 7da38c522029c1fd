// A tick's digest is 8 hexadecimal digits of the state hash, and then 2 for each part, which tell where it differs.
import { describeState, hashParts } from "../../ecs/state-hash.ts";
import type { SystemContext } from "../../ecs/system.ts";

const WHOLE_DIGITS = 8;
const PART_DIGITS = 2;
const ABSENT = "00";

/** Parts that `names` lacks are added to it. */
export function digestOf(context: SystemContext, names: string[]): string {
  const parts = describeState(context);
  const whole = hashParts(parts).slice(0, WHOLE_DIGITS);
  // It changes every time and never differs, so it would only take room.
  parts.delete("the tick");
  for (const name of parts.keys()) if (!names.includes(name)) names.push(name);
  return whole + names.map((name) => digitsOf(parts.get(name))).join("");
}

/** Undefined if the two states are the same. Otherwise the parts that differ, of which one in 255 is missed. */
export function differences(first: string, second: string, names: readonly string[]): string[] | undefined {
  if (first.slice(0, WHOLE_DIGITS) === second.slice(0, WHOLE_DIGITS)) return undefined;
  const part = (digest: string, index: number): string =>
    digest.slice(WHOLE_DIGITS + index * PART_DIGITS).slice(0, PART_DIGITS) || ABSENT;
  return names.filter((_, index) => part(first, index) !== part(second, index));
}

function digitsOf(part: string | undefined): string {
  return part === undefined ? ABSENT : ((Bun.hash.xxHash32(part) % 255) + 1).toString(16).padStart(PART_DIGITS, "0");
}
