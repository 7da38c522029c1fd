// Elements become boxes: the theme's defaults are filled in, and controls get their parts.
import type { Assets } from "../assets/assets.ts";
import type { Vec2 } from "../ecs/fields.ts";
import type { BoxOptions, UiElement } from "./options.ts";
import type { Line } from "./text/ruler.ts";
import { Font, type Typesetter } from "./text/typesetter.ts";
import type { Theme } from "./theme.ts";

/** 0 is across, and 1 is down. */
export type Axis = 0 | 1;

export const LINE_HEIGHT = 1.3;
const TRACK: Vec2 = [180, 22];
const SWITCH: Vec2 = [50, 26];
const BAR: Vec2 = [200, 14];
/** In ems. Rounding must not wrap a text that was given exactly the width that it asked for. */
const SLACK = 1e-6;
const NO_BOXES: readonly Box[] = [];

/** An element with its place, in units. */
export interface Box {
  /** Undefined for the track of a slider or toggle, which is its last child. */
  element: UiElement | undefined;
  readonly style: BoxOptions;
  readonly flow: Axis;
  readonly children: readonly Box[];
  /** The size that a box without children needs, when it may be `width` wide. */
  readonly measure?: (width: number) => Vec2;
  readonly position: Vec2;
  readonly size: Vec2;
  lines?: readonly Line[];
}

export interface BoxContext {
  readonly theme: Theme;
  readonly typesetter: Typesetter;
  readonly assets: Assets;
}

function createBox(element: UiElement | undefined, style: BoxOptions, parts: Partial<Box>): Box {
  const { flow = 1, children = NO_BOXES, measure } = parts;
  return { element, style, flow, children, measure, position: [0, 0], size: [0, 0], lines: undefined };
}

export function toBox(element: UiElement, context: BoxContext): Box {
  const { theme, typesetter, assets } = context;
  const boxes = (elements: readonly UiElement[]): Box[] => elements.map((each) => toBox(each, context));
  const box = (defaults: BoxOptions, parts: Partial<Box>): Box =>
    createBox(element, { ...defaults, ...element }, parts);
  const plain = (parts: Partial<Box>): Box => createBox(element, element, parts);

  switch (element.kind) {
    case "row":
      return box({ align: "center" }, { flow: 0, children: boxes(element.children) });
    case "column":
      return plain({ children: boxes(element.children) });
    case "panel": {
      const look = { background: theme.panel, radius: theme.radius * 1.8, border: 1, padding: 28, gap: 12 };
      return box(look, { children: boxes(element.children) });
    }
    case "button":
      return box({ ...controlLook(theme), gap: 6, justify: "center" }, { children: boxes(element.children) });
    case "slider":
    case "toggle": {
      const children = boxes([{ kind: "label", text: element.label ?? "", grow: 1 }]);
      if (element.kind === "slider" && element.format) {
        const text = String(element.format(element.value));
        // A steady width keeps the track still under the pointer while the number changes.
        const width = theme.textSize * 3;
        children.push(toBox({ kind: "label", text, width, align: "end", wrap: false, opacity: 0.6 }, context));
      }
      const [width, height] = element.kind === "slider" ? TRACK : SWITCH;
      children.push(createBox(undefined, { width, height }, {}));
      return box({ ...controlLook(theme), gap: 16, align: "center" }, { flow: 0, children });
    }
    case "bar":
      return plain({ measure: () => BAR });
    case "image": {
      const whole = assets.texture(element.texture).image;
      const [, , across, down] = element.region ?? [0, 0, whole.width, whole.height];
      const natural = typeof element.height === "number" ? (element.height * across) / down : across;
      return plain({ measure: (width) => [natural, (width * down) / across] });
    }
    case "label": {
      const { text, size = theme.textSize, font = theme.font, lineHeight = LINE_HEIGHT, wrap = true } = element;
      const fonts = font instanceof Font ? [font] : font;
      const unwrapped = typesetter.lines(text, fonts, Infinity);
      const widest = widthOf(unwrapped);
      const measure = (width: number): Vec2 => {
        const ems = wrap && size > 0 ? width / size + SLACK : Infinity;
        const lines = ems >= widest ? unwrapped : typesetter.lines(text, fonts, ems);
        label.lines = lines;
        return [widthOf(lines) * size, lines.length * lineHeight * size];
      };
      const label = plain({ measure });
      return label;
    }
  }
}

function widthOf(lines: readonly Line[]): number {
  return lines.reduce((widest, { width }) => Math.max(widest, width), 0);
}

function controlLook(theme: Theme): BoxOptions {
  return { background: theme.control, radius: theme.radius, border: 1, padding: [20, 10] };
}

/** Boxes and all within them, in the order they are drawn. */
export function flatten(boxes: readonly Box[], into: Box[] = []): Box[] {
  for (const box of boxes) {
    into.push(box);
    flatten(box.children, into);
  }
  return into;
}

/** A label's text, or that of the first label in a control. */
export function textOf(box: Box): string | undefined {
  if (!isControl(box)) return box.element?.kind === "label" ? box.element.text : undefined;
  return flatten(box.children).flatMap(({ element }) => (element?.kind === "label" ? element.text : []))[0];
}

export type ControlBox = Box & { readonly element: Extract<UiElement, { kind: "button" | "slider" | "toggle" }> };

export function isControl(box: Box): box is ControlBox {
  const kind = box.element?.kind;
  return kind === "button" || kind === "slider" || kind === "toggle";
}

export function trackOf({ children }: Box): Box {
  return children[children.length - 1];
}
