import { Not, observe, onAdd, onRemove, query } from "bitecs";
import type { AnyComponent } from "./component.ts";
import type { Entity } from "./entity.ts";

/** The opposite of a component, in a query. */
export interface Without {
  readonly without: AnyComponent;
}

export type QueryTerm = AnyComponent | Without;

/** Leaves out the entities that have a component: `world.query(Enemy, without(Frozen))`. */
export function without(component: AnyComponent): Without {
  return { without: component };
}

interface Node {
  readonly with: Map<AnyComponent, Node>;
  readonly without: Map<AnyComponent, Node>;
  terms?: unknown[];
  /** Undefined once an entity has joined or left. */
  result?: readonly Entity[];
}

const createNode = (): Node => ({ with: new Map(), without: new Map() });

/**
 * bitecs's own results change under a loop that spawns or removes, and each look-up builds a string. These are
 * snapshots, found by walking a tree of maps, and taken again only after their membership has changed.
 */
export class Queries {
  readonly #root = createNode();

  constructor(
    private readonly world: object,
    private readonly canonical: (component: AnyComponent) => AnyComponent,
  ) {}

  run(terms: readonly QueryTerm[]): readonly Entity[] {
    let node = this.#root;
    for (const term of terms) {
      node =
        "without" in term
          ? node.without.getOrInsertComputed(term.without, createNode)
          : node.with.getOrInsertComputed(term, createNode);
    }
    node.terms ??= this.#register(node, terms);
    node.result ??= (query(this.world, node.terms) as Entity[]).slice();
    return node.result;
  }

  #register(node: Node, terms: readonly QueryTerm[]): unknown[] {
    if (terms.every((term) => "without" in term))
      throw new TypeError("A query needs a component that entities must have.");
    const resolved = terms.map((term) =>
      "without" in term ? Not(this.canonical(term.without)) : this.canonical(term),
    );
    const invalidate = (): void => {
      node.result = undefined;
    };
    observe(this.world, onAdd(...resolved), invalidate);
    observe(this.world, onRemove(...resolved), invalidate);
    return resolved;
  }
}
