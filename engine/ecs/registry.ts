// The one file that knows how bitecs 0.4.0 keeps a world. Its own functions make a Set for each entity and several
// objects for each notification, which is most of what spawning would cost. So this changes the same records directly,
// for as long as nobody else is listening: where a game has a bitecs query, observer or relation that a change could
// concern, the change goes through bitecs. Either way the records end up the same, and the two can be mixed freely.

import * as bitecs from "bitecs";
import { lowestBit } from "../base/numbers.ts";
import type { Column } from "./column.ts";
import type { ComponentData } from "./component.ts";
import type { Entity } from "./entity.ts";

/** What the world does about a change, whether the change was made here or by bitecs. */
export interface RegistryListener {
  arrive(column: Column, entity: Entity, data: ComponentData["data"]): void;
  /** The id is about to be free. */
  end(entity: Entity): void;
  fullError(): Error;
}

/** Where bitecs records that an entity has a component: as `bit` of `masks[entity]`. */
export interface Slot {
  readonly masks: Int32Array;
  readonly bit: number;
  /** bitecs's queries that name the component. One of them is ours. */
  readonly queries: ReadonlySet<unknown>;
}

type Context = bitecs.InternalWorld[typeof bitecs.$internal];

/** Which entities exist, and which components they have. */
export class Registry {
  readonly #context: Context;
  /** `dense` has the living and then the free ids, and `sparse` the place of each id in it. */
  readonly #index = bitecs.createEntityIndex();
  /** bitecs's sets of components, for only those entities that it has dealt with. */
  readonly #sets = new Map<Entity, Set<unknown>>();
  /** By which of bitecs's arrays of masks they are in, and then by bit. */
  readonly #columns: Column[][] = [];
  #columnCount = 0;
  /** What is being added through bitecs, which tells of a component before it tells its values. */
  #arriving: { column: Column; data: ComponentData["data"] } | undefined;

  constructor(
    private readonly world: object,
    private readonly maxEntities: number,
    private readonly listener: RegistryListener,
  ) {
    this.#context = (bitecs.createWorld(world, this.#index) as bitecs.InternalWorld)[bitecs.$internal];
    this.#context.entityComponents = this.#setsOnDemand() as Context["entityComponents"];
  }

  get size(): number {
    return this.#index.aliveCount;
  }

  isAlive(entity: Entity): boolean {
    return this.#index.sparse[entity] < this.#index.aliveCount;
  }

  create(): Entity {
    const index = this.#index;
    if (index.aliveCount >= this.maxEntities) throw this.listener.fullError();
    if (this.#context.notQueries.size > 0) return bitecs.addEntity(this.world);
    if (index.aliveCount === index.dense.length) index.sparse[++index.maxId] = index.dense.push(index.maxId) - 1;
    return index.dense[index.aliveCount++];
  }

  destroy(entity: Entity): void {
    const { queries, entityMasks } = this.#context;
    if (queries.size > this.#columnCount || this.#hasSet(entity)) {
      bitecs.removeEntity(this.world, entity);
      return;
    }
    this.#leaveAll(entity);
    if (!this.isAlive(entity)) return;
    this.#freeId(entity);
    this.#end(entity);
    for (let group = 0; group < entityMasks.length; group++) entityMasks[group][entity] = 0;
  }

  /** For a component that the entity lacks. */
  add(entity: Entity, column: Column, data: ComponentData["data"]): void {
    const { masks, bit, queries } = column.slot;
    if (queries.size > 1 || this.#hasSet(entity)) {
      this.#arriving = { column, data };
      bitecs.addComponent(this.world, entity, column.component);
      this.#arriving = undefined;
      return;
    }
    masks[entity] |= bit;
    this.listener.arrive(column, entity, data);
  }

  remove(entity: Entity, column: Column): void {
    const { masks, bit, queries } = column.slot;
    if (queries.size > 1 || this.#hasSet(entity)) {
      bitecs.removeComponent(this.world, entity, column.component);
      return;
    }
    masks[entity] &= ~bit;
    column.leave(entity);
  }

  /** Gives a component its place in bitecs's records, if it has none yet. */
  slotFor(component: object): Slot {
    const { generationId: group, bitflag: bit, queries } = this.#recordOf(component);
    const { entityMasks } = this.#context;
    // bitecs only ever indexes these, and a plain array would turn into a slow dictionary at the first high id.
    if (Array.isArray(entityMasks[group])) {
      const masks = new Int32Array(this.maxEntities + 1);
      masks.set(entityMasks[group]);
      entityMasks[group] = masks as unknown as number[];
    }
    return { masks: entityMasks[group] as unknown as Int32Array, bit, queries };
  }

  /** Has the column follow what bitecs does, starting with the entities that it has given the component already. */
  connect(column: Column): void {
    const record = this.#recordOf(column.component);
    const query = this.#queryFor(column, record.generationId) as unknown as bitecs.Query;
    record.queries.add(query);
    this.#context.queries.add(query);
    while (this.#columns.length <= record.generationId) this.#columns.push([]);
    this.#columns[record.generationId][lowestBit(record.bitflag)] = column;
    this.#columnCount++;
    for (const entity of [...this.#sets.keys()]) {
      if (column.has(entity) && !column.members.has(entity) && !bitecs.hasComponent(this.world, entity, bitecs.Prefab))
        this.listener.arrive(column, entity, undefined);
    }
  }

  #recordOf(component: object): bitecs.ComponentData {
    return this.#context.componentMap.get(component) ?? bitecs.registerComponent(this.world, component);
  }

  /** As much of a query for one component as bitecs needs in order to tell it of each entity that comes or goes. */
  #queryFor(column: Column, group: number): object {
    const ignore = (): void => {};
    const arrive = (entity: Entity): void => {
      const arriving = this.#arriving?.column === column ? this.#arriving : undefined;
      if (arriving) this.#arriving = undefined;
      this.listener.arrive(column, entity, arriving?.data);
    };
    return {
      generations: [group],
      masks: { [group]: column.slot.bit },
      notMasks: {},
      orMasks: {},
      has: (entity: Entity) => column.members.has(entity),
      add: ignore,
      toRemove: { dense: [], has: () => false, add: ignore, remove: ignore, reset: ignore },
      addObservable: { notify: arrive },
      removeObservable: { notify: (entity: Entity) => column.leave(entity) },
    };
  }

  /** Stands in for bitecs's map of each entity's components. It calls `set` for a new entity and `delete` at its end. */
  #setsOnDemand(): object {
    const { dense } = this.#index;
    const componentsOf = (entity: Entity): Set<unknown> =>
      new Set(this.#columns.flat().flatMap((column) => (column.has(entity) ? [column.component] : [])));
    return {
      keys: () => Int32Array.from(dense.slice(0, this.size)).sort().values(),
      get: (entity: Entity) =>
        this.isAlive(entity) ? this.#sets.getOrInsertComputed(entity, componentsOf) : undefined,
      set: (entity: Entity) => {
        if (entity <= this.maxEntities) return;
        this.#freeId(entity);
        this.#index.maxId = dense.length = this.maxEntities;
        throw this.listener.fullError();
      },
      delete: (entity: Entity) => this.#end(entity),
    };
  }

  #hasSet(entity: Entity): boolean {
    return this.#sets.size > 0 && this.#sets.has(entity);
  }

  /** The masks stay, so that observers still see the whole entity. */
  #leaveAll(entity: Entity): void {
    for (let group = 0; group < this.#columns.length; group++) {
      const columns = this.#columns[group];
      for (let bits = this.#context.entityMasks[group][entity] | 0; bits !== 0; bits &= bits - 1)
        columns[lowestBit(bits)]?.leave(entity);
    }
  }

  #end(entity: Entity): void {
    // An observer may have added a component while the others were leaving.
    this.#leaveAll(entity);
    if (this.#sets.size > 0) this.#sets.delete(entity);
    this.listener.end(entity);
  }

  /** It changes places with the last of the living, so the id freed last is the first to be used again. */
  #freeId(entity: Entity): void {
    const { dense, sparse } = this.#index;
    const last = --this.#index.aliveCount;
    const moved = dense[last];
    dense[sparse[entity]] = moved;
    sparse[moved] = sparse[entity];
    dense[last] = entity;
    sparse[entity] = last;
  }
}
