import * as vk from "../../vulkan/index.ts";
import type { Submissions } from "../commands/submissions.ts";
import type { Identity } from "../resources/identity.ts";
import type { SetLayout } from "./layouts.ts";

/** What tells one set from another of the same layout: its resources, and their offsets and sizes. */
export type SetKey = readonly (Identity | number)[];

/** A set in the cache. */
export interface KnownSet {
  /** The one set, as the list that binding takes. */
  readonly sets: vk.DescriptorSet[];
  /** The lists of slots that its contents have been checked against. */
  readonly suits: WeakSet<object>;
}

/** Keys are paths through a tree of maps, so that a look-up builds no string. */
interface Node {
  known?: KnownSet;
  readonly children: Map<Identity | number, Node>;
}

/** Each layout has pools of its own. They fit its sets exactly, so they cannot fragment or run out early. */
interface Family {
  readonly root: Node;
  readonly pools: vk.DescriptorPool[];
  readonly spare: vk.DescriptorSet[];
  /** One for each set in use. */
  readonly evictions: Set<() => void>;
}

const FIRST_POOL_SETS = 8;
const LARGEST_POOL_SETS = 1024;

/** Descriptor sets by their contents. A set is written once, and goes back for reuse when any of its resources ends. */
export class DescriptorSetCache implements Disposable {
  size = 0;
  readonly #families = new Map<SetLayout, Family>();

  constructor(
    private readonly device: vk.Device,
    private readonly submissions: Submissions,
  ) {}

  /** The key is the first `length` parts of `key`. */
  find(layout: SetLayout, key: SetKey, length: number): KnownSet | undefined {
    let node = this.#families.get(layout)?.root;
    for (let index = 0; index < length; index++) node = node?.children.get(key[index]);
    return node?.known;
  }

  create(layout: SetLayout, key: SetKey, writes: readonly vk.WriteDescriptorSet[]): KnownSet {
    const family = this.#families.getOrInsertComputed(layout, () => ({
      root: { children: new Map() },
      pools: [],
      spare: [],
      evictions: new Set(),
    }));
    if (family.spare.length === 0) this.#grow(layout, family);
    const set = family.spare.pop() as vk.DescriptorSet;
    this.device.updateDescriptorSets(
      writes.map((write) => ({ ...write, dstSet: set })),
      [],
    );

    const path = [family.root];
    for (const part of key)
      path.push(path[path.length - 1].children.getOrInsertComputed(part, () => ({ children: new Map() })));
    const known = { sets: vk.packOnce([set]), suits: new WeakSet() };
    path[key.length].known = known;
    this.size++;

    const identities = key.filter((part) => typeof part !== "number");
    const evict = (): void => {
      family.evictions.delete(evict);
      for (const identity of identities) identity.forget(evict);
      for (let depth = key.length - 1; depth >= 0 && path[depth + 1].children.size === 0; depth--) {
        path[depth].children.delete(key[depth]);
      }
      this.size--;
      this.submissions.retire({ [Symbol.dispose]: () => family.spare.push(set) });
    };
    for (const identity of identities) identity.onEnd(evict);
    family.evictions.add(evict);
    return known;
  }

  /** Frees the sets of a layout that the GPU has finished with. */
  drop(layout: SetLayout): void {
    const family = this.#families.get(layout);
    if (!family) return;
    this.#families.delete(layout);
    for (const evict of family.evictions) evict();
    for (const pool of family.pools) pool[Symbol.dispose]();
  }

  [Symbol.dispose](): void {
    for (const { pools } of this.#families.values()) for (const pool of pools) pool[Symbol.dispose]();
  }

  #grow(layout: SetLayout, { pools, spare }: Family): void {
    const maxSets = Math.min(FIRST_POOL_SETS * 2 ** pools.length, LARGEST_POOL_SETS);
    const poolSizes = [...Map.groupBy(layout.bindings, ({ descriptorType }) => descriptorType)].map(
      ([type, bindings]) => ({
        type,
        descriptorCount: maxSets * bindings.reduce((sum, { descriptorCount }) => sum + descriptorCount, 0),
      }),
    );
    const descriptorPool = this.device.createDescriptorPool({ maxSets, poolSizes });
    pools.push(descriptorPool);
    spare.push(
      ...this.device.allocateDescriptorSets({ descriptorPool, setLayouts: new Array(maxSets).fill(layout.handle) }),
    );
  }
}
