// Everything the engine assumes about SDL2's binary interface. A test compares it with the C headers.

/** Macros and enumerators, named as in C without the `SDL_` prefix. */
export const SDL = {
  INIT_VIDEO: 0x20,
  INIT_GAMECONTROLLER: 0x2000,

  WINDOWPOS_CENTERED: 0x2fff0000,
  WINDOW_HIDDEN: 0x8,
  WINDOW_RESIZABLE: 0x20,
  WINDOW_MINIMIZED: 0x40,
  WINDOW_FULLSCREEN_DESKTOP: 0x1001,
  WINDOW_ALLOW_HIGHDPI: 0x2000,
  WINDOW_VULKAN: 0x10000000,

  QUIT: 0x100,
  WINDOWEVENT: 0x200,
  KEYDOWN: 0x300,
  KEYUP: 0x301,
  TEXTINPUT: 0x303,
  MOUSEMOTION: 0x400,
  MOUSEBUTTONDOWN: 0x401,
  MOUSEBUTTONUP: 0x402,
  MOUSEWHEEL: 0x403,
  CONTROLLERAXISMOTION: 0x650,
  CONTROLLERBUTTONDOWN: 0x651,
  CONTROLLERBUTTONUP: 0x652,
  DROPFILE: 0x1000,
  DROPTEXT: 0x1001,

  WINDOWEVENT_FOCUS_GAINED: 12,
  WINDOWEVENT_FOCUS_LOST: 13,
  WINDOWEVENT_CLOSE: 14,

  TEXTINPUTEVENT_TEXT_SIZE: 32,
  JOYSTICK_AXIS_MAX: 32767,
  CONTROLLER_TYPE_PS3: 3,
  CONTROLLER_TYPE_PS4: 4,
  CONTROLLER_TYPE_NINTENDO_SWITCH_PRO: 5,
  CONTROLLER_TYPE_PS5: 7,
} as const;

/** The size of `SDL_Event` in bytes. */
export const EVENT_SIZE = 56;

/** Byte offsets into `SDL_Event`, by the C member's path. */
export const EVENT = {
  type: 0,
  window: { windowID: 8, event: 12 },
  key: { windowID: 8, repeat: 13, keysym: { scancode: 16 } },
  motion: { windowID: 8, x: 20, y: 24, xrel: 28, yrel: 32 },
  button: { windowID: 8, button: 16 },
  wheel: { windowID: 8, preciseX: 28, preciseY: 32 },
  text: { windowID: 8, text: 12 },
  caxis: { which: 8, axis: 12, value: 16 },
  cbutton: { which: 8, button: 12 },
  drop: { file: 8, windowID: 16 },
} as const;

/** The `SDL_BUTTON_*` number of each mouse button. */
export const BUTTON_CODES = { MouseLeft: 1, MouseMiddle: 2, MouseRight: 3, MouseBack: 4, MouseForward: 5 } as const;

/** The `SDL_GameControllerButton` of each gamepad button. */
// biome-ignore format: related buttons share a line
export const PAD_BUTTON_CODES = {
  PadSouth: 0, PadEast: 1, PadWest: 2, PadNorth: 3, PadSelect: 4, PadStart: 6,
  PadLeftStick: 7, PadRightStick: 8, PadLeftShoulder: 9, PadRightShoulder: 10,
  PadUp: 11, PadDown: 12, PadLeft: 13, PadRight: 14,
} as const;

/** The `SDL_GameControllerAxis` of each gamepad axis. */
export const PAD_AXIS_CODES = { leftX: 0, leftY: 1, rightX: 2, rightY: 3, triggerLeft: 4, triggerRight: 5 } as const;

/** The `SDL_Scancode` of each key, which is its usage number in the USB keyboard standard. */
// biome-ignore format: related keys share a line
export const SCANCODES = {
  KeyA: 4, KeyB: 5, KeyC: 6, KeyD: 7, KeyE: 8, KeyF: 9, KeyG: 10, KeyH: 11, KeyI: 12,
  KeyJ: 13, KeyK: 14, KeyL: 15, KeyM: 16, KeyN: 17, KeyO: 18, KeyP: 19, KeyQ: 20, KeyR: 21,
  KeyS: 22, KeyT: 23, KeyU: 24, KeyV: 25, KeyW: 26, KeyX: 27, KeyY: 28, KeyZ: 29,
  Digit1: 30, Digit2: 31, Digit3: 32, Digit4: 33, Digit5: 34,
  Digit6: 35, Digit7: 36, Digit8: 37, Digit9: 38, Digit0: 39,
  Enter: 40, Escape: 41, Backspace: 42, Tab: 43, Space: 44,
  Minus: 45, Equal: 46, BracketLeft: 47, BracketRight: 48, Backslash: 49,
  Semicolon: 51, Quote: 52, Backquote: 53, Comma: 54, Period: 55, Slash: 56,
  F1: 58, F2: 59, F3: 60, F4: 61, F5: 62, F6: 63, F7: 64, F8: 65, F9: 66, F10: 67, F11: 68, F12: 69,
  F13: 104, F14: 105, F15: 106, F16: 107, F17: 108, F18: 109,
  F19: 110, F20: 111, F21: 112, F22: 113, F23: 114, F24: 115,
  CapsLock: 57, PrintScreen: 70, ScrollLock: 71, Pause: 72, NumLock: 83, ContextMenu: 101,
  Insert: 73, Home: 74, PageUp: 75, Delete: 76, End: 77, PageDown: 78,
  ArrowRight: 79, ArrowLeft: 80, ArrowDown: 81, ArrowUp: 82,
  NumpadDivide: 84, NumpadMultiply: 85, NumpadSubtract: 86, NumpadAdd: 87,
  NumpadEnter: 88, NumpadDecimal: 99, NumpadEqual: 103, NumpadComma: 133,
  Numpad1: 89, Numpad2: 90, Numpad3: 91, Numpad4: 92, Numpad5: 93,
  Numpad6: 94, Numpad7: 95, Numpad8: 96, Numpad9: 97, Numpad0: 98,
  IntlBackslash: 100, IntlRo: 135, KanaMode: 136, IntlYen: 137, Convert: 138, NonConvert: 139, Lang1: 144, Lang2: 145,
  ControlLeft: 224, ShiftLeft: 225, AltLeft: 226, MetaLeft: 227,
  ControlRight: 228, ShiftRight: 229, AltRight: 230, MetaRight: 231,
} as const;
