import { type Entity, pageOf } from "./entity.ts";
import type { Field, FieldArray } from "./fields.ts";

/**
 * One field's values for all entities, with what is known of how they change. Until a game has taken the array from a
 * store, every write comes through here, so whoever looks for changes can pass over the pages that have had none.
 */
export class FieldData<Values extends FieldArray = FieldArray> {
  /** To read. Write with `write`. */
  readonly values: Values;
  readonly width: number;
  /** Whether the array has ever been given out, to be written by anyone at any time. */
  lent = false;
  /** How often `write` has been called, for each page. */
  readonly writeCounts: Uint32Array;

  constructor(
    readonly name: string,
    public field: Field<unknown, Values>,
    capacity: number,
  ) {
    this.width = field.width;
    // Reserved whole: pages that are never touched take no memory, and no view of a store ever goes stale.
    this.values = new field.array(capacity * field.width);
    this.writeCounts = new Uint32Array(pageOf(capacity) + 1);
  }

  lend(): Values {
    if (!this.lent) this.lent = true;
    return this.values;
  }

  /** `value` is a number or a boolean, or for a vector a list of numbers. */
  write(entity: Entity, value: unknown): void {
    const { values, width } = this;
    // Only a colour's alpha can be missing.
    if (width === 1) values[entity] = Number(value);
    else for (let index = 0; index < width; index++) values[entity * width + index] = (value as number[])[index] ?? 1;
    this.writeCounts[pageOf(entity)]++;
  }

  read(entity: Entity): unknown {
    const { values, width } = this;
    if (width === 1) return typeof this.field.initial === "boolean" ? values[entity] !== 0 : values[entity];
    const vector: number[] = [];
    for (let index = 0; index < width; index++) vector.push(values[entity * width + index]);
    return vector;
  }

  /** Whether a field can be kept in this array. */
  holds(field: Field | undefined): boolean {
    return field?.array === this.field.array && field.width === this.width;
  }
}
