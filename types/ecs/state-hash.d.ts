// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Component } from "./component.js";
/**
 * Leaves an entity out of the state hash, so that frames may change it freely. Spawn and despawn it at start-up or in
 * ticks all the same: it takes an id, and so shifts those of later entities.
 */
export declare const Cosmetic: Component<Record<never, never>>;
