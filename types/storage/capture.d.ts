// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Component } from "../ecs/component.js";
/** The entity goes into saves, with all that is below it. */
export declare const Persistent: Component<Record<never, never>>;
