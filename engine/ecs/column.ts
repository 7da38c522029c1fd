import type { AnyComponent, ComponentData } from "./component.ts";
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

/** One component's data in one world. */
export class Column {
  readonly store: Record<string, FieldArray> = {};
  readonly observers: Observer[] = [];
  readonly #fields: (Field & { name: string; values: FieldArray })[];

  constructor(
    readonly component: AnyComponent,
    capacity: number,
  ) {
    // Reserved whole: pages that are never touched take no memory, and no view of a store ever goes stale.
    this.#fields = Object.entries(component.schema).map(([name, field]) => ({
      ...field,
      name,
      values: new field.array(capacity * field.width),
    }));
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
