// Bun does not check types, and a NaN or a misspelt word would only make something vanish.
import { checkOptions } from "../base/options.ts";
import { Font } from "./text/typesetter.ts";

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];
export type Rules = Readonly<Record<string, Rule>>;

const isLength = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0;
const isList = (value: unknown, accepts: Rule[1], ...lengths: number[]): boolean =>
  Array.isArray(value) && lengths.includes(value.length) && value.every(accepts);
const oneOf = (...words: string[]): Rule => [`one of ${words.join(", ")}`, (value) => words.includes(value as string)];
const either = (a: Rule, b: Rule): Rule => [`${a[0]}, or ${b[0]}`, (value) => a[1](value) || b[1](value)];

export const number: Rule = ["a number", Number.isFinite];
export const length: Rule = ["a number from 0 up", isLength];
export const positive: Rule = ["a number above 0", (value) => isLength(value) && value !== 0];
export const callback: Rule = ["a function", (value) => typeof value === "function"];
const flag: Rule = ["true or false", (value) => typeof value === "boolean"];
export const color: Rule = ["a colour such as srgb(0xff8800)", (value) => isList(value, Number.isFinite, 3, 4)];
export const font: Rule = [
  "a font from `await ui.loadFont`, or a list of them",
  (value) => value instanceof Font || [value].flat().every((each) => each instanceof Font),
];
const text: Rule = ["a string", (value) => typeof value === "string"];
const extent = either(length, ['"fill"', (value) => value === "fill"]);
const ALIGNS = ["start", "center", "end"];

const ELEMENT: Rules = {
  id: text,
  width: extent,
  height: extent,
  grow: length,
  anchor: oneOf("topLeft", "top", "topRight", "left", "center", "right", "bottomLeft", "bottom", "bottomRight"),
  margin: number,
  offset: ["[x, y]", (value) => isList(value, Number.isFinite, 2)],
  opacity: number,
};
const BOX: Rules = {
  ...ELEMENT,
  padding: either(length, ["[x, y]", (value) => isList(value, isLength, 2)]),
  gap: number,
  align: oneOf(...ALIGNS, "stretch"),
  justify: oneOf(...ALIGNS, "between"),
  background: color,
  radius: length,
  border: length,
  borderColor: color,
};
export const GROUP: Rules = { ...BOX, modal: either(flag, color), onBack: callback };
export const LABEL: Rules = {
  ...ELEMENT,
  size: length,
  color,
  font,
  align: oneOf(...ALIGNS),
  lineHeight: positive,
  wrap: flag,
  shadow: either(flag, color),
  outline: either(flag, color),
};
export const IMAGE: Rules = {
  ...ELEMENT,
  tint: color,
  radius: length,
  region: ["[x, y, width, height]", (value) => isList(value, isLength, 4) && (value as number[]).lastIndexOf(0) < 2],
};
export const BAR: Rules = { ...ELEMENT, color, background: color, radius: length };
export const CONTROL: Rules = { ...BOX, disabled: flag, focusable: flag };
export const TOGGLE: Rules = { ...CONTROL, label: text, value: flag, onChange: callback };
export const SLIDER: Rules = { ...TOGGLE, value: number, min: number, max: number, step: positive, format: callback };

const NAMES = new WeakMap<Rules, string[]>();

export function checkValue(what: string, value: unknown, [expected, accepts]: Rule): void {
  if (!accepts(value)) throw new TypeError(`${what} must be ${expected}, not ${Bun.inspect(value, { depth: 1 })}.`);
}

/** Checks options, and copies those that are set, so that an `undefined` does not hide a default. */
export function checked<Options extends object>(
  what: string,
  options: Options,
  rules: Rules,
  required: readonly string[] = [],
): Options {
  checkOptions(what, options, NAMES.getOrInsertComputed(rules, Object.keys));
  const given: Partial<Options> = {};
  for (const key in options) {
    if (options[key] === undefined) continue;
    checkOption(what, key, options[key], rules[key]);
    given[key] = options[key];
  }
  for (const key of required) checkOption(what, key, options[key as keyof Options], rules[key]);
  return given as Options;
}

/** Elements are made in every frame, so the words of a complaint are put together only when there is one. */
function checkOption(what: string, key: string, value: unknown, rule: Rule): void {
  if (!rule[1](value)) checkValue(`${what}'s ${key}`, value, rule);
}
