// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { ActionBindings, Button, Control, InputDevice } from "./buttons.js";
import type { Controls } from "./controls.js";
import type { Gamepad, RumbleOptions } from "./gamepad.js";
/** The keyboard, the mouse and all gamepads together, and the actions bound to them. */
export declare abstract class Input extends Controls {
    #private;
    /** In pixels from the top left. Undefined until the mouse has been over the window. */
    pointer: {
        x: number;
        y: number;
    } | undefined;
    /** Names actions and says which buttons trigger them. Binding an action again replaces its buttons. */
    bind(bindings: ActionBindings): void;
    /** A copy of every action's buttons, as plain data to save and to give to `bind` again. */
    get bindings(): Record<string, Button[]>;
    /** Waits for the next button to be pressed, and consumes it. Gives undefined if aborted, or if another wait begins. */
    nextButton(signal?: AbortSignal): Promise<Button | undefined>;
    /** What the player last used. */
    get device(): InputDevice;
    /**
     * A button's name for hints, as the player's keyboard or pad shows it. For an action it names the first button that
     * suits `device`, with keyboard and mouse counted as one, or else the first of all, or else gives "".
     */
    label(control: Control, device?: InputDevice): string;
    /** The gamepads that are plugged in, oldest first. */
    get gamepads(): readonly Gamepad[];
    /** The radius within which a stick counts as centred. Default: 0.2. */
    get deadZone(): number;
    set deadZone(radius: number);
    /** Shakes the gamepad that the player is using. It does nothing while they use the keyboard or mouse. */
    rumble(rumble?: RumbleOptions): void;
    /** Hides the pointer and holds it in the window, so that `movement` never meets an edge. */
    get relativeMouse(): boolean;
    set relativeMouse(relative: boolean);
    /** How far the mouse has moved, in pixels. */
    get movement(): Readonly<{
        x: number;
        y: number;
    }>;
    /** How far the wheel has turned, in notches. Right and down are positive. */
    get wheel(): Readonly<{
        x: number;
        y: number;
    }>;
    /** Whether a held key has repeated, as it does when typing. The first press does not count. */
    wasRepeated(control: Control): boolean;
    /** While on, typing goes to `typed` and `edit`, and the keys that type press nothing. */
    get textEntry(): boolean;
    set textEntry(on: boolean);
    /** What has been typed under `textEntry`, with "\b" for each Backspace. */
    get typed(): string;
    /** `text` after what has been typed. Backspace removes a whole character, with its accents. */
    edit(text: string): string;
    /** Swallows a press, on the gamepads too: later systems see neither it, nor the hold, nor the release. */
    consume(control: Control): void;
    /** Moves the pointer to a place in pixels, for bots and tests. */
    simulatePointer({ x, y }: {
        x: number;
        y: number;
    }): void;
    /** Types, for bots and tests. "\b" is Backspace. */
    simulateText(text: string): void;
}
