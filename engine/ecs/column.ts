import type { AnyComponent, ComponentData, Schema } from "./component.ts";
import type { Entity } from "./entity.ts";
import type { Field, FieldArray } from "./fields.ts";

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
  readonly observers: Observer[] = [];
  #fields: StoredField[] = [];

  constructor(
    readonly component: AnyComponent,
    private readonly capacity: number,
  ) {
    this.refit(component.schema, []);
  }

  /** Takes on these fields. For `entities`, a new one gets its default, and one of another type keeps what fits. */
  refit(schema: Schema, entities: readonly Entity[]): void {
    const before = new Map(this.#fields.map((field) => [field.name, field]));
    this.#fields = Object.entries(schema).map(([name, field]) => {
      const { array, width } = field;
      const old = before.get(name);
      if (old?.array === array && old.width === width) return { ...field, name, values: old.values };
      // Reserved whole: pages that are never touched take no memory, and no view of a store ever goes stale.
      const values = new array(this.capacity * width);
      const initial = [field.initial].flat().map(Number);
      for (const entity of entities) {
        values.set(initial, entity * width);
        if (old && old.refersTo === field.refersTo)
          values.set(old.values.subarray(entity * old.width).subarray(0, Math.min(width, old.width)), entity * width);
      }
      return { ...field, name, values };
    });
    for (const name of before.keys()) if (!(name in schema)) delete this.store[name];
    for (const { name, values } of this.#fields) this.store[name] = values;
  }

  /** With `reset`, fields left out get their defaults, so that a reused id shows nothing of its last owner. */
  write(entity: Entity, data: ComponentData["data"], reset: boolean): void {
    for (const { name, width, initial, values } of this.#fields) {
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

  notify(event: keyof Observer, entity: Entity): void {
    for (const observer of this.observers) observer[event]?.(entity);
  }

  /** Whether another definition stores the same fields in the same way, whatever their defaults. */
  fits({ schema }: AnyComponent): boolean {
    const same = ({ name, array, width }: Field & { name: string }): boolean =>
      schema[name]?.array === array && schema[name].width === width;
    return Object.keys(schema).length === this.#fields.length && this.#fields.every(same);
  }
}
