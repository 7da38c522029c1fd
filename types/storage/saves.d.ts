// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Entity } from "../ecs/entity.js";
/** What `Saves.load` takes. */
export interface LoadSaveOptions {
    /** Despawns the `Persistent` entities that were there, once the load has succeeded. */
    replace?: boolean;
}
/** Saved games, each in a named slot. */
export declare abstract class Saves {
    #private;
    /** The game's data folder. It is made by the first write. */
    get folder(): string;
    /** Writes the `Persistent` entities, at once. If that fails it throws, and the slot's earlier save is whole. */
    save(slot: string): void;
    /** Spawns a save before the next frame, and gives its `Persistent` entities. If it rejects, the world is as it was. */
    load(slot: string, options?: LoadSaveOptions): Promise<Entity[]>;
    /** Whether a slot holds a sound save. A damaged or newer one gets a warning. It reads the whole file. */
    has(slot: string): boolean;
    /** The slots that hold sound saves, in order of name. */
    list(): string[];
    /** Empties a slot. A damaged or newer file is kept under another name. */
    remove(slot: string): void;
}
