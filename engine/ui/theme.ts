import { srgb } from "../base/color.ts";
import type { UiColor } from "./options.ts";
import { checked, color, font, length, positive, type Rules } from "./rules.ts";
import type { Font } from "./text/typesetter.ts";

/** The look of whatever does not give its own. */
export interface Theme {
  /** Each character comes from the first font that has it. */
  font: Font | readonly Font[];
  /** In units. */
  textSize: number;
  /** Of controls. Panels are rounder. */
  radius: number;
  /** The colour of text. */
  text: UiColor;
  /** The focus, and the filled parts of bars, sliders and toggles. */
  accent: UiColor;
  /** The background of panels. */
  panel: UiColor;
  /** The background of buttons, sliders and toggles. */
  control: UiColor;
  /** The colour of borders. */
  border: UiColor;
  /** The empty parts of bars, sliders and toggles. */
  track: UiColor;
  /** Of text shadows and outlines. */
  shadow: UiColor;
  /** What a modal element lays over the rest. */
  backdrop: UiColor;
}

const COLORS = {
  text: srgb(0xf4f1ea),
  accent: srgb(0xffb347),
  panel: [...srgb(0x12141f), 0.985],
  control: srgb(0x272b3f),
  border: [...srgb(0xaab4ff), 0.09],
  track: [...srgb(0x090a11), 0.97],
  shadow: srgb(0x0b0c14),
  backdrop: [...srgb(0x05060c), 0.78],
} satisfies Record<string, UiColor>;

const RULES: Rules = {
  font,
  textSize: positive,
  radius: length,
  ...Object.fromEntries(Object.keys(COLORS).map((name) => [name, color])),
};

export function createTheme(changes: Partial<Theme>): Theme {
  return { font: [], textSize: 22, radius: 10, ...COLORS, ...checked("The theme", changes, RULES) };
}
