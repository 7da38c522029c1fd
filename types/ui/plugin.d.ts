// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Plugin } from "../ecs/plugin.js";
import type { Theme } from "./theme.js";
/** What `uiPlugin` takes. */
export interface UiOptions {
    /** How many units high the screen is. Default: 720. */
    referenceHeight?: number;
    /** Changes to the default theme. */
    theme?: Partial<Theme>;
}
/** Provides `Ui`. It goes after `defaults()`, and without a renderer does all but draw. */
export declare function uiPlugin(options?: UiOptions): Plugin;
