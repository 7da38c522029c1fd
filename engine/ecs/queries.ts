import type { Column } from "./column.ts";
import type { AnyComponent } from "./component.ts";
import type { Entity } from "./entity.ts";
import { lowestBit } from "./members.ts";

/** The opposite of a component, in a query. */
export interface Without {
  readonly without: AnyComponent;
}

export type QueryTerm = AnyComponent | Without;

/** Leaves out the entities that have a component: `world.query(Enemy, without(Frozen))`. */
export function without(component: AnyComponent): Without {
  return { without: component };
}

/**
 * The entities that have some components and lack others, in order of id. A result is never changed: a new one is
 * made when it is asked for after an entity has joined or left. Queries form a tree, with one more term at each level.
 */
export class Query {
  readonly #narrowerWith = new Map<AnyComponent, Query>();
  readonly #narrowerWithout = new Map<AnyComponent, Query>();
  #result: readonly Entity[] | undefined;
  #watching = false;

  constructor(
    private readonly columnOf: (component: AnyComponent) => Column,
    private readonly required: readonly Column[] = [],
    private readonly excluded: readonly Column[] = [],
  ) {}

  /** The query with this term as well. */
  and(term: QueryTerm): Query {
    const known = "without" in term ? this.#narrowerWithout.get(term.without) : this.#narrowerWith.get(term);
    return known ?? this.#narrow(term);
  }

  get entities(): readonly Entity[] {
    this.#result ??= this.#collect();
    return this.#result;
  }

  /** Called after an entity has joined or left one of the columns. */
  notice(entity: Entity, changed: Column): void {
    if (this.#result === undefined) return;
    const { required, excluded } = this;
    for (let index = 0; index < required.length; index++)
      if (required[index] !== changed && !required[index].members.has(entity)) return;
    for (let index = 0; index < excluded.length; index++)
      if (excluded[index] !== changed && excluded[index].members.has(entity)) return;
    this.#result = undefined;
  }

  #narrow(term: QueryTerm): Query {
    const { columnOf, required, excluded } = this;
    if ("without" in term) {
      const query = new Query(columnOf, required, [...excluded, columnOf(term.without)]);
      return this.#narrowerWithout.getOrInsert(term.without, query);
    }
    return this.#narrowerWith.getOrInsert(term, new Query(columnOf, [...required, columnOf(term)], excluded));
  }

  #collect(): Entity[] {
    const { required, excluded } = this;
    if (required.length === 0) throw new TypeError("A query needs a component that entities must have.");
    if (!this.#watching) for (const column of [...required, ...excluded]) column.queries.push(this);
    this.#watching = true;

    const wordEnd = Math.min(...required.map(({ members }) => members.wordEnd));
    let count = 0;
    for (let word = 0; word < wordEnd; word++) count += countBits(this.#matchesIn(word));
    const entities = new Array<Entity>(count);
    for (let word = 0, next = 0; next < count; word++) {
      for (let bits = this.#matchesIn(word); bits !== 0; bits &= bits - 1)
        entities[next++] = word * 32 + lowestBit(bits);
    }
    return entities;
  }

  #matchesIn(word: number): number {
    const { required, excluded } = this;
    let bits = -1;
    for (let index = 0; index < required.length; index++) bits &= required[index].members.words[word];
    for (let index = 0; index < excluded.length; index++) bits &= ~excluded[index].members.words[word];
    return bits;
  }
}

/** Adds up neighbouring bits, then pairs, then nibbles, and lets a multiplication sum the four bytes. */
function countBits(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
