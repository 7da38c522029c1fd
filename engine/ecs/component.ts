import { declareComponent } from "./definitions.ts";
import type { Field } from "./fields.ts";

/** A component's fields by name, such as `{ speed: f32(1) }`. */
export type Schema = Readonly<Record<string, Field>>;

/** A component's data as plain values. */
export type Values<S extends Schema> = { [Name in keyof S]: S[Name]["initial"] };

/** Any of a component's fields. Vectors may be gl-matrix ones. */
export type Changes<S extends Schema> = {
  readonly [Name in keyof S]?: S[Name]["initial"] extends number[] ? ArrayLike<number> : S[Name]["initial"];
};

/** A component's data for all entities: one typed array for each field. The arrays never move or grow. */
export type Store<S extends Schema> = { readonly [Name in keyof S]: InstanceType<S[Name]["array"]> };

/** What any component is, whatever its fields. */
export interface AnyComponent {
  /** Unique within a game. Saves and reloaded code know the component by it. */
  readonly name: string;
  /** Its fields. */
  readonly schema: Schema;
  /** Added along with it, where the entity lacks them. */
  readonly requires: readonly AnyComponent[];
}

/** A component with values, ready to add. The shape is that of bitecs's `set`, so `addComponent` takes one too. */
export interface ComponentData {
  /** The component to add. */
  readonly component: AnyComponent;
  /** The values given, by field. */
  readonly data: Readonly<Record<string, unknown>> | undefined;
}

/** A kind of data that entities can have. Call it to give it values: `Spin({ speed: 2 })`. */
export interface Component<S extends Schema = Schema> extends AnyComponent {
  /** Gives it values for `world.spawn` or `world.add`. A field that it lacks, a wrong type or a NaN is an error. */
  (values?: Changes<S>): ComponentData;
  /** Its fields. */
  readonly schema: S;
}

/** More about a component than its fields. */
export interface ComponentOptions {
  /** Added along with it, with their defaults, where the entity lacks them. */
  requires?: readonly AnyComponent[];
}

/**
 * Declares a component. It holds no data itself: each world has its own store, found by this name, so the name must be
 * unique within a game. Without a schema it is a tag.
 */
export function defineComponent<S extends Schema = Record<never, never>>(
  name: string,
  schema: S = {} as S,
  { requires = [] }: ComponentOptions = {},
): Component<S> {
  for (const [key, field] of Object.entries(schema)) {
    if (!field?.array) throw new TypeError(`${name}.${key} must be a field, such as f32(1) or float3().`);
  }
  const component = (data?: Changes<S>): ComponentData => {
    checkValues(defined, data);
    return { component: defined, data };
  };
  const defined: Component<S> = Object.assign(Object.defineProperty(component, "name", { value: name }), {
    schema,
    requires,
  });
  return declareComponent(defined);
}

/** Bun runs code without checking its types, and a typed array would turn any mistake into a 0 or a NaN. */
export function checkValues({ name, schema }: AnyComponent, values: ComponentData["data"], allowNaN = false): void {
  for (const key in values) {
    const value = values[key];
    if (!Object.hasOwn(schema, key)) {
      throw new TypeError(`${name} has no field "${key}". It has ${Object.keys(schema).join(", ") || "none"}.`);
    }
    const { width, initial, isColor } = schema[key];
    if (value === undefined) continue;
    const length = width === 1 ? 1 : (value as unknown[])?.length;
    const fits = width === 1 ? typeof value === typeof initial : length === width || (isColor && length === 3);
    if (fits && (allowNaN || (width === 1 ? !Number.isNaN(value) : allNumbers(value as unknown[])))) continue;
    throw new TypeError(
      `${name}.${key} needs ${width === 1 ? `a ${typeof initial}` : `${width} numbers`}, not ${describeValue(value)}.`,
    );
  }
}

function allNumbers(vector: ArrayLike<unknown>): boolean {
  for (let index = 0; index < vector.length; index++)
    if (typeof vector[index] !== "number" || Number.isNaN(vector[index])) return false;
  return true;
}

function describeValue(value: unknown): string {
  if (value instanceof Promise) return "a promise. Await it first";
  const isData = typeof value === "object" && value !== null && !("length" in value);
  return isData
    ? "an object. For a mesh or a material, give the handle from assets.addMesh or addMaterial"
    : Bun.inspect(value);
}
