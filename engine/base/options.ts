/** Refuses what is not an object of these keys. Bun runs code without checking its types, so a typo would do nothing. */
export function checkOptions(what: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`${what} takes an object with any of: ${known.join(", ")}.`);
  }
  for (const key in options) {
    if (!known.includes(key)) throw new TypeError(`${what} has no option "${key}". It has ${known.join(", ")}.`);
  }
}
