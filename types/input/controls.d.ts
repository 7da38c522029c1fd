// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Control } from "./buttons.js";
/**
 * The state of buttons and of the actions bound to them. A press is seen by exactly one tick and exactly one frame,
 * however many ticks a frame has.
 */
export declare abstract class Controls {
    #private;
    /** From 0 to 1. Only sticks and triggers give what lies between. */
    value(control: Control): number;
    /** From -1 to 1. */
    axis(negative: Control, positive: Control): number;
    /** Two axes as one direction, no longer than 1, so that diagonals are not faster. */
    vector(negativeX: Control, positiveX: Control, negativeY: Control, positiveY: Control): {
        x: number;
        y: number;
    };
    /** A stick or trigger is down from half way. */
    isDown(control: Control): boolean;
    /** As `isDown`, but also when consumed: whoever consumed a press follows the drag with this. */
    isHeld(control: Control): boolean;
    /** Whether it has gone down since the last tick, or outside the fixed stages, since the last frame. */
    wasPressed(control: Control): boolean;
    /** Whether it has come up since the last tick, or outside the fixed stages, since the last frame. */
    wasReleased(control: Control): boolean;
    /**
     * Swallows a press: later systems see neither it, nor the hold, nor the release, under any action that shares the
     * button. To hide it from ticks, call this in the `input` stage.
     */
    consume(control: Control): void;
    /** Holds a control as a player would, for bots and tests. It stays so until it is set to 0. */
    simulate(control: Control, value?: number | boolean): void;
}
