import type { AnyComponent, ComponentData, Schema } from "./component.ts";
import type { Entity } from "./entity.ts";
import { FieldData } from "./field-data.ts";
import type { FieldArray } from "./fields.ts";
import { Members } from "./members.ts";
import type { Query } from "./queries.ts";
import type { Slot } from "./registry.ts";

/** Called as a component comes, changes and goes. Writes straight to a store call nothing. */
export interface Observer {
  /** After its values are in the store. */
  add?(entity: Entity): void;
  /** After `world.set`, or `world.add` of a component that was there. */
  set?(entity: Entity): void;
  /** While its values are still in the store. */
  remove?(entity: Entity): void;
}

type Listener = (entity: Entity) => void;

export function notify(listeners: readonly Listener[], entity: Entity): void {
  for (let index = 0; index < listeners.length; index++) listeners[index](entity);
}

/** One component's data in one world. */
export class Column {
  readonly store: Record<string, FieldArray> = {};
  fieldsByName: Record<string, FieldData> = {};
  /** The entities that queries find. Unlike `has`, it leaves out bitecs's prefabs, and an entity that is on its way out. */
  readonly members: Members;
  /** Those that name this component. */
  readonly queries: Query[] = [];
  readonly listeners: Record<keyof Observer, Listener[]> = { add: [], set: [], remove: [] };
  #fields: FieldData[] = [];

  constructor(
    readonly component: AnyComponent,
    readonly slot: Slot,
    private readonly capacity: number,
  ) {
    this.members = new Members(capacity);
    this.refit(component.schema, []);
  }

  has(entity: Entity): boolean {
    return (this.slot.masks[entity] & this.slot.bit) !== 0;
  }

  /** Observers are yet to be told. */
  join(entity: Entity, data: ComponentData["data"]): void {
    this.members.add(entity);
    this.#tellQueries(entity);
    this.write(entity, data, true);
  }

  leave(entity: Entity): void {
    if (!this.members.has(entity)) return;
    this.members.delete(entity);
    this.#tellQueries(entity);
    notify(this.listeners.remove, entity);
  }

  /** Takes on these fields. For `entities`, a new one gets its default, and one of another type keeps what fits. */
  refit(schema: Schema, entities: readonly Entity[]): void {
    const before = this.fieldsByName;
    this.#fields = Object.entries(schema).map(([name, field]) => {
      const old = Object.hasOwn(before, name) ? before[name] : undefined;
      if (old?.holds(field)) return Object.assign(old, { field });
      const data = new FieldData(name, field, this.capacity);
      const kept = old && old.field.refersTo === field.refersTo ? Math.min(field.width, old.width) : 0;
      for (const entity of entities) {
        data.write(entity, field.initial);
        if (old) data.values.set(old.values.subarray(entity * old.width).subarray(0, kept), entity * field.width);
      }
      return data;
    });
    this.fieldsByName = Object.fromEntries(this.#fields.map((data) => [data.name, data]));
    for (const name in before) if (!(name in schema)) delete this.store[name];
    for (const data of this.#fields)
      Object.defineProperty(this.store, data.name, { get: () => data.lend(), enumerable: true, configurable: true });
  }

  /** With `reset`, fields left out get their defaults, so that a reused id shows nothing of its last owner. */
  write(entity: Entity, given: ComponentData["data"], reset: boolean): void {
    for (let index = 0; index < this.#fields.length; index++) {
      const data = this.#fields[index];
      const value = given?.[data.name] ?? (reset ? data.field.initial : undefined);
      if (value !== undefined) data.write(entity, value);
    }
  }

  read(entity: Entity): Record<string, unknown> {
    const values: Record<string, unknown> = {};
    for (const data of this.#fields) values[data.name] = data.read(entity);
    return values;
  }

  observe(observer: Observer): void {
    for (const event of ["add", "set", "remove"] as const)
      if (observer[event]) this.listeners[event].push(observer[event].bind(observer));
  }

  /** Whether another definition stores the same fields in the same way, whatever their defaults. */
  fits({ schema }: AnyComponent): boolean {
    return (
      Object.keys(schema).length === this.#fields.length && this.#fields.every((data) => data.holds(schema[data.name]))
    );
  }

  #tellQueries(entity: Entity): void {
    for (let index = 0; index < this.queries.length; index++) this.queries[index].notice(entity, this);
  }
}

/** A component's data as the engine reads it, which unlike a store does not count as given out. */
export type Fields<S extends Schema> = { readonly [Name in keyof S]: FieldData<InstanceType<S[Name]["array"]>> };
