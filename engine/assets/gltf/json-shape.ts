import { BunsenError } from "../../base/errors.ts";

/** Turns untrusted JSON into a typed value, or throws an error that names `path`, its place in the file. */
export type Shape<Value> = (value: unknown, path: string) => Value;

/** The values that pass `test`. `expected` describes them in an error. */
export function matching<Value>(expected: string, test: (value: unknown) => boolean): Shape<Value> {
  return (value, path) => {
    if (test(value)) return value as Value;
    throw new BunsenError(`${path || "the JSON"} is ${describe(value)}, and must be ${expected}.`);
  };
}

function describe(value: unknown): string {
  if (value === undefined) return "missing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  return value !== null && typeof value === "object" ? "an object" : String(value);
}

export const text = matching<string>("a string", (value) => typeof value === "string");
export const flag = matching<boolean>("true or false", (value) => typeof value === "boolean");
export const float = matching<number>(
  "a finite 32-bit number",
  (value) => typeof value === "number" && Number.isFinite(Math.fround(value)),
);

export function integer(least: number): Shape<number> {
  return matching(`a whole number, ${least} or more`, (value) => Number.isSafeInteger(value) && Number(value) >= least);
}

export function oneOf<const Value>(...allowed: Value[]): Shape<Value> {
  return matching(`one of ${allowed.join(", ")}`, (value) => allowed.includes(value as Value));
}

/** Some exporters write null for what they leave out. */
export function optional<Value>(shape: Shape<Value>): Shape<Value | undefined> {
  return (value, path) => (value === undefined || value === null ? undefined : shape(value, path));
}

/** `fallback` is JSON too, so `{}` gives an object all its own defaults. */
export function withDefault<Value>(shape: Shape<Value>, fallback: unknown): Shape<Value> {
  return (value, path) => shape(value ?? fallback, path);
}

/** A missing list is an empty one. */
export function list<Item>(item: Shape<Item>): Shape<Item[]> {
  const array = matching<unknown[]>("a list", Array.isArray);
  return (value, path) => array(value ?? [], path).map((entry, index) => item(entry, `${path}[${index}]`));
}

export function floats<Tuple extends number[]>(length: Tuple["length"]): Shape<Tuple> {
  const sized = matching(`a list of ${length} numbers`, (value) => Array.isArray(value) && value.length === length);
  return (value, path) => list(float)(sized(value, path), path) as Tuple;
}

const anyObject = matching<Record<string, unknown>>(
  "an object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
);

/** An object with any keys. */
export function dictionary<Item>(item: Shape<Item>): Shape<Partial<Record<string, Item>>> {
  return (value, path) =>
    Object.fromEntries(
      Object.entries(anyObject(value, path)).map(([key, entry]) => [key, item(entry, `${path}.${key}`)]),
    );
}

/** Keeps only the named fields, so that nothing unchecked gets through. */
export function object<Value>(fields: { [Key in keyof Value]: Shape<Value[Key]> }): Shape<Value> {
  const shapes = Object.entries<Shape<unknown>>(fields);
  return (value, path) => {
    const source = anyObject(value, path);
    return Object.fromEntries(
      shapes.map(([key, shape]) => [key, shape(source[key], path ? `${path}.${key}` : key)]),
    ) as Value;
  };
}
