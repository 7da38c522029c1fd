// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Key, MouseButton, PadSwitch } from "../platform/events.js";
/** The buttons of each action. */
export type ActionBindings = Readonly<Record<string, readonly Button[]>>;
/** A key, by its position on the keyboard, or a button of the mouse or of a gamepad. */
export type Button = Key | MouseButton | PadButton;
/** A button, or an action that `bind` has named. */
export type Control = Button | (string & {});
/** What a button belongs to. */
export type InputDevice = "keyboard" | "mouse" | "gamepad";
/** A gamepad's button, by its position, or a trigger, or one of the four directions of a stick. */
export type PadButton = PadSwitch | "PadLeftTrigger" | "PadRightTrigger" | "LeftStickUp" | "LeftStickDown" | "LeftStickLeft" | "LeftStickRight" | "RightStickUp" | "RightStickDown" | "RightStickLeft" | "RightStickRight";
