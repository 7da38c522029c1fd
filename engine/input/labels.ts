import type { PadLayout } from "../platform/events.ts";
import type { Button } from "./buttons.ts";

type Labels = Partial<Record<Button, string>>;

// biome-ignore format: related buttons share a line
const PAD_LABELS: Record<PadLayout, Labels> = {
  xbox: {
    PadSouth: "A", PadEast: "B", PadWest: "X", PadNorth: "Y", PadStart: "Start", PadSelect: "Back",
    PadLeftShoulder: "LB", PadRightShoulder: "RB", PadLeftTrigger: "LT", PadRightTrigger: "RT",
    PadLeftStick: "LS", PadRightStick: "RS",
  },
  playstation: {
    PadSouth: "Cross", PadEast: "Circle", PadWest: "Square", PadNorth: "Triangle", PadStart: "Options", PadSelect: "Share",
    PadLeftShoulder: "L1", PadRightShoulder: "R1", PadLeftTrigger: "L2", PadRightTrigger: "R2",
    PadLeftStick: "L3", PadRightStick: "R3",
  },
  nintendo: {
    PadSouth: "B", PadEast: "A", PadWest: "Y", PadNorth: "X", PadStart: "+", PadSelect: "-",
    PadLeftShoulder: "L", PadRightShoulder: "R", PadLeftTrigger: "ZL", PadRightTrigger: "ZR",
    PadLeftStick: "LS", PadRightStick: "RS",
  },
};

// biome-ignore format: related buttons share a line
const LABELS: Labels = {
  Escape: "Esc", Minus: "-", Equal: "=", BracketLeft: "[", BracketRight: "]", Backslash: "\\",
  Semicolon: ";", Quote: "'", Backquote: "`", Comma: ",", Period: ".", Slash: "/",
  ShiftLeft: "Left Shift", ShiftRight: "Right Shift", ControlLeft: "Left Ctrl", ControlRight: "Right Ctrl",
  AltLeft: "Left Alt", AltRight: "Right Alt", MetaLeft: "Left Meta", MetaRight: "Right Meta",
  MouseLeft: "Left Click", MouseMiddle: "Middle Click", MouseRight: "Right Click",
  PadUp: "D-pad Up", PadDown: "D-pad Down", PadLeft: "D-pad Left", PadRight: "D-pad Right",
};

/** What a player would call a button. `character` is what it types, if it is a key and that is known. */
export function labelOf(button: Button, layout: PadLayout, character?: string): string {
  // Digits are known as such even where they need Shift. The capital of ß is two letters, which no key shows.
  if (character && !button.startsWith("Digit"))
    return character.toUpperCase().length > 1 ? character : character.toUpperCase();
  const spelt = button.replace(/^(Key|Digit|Arrow)/, "").replace(/(?<=[a-z])(?=[A-Z\d])/g, " ");
  return PAD_LABELS[layout][button] ?? LABELS[button] ?? spelt;
}
