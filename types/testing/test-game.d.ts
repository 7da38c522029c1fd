// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Control } from "../input/buttons.js";
import type { Log } from "../base/log.js";
import type { Logged } from "./test-log.js";
import type { Random } from "../ecs/random.js";
import type { Report } from "../base/settings.js";
import type { RgbaImage } from "../base/rgba-image.js";
import type { SystemContext } from "../ecs/system.js";
import type { Time } from "../ecs/time.js";
import type { World } from "../ecs/world.js";
/** A game in the hands of a test. It is also a `SystemContext`, so the game's own functions take it. */
export declare abstract class TestGame implements SystemContext, Disposable {
    #private;
    /** What the game has logged. Errors that are still here at its end fail the test. */
    readonly logged: Logged;
    /** The game's entities and resources. */
    readonly world: World;
    /** The game's clock. */
    readonly time: Time;
    /** The game's seeded random numbers. */
    readonly random: Random;
    /** The game's log, which writes to `logged`. */
    readonly log: Log;
    /** Asks the game to end, which sets `quitting`. */
    readonly quit: () => void;
    /** Runs this many frames, whether or not the game is paused. */
    frames(count: number): Promise<void>;
    /** Runs the frames of this many seconds, whether or not the game is paused. */
    seconds(seconds: number): Promise<void>;
    /** Runs exactly this many fixed ticks. Fails if the game stays paused. */
    ticks(count: number): Promise<void>;
    /** Runs frames until `condition` gives something truthy, and returns that. Fails at the limit, or if the game quits. */
    until<Found>(condition: () => Found, options?: UntilOptions): Promise<NonNullable<Exclude<Found, false>>>;
    /** Holds actions or buttons down until they are released. */
    hold(...controls: Control[]): void;
    /** Holds an action, a trigger or a direction of a stick part of the way, from 0 to 1. */
    push(control: Control, value: number): void;
    /** Lets go of these, or of all that the test holds. */
    release(...controls: Control[]): void;
    /** Presses each in turn: down for a frame, then up for a frame. */
    tap(...controls: Control[]): Promise<void>;
    /** Moves the pointer to a place, in pixels from the top left. */
    point(place: {
        x: number;
        y: number;
    }): void;
    /** Clicks a place, or the button or toggle with this text or id. Fails if a player could not use that control. */
    click(target: string | {
        x: number;
        y: number;
    }): Promise<void>;
    /** Types text, and runs the frame that sees it. "\b" is Backspace. */
    type(text: string): Promise<void>;
    /** Every text of the last frame's UI, in the order they were drawn. */
    get texts(): string[];
    /** Whether the game has asked to end. A test can still advance it. */
    get quitting(): boolean;
    /** A digest of the world's simulated state. */
    get stateHash(): string;
    /** What `--report` would write. */
    report(): Report;
    /** Gives the errors that the game has logged, so that they do not fail the test. */
    takeErrors(): string[];
    /** The last frame. */
    screenshot(): Promise<RgbaImage>;
    /** Ends the game. Throws if it logged an error, as validation errors are, or leaked a GPU object. */
    [Symbol.dispose](): void;
}
/** How long `until` waits, and what for. */
export interface UntilOptions {
    /** The limit, in seconds of play. Default: 60. */
    seconds?: number;
    /** For the failure, such as "the door to open". Default: the condition's source. */
    what?: string;
}
