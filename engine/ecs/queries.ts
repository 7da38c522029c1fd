import type { Column } from "./column.ts";
import type { AnyComponent } from "./component.ts";
import type { Entity } from "./entity.ts";

/** The opposite of a component, in a query. */
export interface Without {
  /** The component that an entity must lack. */
  readonly without: AnyComponent;
}

/** A component that an entity must have, or from `without`, one that it must lack. */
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
    /** Room to gather a result in, which all the queries of a tree share. */
    private readonly gathered: Entity[] = [],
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
    const { columnOf, gathered, required, excluded } = this;
    if ("without" in term) {
      const query = new Query(columnOf, gathered, required, [...excluded, columnOf(term.without)]);
      return this.#narrowerWithout.getOrInsert(term.without, query);
    }
    return this.#narrowerWith.getOrInsert(term, new Query(columnOf, gathered, [...required, columnOf(term)], excluded));
  }

  #collect(): Entity[] {
    const { required, excluded } = this;
    if (required.length === 0) throw new TypeError("A query needs a component that entities must have.");
    if (!this.#watching) for (const column of [...required, ...excluded]) column.queries.push(this);
    this.#watching = true;

    const wordEnd = Math.min(...required.map(({ members }) => members.wordEnd));
    let count = 0;
    for (let word = 0; word < wordEnd; word++) count = gather(this.gathered, count, this.#matchesIn(word), word * 32);
    // Copied out in one go, since a list that grew to its size would leave several times that as garbage.
    return this.gathered.slice(0, count);
  }

  #matchesIn(word: number): number {
    const { required, excluded } = this;
    let bits = -1;
    for (let index = 0; index < required.length; index++) bits &= required[index].members.words[word];
    for (let index = 0; index < excluded.length; index++) bits &= ~excluded[index].members.words[word];
    return bits;
  }
}

/** Writes an entity for each bit that is set, the lowest standing for `first`. Returns where the list now ends. */
function gather(list: Entity[], start: number, bits: number, first: Entity): number {
  let end = start;
  for (let rest = bits, entity = first; rest !== 0; rest >>>= 1, entity++) if (rest & 1) list[end++] = entity;
  return end;
}
