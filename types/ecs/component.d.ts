// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Field } from "./fields.js";
/** What any component is, whatever its fields. */
export interface AnyComponent {
    /** Unique within a game. Saves and reloaded code know the component by it. */
    readonly name: string;
    /** Its fields. */
    readonly schema: Schema;
    /** Added along with it, where the entity lacks them. */
    readonly requires: readonly AnyComponent[];
}
/** Any of a component's fields. Vectors may be gl-matrix ones. */
export type Changes<S extends Schema> = {
    readonly [Name in keyof S]?: S[Name]["initial"] extends number[] ? ArrayLike<number> : S[Name]["initial"];
};
/** A kind of data that entities can have. Call it to give it values: `Spin({ speed: 2 })`. */
export interface Component<S extends Schema = Schema> extends AnyComponent {
    /** Gives it values for `world.spawn` or `world.add`. A field that it lacks, a wrong type or a NaN is an error. */
    (values?: Changes<S>): ComponentData;
    /** Its fields. */
    readonly schema: S;
}
/** A component with values, ready to add. The shape is that of bitecs's `set`, so `addComponent` takes one too. */
export interface ComponentData {
    /** The component to add. */
    readonly component: AnyComponent;
    /** The values given, by field. */
    readonly data: Readonly<Record<string, unknown>> | undefined;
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
export declare function defineComponent<S extends Schema = Record<never, never>>(name: string, schema?: S, { requires }?: ComponentOptions): Component<S>;
/** A component's fields by name, such as `{ speed: f32(1) }`. */
export type Schema = Readonly<Record<string, Field>>;
/** A component's data for all entities: one typed array for each field. The arrays never move or grow. */
export type Store<S extends Schema> = {
    readonly [Name in keyof S]: InstanceType<S[Name]["array"]>;
};
/** A component's data as plain values. */
export type Values<S extends Schema> = {
    [Name in keyof S]: S[Name]["initial"];
};
