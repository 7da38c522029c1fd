import type { AnyComponent, ComponentData, Schema } from "./component.ts";
import type { Entity } from "./entity.ts";
import type { Field, FieldArray } from "./fields.ts";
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

type StoredField = Field & { name: string; values: FieldArray };

/** One component's data in one world. */
export class Column {
  readonly store: Record<string, FieldArray> = {};
  /** The entities that queries find. Unlike `has`, it leaves out bitecs's prefabs, and an entity that is on its way out. */
  readonly members: Members;
  /** Those that name this component. */
  readonly queries: Query[] = [];
  readonly #listeners: Record<keyof Observer, ((entity: Entity) => void)[]> = { add: [], set: [], remove: [] };
  #fields: StoredField[] = [];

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
    this.notify("remove", entity);
  }

  /** Takes on these fields. For `entities`, a new one gets its default, and one of another type keeps what fits. */
  refit(schema: Schema, entities: readonly Entity[]): void {
    const before = new Map(this.#fields.map((field) => [field.name, field]));
    this.#fields = Object.entries(schema).map(([name, field]) => {
      const { array, width } = field;
      const old = before.get(name);
      if (old?.array === array && old.width === width) return storedField(field, name, old.values);
      // Reserved whole: pages that are never touched take no memory, and no view of a store ever goes stale.
      const values = new array(this.capacity * width);
      const initial = [field.initial].flat().map(Number);
      for (const entity of entities) {
        values.set(initial, entity * width);
        if (old && old.refersTo === field.refersTo)
          values.set(old.values.subarray(entity * old.width).subarray(0, Math.min(width, old.width)), entity * width);
      }
      return storedField(field, name, values);
    });
    for (const name of before.keys()) if (!(name in schema)) delete this.store[name];
    for (const { name, values } of this.#fields) this.store[name] = values;
  }

  /** With `reset`, fields left out get their defaults, so that a reused id shows nothing of its last owner. */
  write(entity: Entity, data: ComponentData["data"], reset: boolean): void {
    for (let field = 0; field < this.#fields.length; field++) {
      const { name, width, initial, values } = this.#fields[field];
      const value = data?.[name] ?? (reset ? initial : undefined);
      if (value === undefined) continue;
      if (width === 1) values[entity] = Number(value);
      else for (let index = 0; index < width; index++) values[entity * width + index] = (value as number[])[index];
    }
  }

  read(entity: Entity): Record<string, unknown> {
    const data: Record<string, unknown> = {};
    for (const { name, width, initial, values } of this.#fields) {
      if (width > 1) data[name] = Array.from(values.subarray(entity * width, (entity + 1) * width));
      else data[name] = typeof initial === "boolean" ? values[entity] !== 0 : values[entity];
    }
    return data;
  }

  observe(observer: Observer): void {
    for (const event of ["add", "set", "remove"] as const)
      if (observer[event]) this.#listeners[event].push(observer[event].bind(observer));
  }

  notify(event: keyof Observer, entity: Entity): void {
    const listeners = this.#listeners[event];
    for (let index = 0; index < listeners.length; index++) listeners[index](entity);
  }

  /** Whether another definition stores the same fields in the same way, whatever their defaults. */
  fits({ schema }: AnyComponent): boolean {
    const same = ({ name, array, width }: Field & { name: string }): boolean =>
      schema[name]?.array === array && schema[name].width === width;
    return Object.keys(schema).length === this.#fields.length && this.#fields.every(same);
  }

  #tellQueries(entity: Entity): void {
    for (let index = 0; index < this.queries.length; index++) this.queries[index].notice(entity, this);
  }
}

/** All get the same properties in the same order, which keeps the loops over them fast. */
function storedField({ array, width, initial, refersTo }: Field, name: string, values: FieldArray): StoredField {
  return { array, width, initial, refersTo, name, values };
}
