import { BUTTON_CODES, type PAD_AXIS_CODES, type PAD_BUTTON_CODES, SCANCODES } from "./sdl-abi.ts";

/** A key by its position, named as the web's `KeyboardEvent.code`: "KeyW" is above "KeyS" in every layout. */
export type Key = keyof typeof SCANCODES;

/** A mouse button. "MouseBack" and "MouseForward" are the two under the thumb. */
export type MouseButton = keyof typeof BUTTON_CODES;

/** A gamepad's on-or-off button, by its position: "PadSouth" is A on an Xbox pad and Cross on a PlayStation's. */
export type PadSwitch = keyof typeof PAD_BUTTON_CODES;

/** One direction of a gamepad's stick, or a trigger. */
export type PadAxis = keyof typeof PAD_AXIS_CODES;

/** Whose names are printed on a gamepad's buttons. A pad of unknown make counts as "xbox". */
export type PadLayout = "xbox" | "playstation" | "nintendo";

/** Every key that a window reports. */
export const KEYS = Object.keys(SCANCODES) as readonly Key[];

/** Every mouse button that a window reports. */
export const MOUSE_BUTTONS = Object.keys(BUTTON_CODES) as readonly MouseButton[];

/** Something that the user did to a window. */
export type WindowEvent =
  /** The user asks to close the window. It stays open until it is disposed. */
  | { type: "close" }
  /** A key or mouse button went down or up. */
  | { type: "button"; button: Key | MouseButton; down: boolean }
  /** A held key repeats, at the rate that the user has set for typing. */
  | { type: "repeat"; key: Key }
  /** Text was typed, while `textEntry` is on. */
  | { type: "text"; text: string }
  /** A gamepad was found, at the start or later. Its `id` is never used again. */
  | { type: "padAdded"; id: number; name: string; layout: PadLayout }
  | { type: "padRemoved"; id: number }
  | { type: "padButton"; id: number; button: PadSwitch; down: boolean }
  /** With no dead zone. A stick runs from -1 to 1, rightwards and downwards, and a trigger from 0 to 1. */
  | { type: "padAxis"; id: number; axis: PadAxis; value: number }
  /** The pointer moved. In drawable pixels, from the top left. */
  | { type: "pointer"; x: number; y: number; deltaX: number; deltaY: number }
  /** The wheel turned. In notches, positive for scrolling right and down, as on the web. */
  | { type: "wheel"; deltaX: number; deltaY: number }
  /** A file was dropped on the window. Several files give an event each. */
  | { type: "drop"; path: string }
  /** The window gained or lost the keyboard. */
  | { type: "focus"; focused: boolean };
