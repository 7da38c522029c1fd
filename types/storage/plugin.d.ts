// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { AnyComponent } from "../ecs/component.js";
import type { Plugin } from "../ecs/plugin.js";
/** What `storagePlugin` takes. */
export interface StorageOptions {
    /** The components that saves hold, beyond those of the scene and timers. */
    components?: readonly AnyComponent[];
    /** Names the data folder. Default: the app's title. */
    name?: string;
    /** The data folder itself, in place of the user's or `BUNSEN_DATA`. */
    folder?: string;
}
/** Provides `Saves`, and keeps the values of `defineSettings`, in the user's data folder. */
export declare function storagePlugin(options?: StorageOptions): Plugin;
