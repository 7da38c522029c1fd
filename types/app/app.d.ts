// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Log } from "../base/log.js";
import type { Plugin } from "../ecs/plugin.js";
import type { RunningApp } from "./running-app.js";
import type { System } from "../ecs/system.js";
/** A game that is ready to run. */
export interface App {
    /** Runs as a program does: reads the command line, prints any error, and sets and returns the exit code. */
    run(commandLine?: readonly string[]): Promise<number>;
    /** Starts it and hands it over to be stepped, as a test does. Errors are thrown. */
    start(commandLine?: readonly string[]): Promise<RunningApp>;
}
/** What an app is made of. */
export interface AppOptions {
    /** For the window and the help. */
    title?: string;
    /** Built in order. Most games start with `defaults()`. */
    plugins?: readonly (Plugin | readonly Plugin[])[];
    /** Added after those of the plugins. */
    systems?: readonly System[];
    /** The folder that holds `assets/` and `shaders/`. Default: that of the running script's package.json. */
    root?: string;
    /** Unless `--size` says otherwise. Default: 1280x720. */
    size?: {
        width: number;
        height: number;
    };
    /** Default: 60. */
    ticksPerSecond?: number;
    /** Default: 2,097,152. Room that is not used costs no memory. */
    maxEntities?: number;
    /** On a machine with no display, the app runs headless for a few seconds and saves a picture. These flags go with that. */
    previewFlags?: readonly string[];
    /** Takes the app's messages. Default: the console. */
    log?: Log;
}
/** Describes an app. Nothing is opened or loaded until it runs. */
export declare function createApp(options?: AppOptions): App;
