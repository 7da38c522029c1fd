// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** A key by its position, named as the web's `KeyboardEvent.code`: "KeyW" is above "KeyS" in every layout. */
export type Key = "KeyA" | "KeyB" | "KeyC" | "KeyD" | "KeyE" | "KeyF" | "KeyG" | "KeyH" | "KeyI" | "KeyJ" | "KeyK" | "KeyL" | "KeyM" | "KeyN" | "KeyO" | "KeyP" | "KeyQ" | "KeyR" | "KeyS" | "KeyT" | "KeyU" | "KeyV" | "KeyW" | "KeyX" | "KeyY" | "KeyZ" | "Digit1" | "Digit2" | "Digit3" | "Digit4" | "Digit5" | "Digit6" | "Digit7" | "Digit8" | "Digit9" | "Digit0" | "Enter" | "Escape" | "Backspace" | "Tab" | "Space" | "Minus" | "Equal" | "BracketLeft" | "BracketRight" | "Backslash" | "Semicolon" | "Quote" | "Backquote" | "Comma" | "Period" | "Slash" | "F1" | "F2" | "F3" | "F4" | "F5" | "F6" | "F7" | "F8" | "F9" | "F10" | "F11" | "F12" | "F13" | "F14" | "F15" | "F16" | "F17" | "F18" | "F19" | "F20" | "F21" | "F22" | "F23" | "F24" | "CapsLock" | "PrintScreen" | "ScrollLock" | "Pause" | "NumLock" | "ContextMenu" | "Insert" | "Home" | "PageUp" | "Delete" | "End" | "PageDown" | "ArrowRight" | "ArrowLeft" | "ArrowDown" | "ArrowUp" | "NumpadDivide" | "NumpadMultiply" | "NumpadSubtract" | "NumpadAdd" | "NumpadEnter" | "NumpadDecimal" | "NumpadEqual" | "NumpadComma" | "Numpad1" | "Numpad2" | "Numpad3" | "Numpad4" | "Numpad5" | "Numpad6" | "Numpad7" | "Numpad8" | "Numpad9" | "Numpad0" | "IntlBackslash" | "IntlRo" | "KanaMode" | "IntlYen" | "Convert" | "NonConvert" | "Lang1" | "Lang2" | "ControlLeft" | "ShiftLeft" | "AltLeft" | "MetaLeft" | "ControlRight" | "ShiftRight" | "AltRight" | "MetaRight";
/** A mouse button. "MouseBack" and "MouseForward" are the two under the thumb. */
export type MouseButton = "MouseLeft" | "MouseMiddle" | "MouseRight" | "MouseBack" | "MouseForward";
/** One direction of a gamepad's stick, or a trigger. */
export type PadAxis = "leftX" | "leftY" | "rightX" | "rightY" | "triggerLeft" | "triggerRight";
/** Whose names are printed on a gamepad's buttons. A pad of unknown make counts as "xbox". */
export type PadLayout = "xbox" | "playstation" | "nintendo";
/** A gamepad's on-or-off button, by its position: "PadSouth" is A on an Xbox pad and Cross on a PlayStation's. */
export type PadSwitch = "PadSouth" | "PadEast" | "PadWest" | "PadNorth" | "PadSelect" | "PadStart" | "PadLeftStick" | "PadRightStick" | "PadLeftShoulder" | "PadRightShoulder" | "PadUp" | "PadDown" | "PadLeft" | "PadRight";
/** Something that the user did to a window. */
export type WindowEvent = 
/** The user asks to close the window. It stays open until it is disposed. */
{
    type: "close";
}
/** A key or mouse button went down or up. */
 | {
    type: "button";
    button: Key | MouseButton;
    down: boolean;
}
/** A held key repeats, at the rate that the user has set for typing. */
 | {
    type: "repeat";
    key: Key;
}
/** Text was typed, while `textEntry` is on. */
 | {
    type: "text";
    text: string;
}
/** A gamepad was found, at the start or later. Its `id` is never used again. */
 | {
    type: "padAdded";
    id: number;
    name: string;
    layout: PadLayout;
} | {
    type: "padRemoved";
    id: number;
} | {
    type: "padButton";
    id: number;
    button: PadSwitch;
    down: boolean;
}
/** With no dead zone. A stick runs from -1 to 1, rightwards and downwards, and a trigger from 0 to 1. */
 | {
    type: "padAxis";
    id: number;
    axis: PadAxis;
    value: number;
}
/** The pointer moved. In drawable pixels, from the top left. */
 | {
    type: "pointer";
    x: number;
    y: number;
    deltaX: number;
    deltaY: number;
}
/** The wheel turned. In notches, positive for scrolling right and down, as on the web. */
 | {
    type: "wheel";
    deltaX: number;
    deltaY: number;
}
/** A file was dropped on the window. Several files give an event each. */
 | {
    type: "drop";
    path: string;
}
/** The window gained or lost the keyboard. */
 | {
    type: "focus";
    focused: boolean;
};
