// Numbers to the words that the specification uses for them, and back for versions.

type NamedValues = Readonly<Record<string, string | number | bigint>>;

function members(values: NamedValues): [string, number | bigint][] {
  return Object.entries(values).filter((entry): entry is [string, number | bigint] => typeof entry[1] !== "string");
}

/** `enumName(Format, 37)` is "R8G8B8A8_UNORM". A value newer than the bindings prints as its number. */
export function enumName(values: NamedValues, value: number): string {
  return Object.keys(values).find((name) => values[name] === value) ?? String(value);
}

/** `flagNames(QueueFlags, 3)` is ["GRAPHICS", "COMPUTE"]. Bits newer than the bindings print in hexadecimal. */
export function flagNames(bits: NamedValues, flags: number | bigint): string[] {
  const names: string[] = [];
  let rest = typeof flags === "number" ? BigInt(flags >>> 0) : flags;
  for (const [name, value] of members(bits)) {
    const bit = BigInt(value);
    if ((bit & (bit - 1n)) !== 0n || (rest & bit) === 0n) continue;
    names.push(name);
    rest &= ~bit;
  }
  return rest === 0n ? names : [...names, `0x${rest.toString(16)}`];
}

/** Packs a version as VK_MAKE_API_VERSION does. */
export function makeVersion(major: number, minor: number, patch: number = 0): number {
  return ((major << 22) | (minor << 12) | patch) >>> 0;
}

/** An API version as "1.3.230". */
export function versionName(version: number): string {
  return `${(version >>> 22) & 0x7f}.${(version >>> 12) & 0x3ff}.${version & 0xfff}`;
}
