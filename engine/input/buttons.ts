import { KEYS, type Key, MOUSE_BUTTONS, type MouseButton, type PadSwitch } from "../platform/events.ts";
import { PAD_BUTTON_CODES } from "../platform/sdl-abi.ts";

// biome-ignore format: related buttons share a line
const ANALOGUE_BUTTONS = [
  "PadLeftTrigger", "PadRightTrigger",
  "LeftStickUp", "LeftStickDown", "LeftStickLeft", "LeftStickRight",
  "RightStickUp", "RightStickDown", "RightStickLeft", "RightStickRight",
] as const;

/** A gamepad's button, by its position, or a trigger, or one of the four directions of a stick. */
export type PadButton = PadSwitch | (typeof ANALOGUE_BUTTONS)[number];

/** A key, by its position on the keyboard, or a button of the mouse or of a gamepad. */
export type Button = Key | MouseButton | PadButton;

/** A button, or an action that `bind` has named. */
export type Control = Button | (string & {});

/** The buttons of each action. */
export type ActionBindings = Readonly<Record<string, readonly Button[]>>;

/** What a button belongs to. */
export type InputDevice = "keyboard" | "mouse" | "gamepad";

export const PAD_BUTTONS: readonly PadButton[] = [
  ...(Object.keys(PAD_BUTTON_CODES) as PadSwitch[]),
  ...ANALOGUE_BUTTONS,
];

const DEVICES: ReadonlyMap<string, InputDevice> = new Map<string, InputDevice>([
  ...KEYS.map((key) => [key, "keyboard"] as const),
  ...MOUSE_BUTTONS.map((button) => [button, "mouse"] as const),
  ...PAD_BUTTONS.map((button) => [button, "gamepad"] as const),
]);

export function isButton(name: string): name is Button {
  return DEVICES.has(name);
}

export function deviceOf(button: Button): InputDevice {
  return DEVICES.get(button) as InputDevice;
}

/** Whether a key writes or deletes text. */
export function isTypingKey(button: Button): boolean {
  return /^(Key|Digit|Numpad(?!Enter)|Intl|Bracket|Back|Space|Minus|Equal|Semicolon|Quote|Comma|Period|Slash)/.test(
    button,
  );
}

export function checkBindings(bindings: ActionBindings): void {
  if (typeof bindings !== "object" || bindings === null || Array.isArray(bindings))
    throw new TypeError('bind takes actions and their buttons, such as { jump: ["Space", "PadSouth"] }.');
  for (const [action, buttons] of Object.entries(bindings)) {
    if (isButton(action)) throw new TypeError(`An action cannot be called "${action}", which is a button.`);
    if (!Array.isArray(buttons)) throw new TypeError(`Action "${action}" needs a list, such as ["Space"].`);
    for (const button of buttons) {
      if (isButton(button)) continue;
      throw new TypeError(
        `Action "${action}": "${button}" is not a button. They look like KeyW, Space, MouseLeft, PadSouth or LeftStickUp.`,
      );
    }
  }
}
