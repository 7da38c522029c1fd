// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Log } from "../base/log.js";
import type { Random } from "./random.js";
import type { Time } from "./time.js";
import type { World } from "./world.js";
/** Declares a system. Only one in the `startup` stage may be async. */
export declare function defineSystem(name: string, stage: Stage | Transition, run: (context: SystemContext) => unknown, options?: SystemOptions): System;
/**
 * When a system runs. `startup` runs once. Each frame then runs `input`, the three fixed stages once for each tick that
 * is due, `update`, `postUpdate` and `render`. Games mostly use `fixedUpdate` and `update`; the engine works around them.
 */
export type Stage = "startup" | "input" | "preFixedUpdate" | "fixedUpdate" | "postFixedUpdate" | "update" | "postUpdate" | "render";
/** A named function that runs in a stage. */
export interface System extends SystemOptions {
    /** Unique within an app. `before` and `after` refer to it. */
    readonly name: string;
    /** When it runs. */
    readonly stage: Stage | Transition["stage"];
    /** Does the system's work. */
    run(context: SystemContext): unknown;
}
/** What every system is given. */
export interface SystemContext {
    /** The app's entities and resources. */
    readonly world: World;
    /** The app's clock. */
    readonly time: Time;
    /** Seeded, so that tests and replays come out the same each time. */
    readonly random: Random;
    /** The app's log, which a test can read. */
    readonly log: Log;
    /** Ends the app after this frame, in order, as closing the window does. */
    readonly quit: () => void;
}
/** Order within a stage, by the names of other systems. Otherwise systems run in the order they were added. */
export interface SystemOptions {
    /** The systems that must run later. */
    before?: readonly string[];
    /** The systems that must run first. */
    after?: readonly string[];
    /** After all systems that do not say this. For work that wraps a stage up. */
    last?: boolean;
    /** It runs only while this holds. */
    when?: (context: SystemContext) => boolean;
}
/** In place of a stage, from a state's `enter` or `exit`. */
export interface Transition {
    /** Whether the system runs on the way in or on the way out. */
    readonly stage: "enter" | "exit";
}
