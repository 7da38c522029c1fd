import type { TextureHandle } from "../assets/handles.ts";
import type {
  BarOptions,
  ControlOptions,
  GroupOptions,
  ImageOptions,
  LabelOptions,
  SliderOptions,
  ToggleOptions,
  UiChildren,
  UiElement,
} from "./options.ts";
import * as rules from "./rules.ts";

const MAX_TEXT_LENGTH = 10_000;

/** Lays its children out from left to right. */
export function row(options: GroupOptions, children: UiChildren = []): UiElement {
  return { kind: "row", ...rules.checked("A row", options, rules.GROUP), children: present("A row", children) };
}

/** Lays its children out from top to bottom. */
export function column(options: GroupOptions, children: UiChildren = []): UiElement {
  const checked = rules.checked("A column", options, rules.GROUP);
  return { kind: "column", ...checked, children: present("A column", children) };
}

/** A column with the theme's background, border, padding and gap. */
export function panel(options: GroupOptions, children: UiChildren = []): UiElement {
  return { kind: "panel", ...rules.checked("A panel", options, rules.GROUP), children: present("A panel", children) };
}

/** Text, which wraps to the room that it has. */
export function label(content: string | number, options: LabelOptions = {}): UiElement {
  if (typeof content !== "string" && typeof content !== "number")
    throw new TypeError(`A label takes a string or a number first, not ${Bun.inspect(content, { depth: 0 })}.`);
  const text = String(content);
  if (text.length > MAX_TEXT_LENGTH)
    throw new RangeError(`A label has ${text.length} characters, and the limit is ${MAX_TEXT_LENGTH}.`);
  return { kind: "label", ...rules.checked("A label", options, rules.LABEL), text };
}

/** A texture or a render target. By default each of its pixels takes one unit. */
export function image(texture: TextureHandle, options: ImageOptions = {}): UiElement {
  return { kind: "image", ...rules.checked("An image", options, rules.IMAGE), texture };
}

/** A gauge, filled from the left by a `value` from 0 to 1. */
export function bar(value: number, options: BarOptions = {}): UiElement {
  rules.checkValue("A bar's value", value, rules.number);
  return { kind: "bar", ...rules.checked("A bar", options, rules.BAR), value };
}

/** A button with a text, or with any elements in a column. */
export function button(
  content: string | UiElement | UiChildren,
  onPress: () => void,
  options: ControlOptions = {},
): UiElement {
  rules.checkValue("A button's second argument", onPress, rules.callback);
  const children =
    typeof content === "string" ? [label(content, { align: "center" })] : present("A button", [content].flat());
  return { kind: "button", ...rules.checked("A button", options, rules.CONTROL), children, onPress };
}

/** Chooses a number. It shows `value`, so `onChange` must store the new one. */
export function slider(options: SliderOptions): UiElement {
  const checked = rules.checked("A slider", options, rules.SLIDER, ["value", "onChange"]);
  const { min = 0, max = 1, step = (max - min) / 20 } = checked;
  if (max <= min) throw new RangeError(`A slider's max, ${max}, must be above its min, ${min}.`);
  return { kind: "slider", ...checked, min, max, step };
}

/** A switch. It shows `value`, so `onChange` must store the new one. */
export function toggle(options: ToggleOptions): UiElement {
  return { kind: "toggle", ...rules.checked("A toggle", options, rules.TOGGLE, ["value", "onChange"]) };
}

export function present(what: string, children: UiChildren): UiElement[] {
  if (!Array.isArray(children)) throw new TypeError(`${what} takes its children as a list, after its options.`);
  const elements = children.filter((child) => child !== false && child !== null && child !== undefined);
  for (const element of elements) {
    if (!element.kind)
      throw new TypeError(`${what} takes elements such as label("Hi"), not ${Bun.inspect(element, { depth: 0 })}.`);
  }
  return elements;
}
