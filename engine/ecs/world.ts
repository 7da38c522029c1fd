import * as bitecs from "bitecs";
import { BunsenError } from "../base/errors.ts";
import { Column, type Fields, notify, type Observer } from "./column.ts";
import {
  type AnyComponent,
  type Changes,
  type Component,
  type ComponentData,
  checkValues,
  type Schema,
  type Store,
  type Values,
} from "./component.ts";
import { type Entity, type EntityRef, ID_SPACE } from "./entity.ts";
import { Events, type EventType } from "./events.ts";
import { Query, type QueryTerm } from "./queries.ts";
import { Registry } from "./registry.ts";
import type { ResourceKey } from "./resource.ts";

/** A component with values, or alone for its defaults. */
export type Addable = ComponentData | AnyComponent;

const DEFAULT_MAX_ENTITIES = 2 ** 21;

/** The entities of a game and their data. It is a bitecs world too: bitecs's own functions work on it. */
export class World {
  /** The most entities that it can hold at once. */
  readonly maxEntities: number;
  /** @internal */
  readonly events = new Events();
  readonly #registry: Registry;
  readonly #columns = new Map<AnyComponent, Column>();
  readonly #columnsByName = new Map<string, Column>();
  readonly #everything = new Query((component) => this.#column(component));
  readonly #resources = new Map<unknown, unknown>();
  readonly #generations: Uint32Array;
  readonly #doomed: Entity[] = [];
  readonly #isDoomed: Uint8Array;

  /** An empty world, apart from any app. Room that is not used costs no memory. */
  constructor({ maxEntities = DEFAULT_MAX_ENTITIES }: { maxEntities?: number } = {}) {
    if (!Number.isInteger(maxEntities) || maxEntities < 1 || maxEntities >= ID_SPACE) {
      throw new BunsenError(`maxEntities must be a whole number from 1 to ${ID_SPACE - 1}, not ${maxEntities}.`);
    }
    this.maxEntities = maxEntities;
    this.#generations = new Uint32Array(maxEntities + 1);
    this.#isDoomed = new Uint8Array(maxEntities + 1);
    this.#registry = new Registry(this, maxEntities, {
      arrive: (column, entity, data) => this.#arrive(column, entity, data),
      end: (entity) => {
        this.#generations[entity]++;
        this.#isDoomed[entity] = 0;
      },
      fullError: () =>
        new BunsenError(`The world is full at ${maxEntities} entities. Despawn some, or raise maxEntities.`),
    });
  }

  /** How many entities there are. */
  get size(): number {
    return this.#registry.size;
  }

  /** Makes an entity at once. Loops over a query that are under way do not meet it. */
  spawn(...components: Addable[]): Entity {
    const entity = this.#registry.create();
    try {
      this.#addAll(entity, components);
    } catch (error) {
      this.#registry.destroy(entity);
      throw error;
    }
    return entity;
  }

  /** Ends an entity and its children when the running system returns. Until then its data can still be read. */
  despawn(entity: Entity): void {
    if (!this.exists(entity)) return;
    this.#isDoomed[entity] = 1;
    this.#doomed.push(entity);
  }

  /** False from the moment of `despawn`. */
  exists(entity: Entity): boolean {
    return this.#registry.isAlive(entity) && this.#isDoomed[entity] === 0;
  }

  /** Carries out despawns now. The schedule does this after each system. */
  flush(): void {
    const doomed = this.#doomed;
    if (doomed.length === 0) return;
    for (let index = 0; index < doomed.length; index++)
      if (this.#isDoomed[doomed[index]]) this.#registry.destroy(doomed[index]);
    doomed.length = 0;
  }

  /** Adds components. For one that is there already, only the values given change. */
  add(entity: Entity, ...components: Addable[]): void {
    if (!this.#registry.isAlive(entity)) throw new Error(`Cannot add to entity ${entity}: it does not exist.`);
    this.#addAll(entity, components);
  }

  /** Takes a component away at once. It does nothing where the entity lacks it. */
  remove(entity: Entity, component: AnyComponent): void {
    const column = this.#column(component);
    if (column.has(entity)) this.#registry.remove(entity, column);
  }

  /** Whether an entity has a component. */
  has(entity: Entity, component: AnyComponent): boolean {
    return this.#column(component).has(entity);
  }

  /** A copy of one entity's values. For many entities, use `store`. */
  get<S extends Schema>(entity: Entity, component: Component<S>): Values<S> {
    return this.#columnOn(entity, component).read(entity) as Values<S>;
  }

  /** Changes the given fields. Throws if the entity lacks the component, or for a wrong field, type or a NaN. */
  set<S extends Schema>(entity: Entity, component: Component<S>, changes: Changes<S>): void {
    this.#change(this.#columnOn(entity, component), entity, changes);
  }

  /** The component's typed arrays, indexed by entity. */
  store<S extends Schema>(component: Component<S>): Store<S> {
    return this.#column(component).store as Store<S>;
  }

  /** @internal For reading. An array that is taken from `store` is searched for changes ever after; these are not. */
  fields<S extends Schema>(component: Component<S>): Fields<S> {
    return this.#column(component).fieldsByName as Fields<S>;
  }

  /**
   * The entities that have all these components, in order of id. The list stays as it is, whatever is spawned or
   * removed meanwhile.
   */
  query(...terms: QueryTerm[]): readonly Entity[] {
    let query = this.#everything;
    for (let index = 0; index < terms.length; index++) query = query.and(terms[index]);
    return query.entities;
  }

  /** @internal `query` of one component, without the list of arguments that it makes at each call. */
  having(component: AnyComponent): readonly Entity[] {
    return this.#everything.and(component).entities;
  }

  /** The first entity of the query, if there is any. */
  first(...terms: QueryTerm[]): Entity | undefined {
    return this.query(...terms)[0];
  }

  /** The entity with a component that exactly one has, such as the player's. Throws if there is none, or more. */
  single(component: AnyComponent): Entity {
    const entities = this.query(component);
    if (entities.length !== 1)
      throw new Error(`One entity should have a ${component.name}, but ${entities.length} do.`);
    return entities[0];
  }

  /** A reference that is safe to keep. */
  ref(entity: Entity): EntityRef {
    if (!this.#registry.isAlive(entity)) throw new Error(`Cannot refer to entity ${entity}: it does not exist.`);
    return (this.#generations[entity] * ID_SPACE + entity) as EntityRef;
  }

  /** The entity that a reference stands for, or undefined once that has been despawned. */
  resolve(ref: EntityRef | number): Entity | undefined {
    const entity = ref % ID_SPACE;
    return this.exists(entity) && this.#generations[entity] === Math.floor(ref / ID_SPACE) ? entity : undefined;
  }

  /** `observer.add` is also called at once for the entities that have the component already. */
  observe(component: AnyComponent, observer: Observer): void {
    this.#column(component).observe(observer);
    for (const entity of this.query(component)) observer.add?.(entity);
  }

  /** Sends an event to every system that reads its type. */
  send<Payload>(type: EventType<Payload>, payload: NoInfer<Payload>): void;
  send(type: EventType): void;
  send(type: EventType<unknown>, payload?: unknown): void {
    this.events.send(type, payload);
  }

  /** The events sent since the running system's last turn, oldest first. So each system sees each event once. */
  read<Payload>(type: EventType<Payload>): readonly Payload[] {
    return this.events.read(type);
  }

  /** The world's one value of a resource. Throws if it has none, and the resource cannot make one. */
  resource<Value>(key: ResourceKey<Value>): Value {
    const value = this.#resources.get(resourceId(key)) as Value;
    if (value !== undefined || this.hasResource(key)) return value;
    if (typeof key !== "function" && key.create) return this.provide(key, key.create());
    throw new BunsenError(`The world has no ${key.name}. Add the plugin that provides it, or call world.provide.`);
  }

  /** For a plugin that works with another where that is present. */
  hasResource(key: ResourceKey<unknown>): boolean {
    return this.#resources.has(resourceId(key));
  }

  /** Sets a resource, in place of any earlier value, and returns it. */
  provide<Value>(key: ResourceKey<Value>, value: Value): Value {
    this.#resources.set(resourceId(key), value);
    return value;
  }

  /** The components that this world has met, in order of name. */
  components(): Component[] {
    return [...this.#columnsByName.keys()].sort().map((name) => this.#columnsByName.get(name)?.component as Component);
  }

  /** @internal Follows a component whose definition has been changed in place. */
  refit(component: AnyComponent): void {
    const column = this.#columns.get(component);
    if (!column) return;
    const { schema, requires } = component;
    const entities = this.query(component);
    column.refit(schema, entities);
    Object.assign(column.component, { schema, requires });
    if (requires.length > 0) for (const entity of entities) this.#addAll(entity, requires);
  }

  /** @internal Moves a resource to the class that takes the place of its own. */
  rekey(from: ResourceKey<unknown>, to: ResourceKey<unknown>): void {
    if (this.hasResource(from)) this.provide(to, this.resource(from));
    this.#resources.delete(resourceId(from));
  }

  #addAll(entity: Entity, components: readonly Addable[]): void {
    for (let index = 0; index < components.length; index++) {
      const each = components[index];
      const withValues = typeof each !== "function" && "component" in each;
      const column = this.#column(withValues ? each.component : each);
      const data = withValues ? each.data : undefined;
      if (!column.has(entity)) this.#registry.add(entity, column, data);
      // Calling the component has refused any NaN, and a save gives back those that it was written with.
      else if (data) this.#change(column, entity, data, true);
    }
  }

  #change(column: Column, entity: Entity, data: ComponentData["data"], allowNaN = false): void {
    checkValues(column.component, data, allowNaN);
    column.write(entity, data, false);
    notify(column.listeners.set, entity);
  }

  #columnOn(entity: Entity, component: AnyComponent): Column {
    const column = this.#column(component);
    if (!column.has(entity)) throw new Error(`Entity ${entity} has no ${component.name}.`);
    return column;
  }

  #column(component: AnyComponent): Column {
    return this.#columns.get(component) ?? this.#register(component);
  }

  /** A module that is loaded again defines its components again, and they find their data by name. */
  #register(component: AnyComponent): Column {
    if (!component?.schema) throw new TypeError(`${Bun.inspect(component)} is not a component.`);
    const known = this.#columnsByName.get(component.name);
    if (known && !known.fits(component)) {
      throw new BunsenError(`Two components with different fields are both called "${component.name}". Rename one.`);
    }
    const column = known ?? new Column(component, this.#registry.slotFor(component), this.maxEntities + 1);
    this.#columns.set(component, column);
    this.#columnsByName.set(component.name, column);
    if (known) return known;

    bitecs.observe(this, bitecs.onSet(component), (entity, data) => this.#change(column, entity, data));
    bitecs.observe(this, bitecs.onGet(component), (entity) => column.read(entity));
    this.#registry.connect(column);
    return column;
  }

  #arrive(column: Column, entity: Entity, data: ComponentData["data"]): void {
    column.join(entity, data);
    const { requires } = column.component;
    if (requires.length > 0) this.#addAll(entity, requires);
    notify(column.listeners.add, entity);
  }
}

function resourceId(key: ResourceKey<unknown>): unknown {
  return typeof key === "function" ? key : key.name;
}
