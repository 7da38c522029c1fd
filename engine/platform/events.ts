import { BUTTON_CODES, SCANCODES } from "./sdl-abi.ts";

/** A key by its position, named as the web's `KeyboardEvent.code`: "KeyW" is above "KeyS" in every layout. */
export type Key = keyof typeof SCANCODES;

/** A mouse button. "MouseBack" and "MouseForward" are the two under the thumb. */
export type MouseButton = keyof typeof BUTTON_CODES;

/** Every key that a window reports. */
export const KEYS = Object.keys(SCANCODES) as readonly Key[];

/** Every mouse button that a window reports. */
export const MOUSE_BUTTONS = Object.keys(BUTTON_CODES) as readonly MouseButton[];

/** Something that the user did to a window. */
export type WindowEvent =
  /** The user asks to close the window. It stays open until it is disposed. */
  | { type: "close" }
  /** A key or mouse button went down or up. A held key does not repeat. */
  | { type: "button"; button: Key | MouseButton; down: boolean }
  /** The pointer moved. In drawable pixels, from the top left. */
  | { type: "pointer"; x: number; y: number; deltaX: number; deltaY: number }
  /** The wheel turned. In notches, positive for scrolling right and down, as on the web. */
  | { type: "wheel"; deltaX: number; deltaY: number }
  /** A file was dropped on the window. Several files give an event each. */
  | { type: "drop"; path: string }
  /** The window gained or lost the keyboard. */
  | { type: "focus"; focused: boolean };
