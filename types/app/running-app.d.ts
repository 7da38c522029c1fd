// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Log } from "../base/log.js";
import type { Random } from "../ecs/random.js";
import type { Report, Settings } from "../base/settings.js";
import type { RgbaImage } from "../base/rgba-image.js";
import type { SystemContext } from "../ecs/system.js";
import type { Time } from "../ecs/time.js";
import type { World } from "../ecs/world.js";
/** An app that has started, and moves only when it is stepped. */
export declare abstract class RunningApp implements SystemContext, Disposable {
    #private;
    /** How it was asked to run. */
    readonly settings: Settings;
    /** The app's entities and resources. */
    readonly world: World;
    /** The app's clock. */
    readonly time: Time;
    /** The app's seeded random numbers. */
    readonly random: Random;
    /** The app's log. */
    readonly log: Log;
    /** Asks the app to end, which sets `quitting`. */
    readonly quit: () => void;
    /** Whether the app has asked to end. */
    get quitting(): boolean;
    /** Runs one frame that is this long. */
    step(seconds?: number): Promise<void>;
    /** The last frame. */
    screenshot(): Promise<RgbaImage>;
    /** Leaks are known only once the app is disposed. */
    report(): Report;
    /** Ends the app, and frees all that its plugins own. */
    [Symbol.dispose](): void;
}
