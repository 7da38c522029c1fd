// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { AnyComponent, Changes, Component, ComponentData, Schema, Store, Values } from "./component.js";
import type { Entity, EntityRef } from "./entity.js";
import type { EventType } from "./events.js";
import type { Observer } from "./column.js";
import type { QueryTerm } from "./queries.js";
import type { ResourceKey } from "./resource.js";
/** A component with values, or alone for its defaults. */
export type Addable = ComponentData | AnyComponent;
/** The entities of a game and their data. It is a bitecs world too: bitecs's own functions work on it. */
export declare class World {
    #private;
    /** The most entities that it can hold at once. */
    readonly maxEntities: number;
    /** An empty world, apart from any app. Room that is not used costs no memory. */
    constructor({ maxEntities }?: {
        maxEntities?: number;
    });
    /** How many entities there are. */
    get size(): number;
    /** Makes an entity at once. Loops over a query that are under way do not meet it. */
    spawn(...components: Addable[]): Entity;
    /** Ends an entity and its children when the running system returns. Until then its data can still be read. */
    despawn(entity: Entity): void;
    /** False from the moment of `despawn`. */
    exists(entity: Entity): boolean;
    /** Carries out despawns now. The schedule does this after each system. */
    flush(): void;
    /** Adds components. For one that is there already, only the values given change. */
    add(entity: Entity, ...components: Addable[]): void;
    /** Takes a component away at once. It does nothing where the entity lacks it. */
    remove(entity: Entity, component: AnyComponent): void;
    /** Whether an entity has a component. */
    has(entity: Entity, component: AnyComponent): boolean;
    /** A copy of one entity's values. For many entities, use `store`. */
    get<S extends Schema>(entity: Entity, component: Component<S>): Values<S>;
    /** Changes the given fields. Throws if the entity lacks the component, or for a wrong field, type or a NaN. */
    set<S extends Schema>(entity: Entity, component: Component<S>, changes: Changes<S>): void;
    /** The component's typed arrays, indexed by entity. */
    store<S extends Schema>(component: Component<S>): Store<S>;
    /**
     * The entities that have all these components, in order of id. The list stays as it is, whatever is spawned or
     * removed meanwhile.
     */
    query(...terms: QueryTerm[]): readonly Entity[];
    /** The first entity of the query, if there is any. */
    first(...terms: QueryTerm[]): Entity | undefined;
    /** The entity with a component that exactly one has, such as the player's. Throws if there is none, or more. */
    single(component: AnyComponent): Entity;
    /** A reference that is safe to keep. */
    ref(entity: Entity): EntityRef;
    /** The entity that a reference stands for, or undefined once that has been despawned. */
    resolve(ref: EntityRef | number): Entity | undefined;
    /** `observer.add` is also called at once for the entities that have the component already. */
    observe(component: AnyComponent, observer: Observer): void;
    /** Sends an event to every system that reads its type. */
    send<Payload>(type: EventType<Payload>, payload: NoInfer<Payload>): void;
    send(type: EventType): void;
    /** The events sent since the running system's last turn, oldest first. So each system sees each event once. */
    read<Payload>(type: EventType<Payload>): readonly Payload[];
    /** The world's one value of a resource. Throws if it has none, and the resource cannot make one. */
    resource<Value>(key: ResourceKey<Value>): Value;
    /** For a plugin that works with another where that is present. */
    hasResource(key: ResourceKey<unknown>): boolean;
    /** Sets a resource, in place of any earlier value, and returns it. */
    provide<Value>(key: ResourceKey<Value>, value: Value): Value;
    /** The components that this world has met, in order of name. */
    components(): Component[];
}
