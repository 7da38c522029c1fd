// Boxes become shapes and lines of text, in pixels. Nothing here knows of the GPU.

import type { TextureHandle } from "../assets/handles.ts";
import { saturate } from "../base/numbers.ts";
import type { Rectangle } from "../gpu/index.ts";
import { type Box, type ControlBox, isControl, LINE_HEIGHT, trackOf } from "./boxes.ts";
import { SHARE_BEFORE } from "./layout.ts";
import type { BarOptions, LabelOptions, UiColor } from "./options.ts";
import type { Inscription } from "./text/typesetter.ts";
import type { Theme } from "./theme.ts";

/** A rounded rectangle. */
export interface Shape {
  area: Rectangle;
  color: UiColor;
  opacity: number;
  /** How much darker its bottom is than its top. */
  shade?: number;
  radius?: number;
  border?: number;
  borderColor?: UiColor;
  /** How far its edge fades, to each side. */
  blur?: number;
}

/** What is painted on. */
export interface Surface {
  shape(shape: Shape): void;
  image(shape: Shape, texture: TextureHandle, region: readonly number[] | undefined): void;
  text(inscription: Inscription, x: number, baseline: number, color: UiColor, opacity: number): void;
}

/** A frame's boxes, and all else that decides how they look. */
export interface Picture {
  readonly roots: readonly Box[];
  readonly theme: Theme;
  /** Pixels in a unit. */
  readonly scale: number;
  readonly focused: Box | undefined;
  readonly hovered: Box | undefined;
  readonly pressed: Box | undefined;
}

const CLEAR: UiColor = [0, 0, 0, 0];
const DISABLED_OPACITY = 0.25;
/** In ems, below the middle of a line: half the height of a typical capital. It centres any font by eye. */
const BASELINE = 0.35;
const MAX_TEXT_PIXELS = 2048;

export function areaOf({ position, size }: Box, scale: number): Rectangle {
  const [x, y] = [Math.round(position[0] * scale), Math.round(position[1] * scale)];
  return { x, y, width: Math.round(size[0] * scale), height: Math.round(size[1] * scale) };
}

export function paint(picture: Picture, surface: Surface, screen: { width: number; height: number }): void {
  const { theme, scale } = picture;
  /** Whole pixels keep thin lines sharp. */
  const pixels = (units: number): number => (units > 0 ? Math.max(Math.round(units * scale), 1) : 0);

  function paintBox(box: Box, inherited: number): void {
    const { element, style } = box;
    const opacity =
      inherited * saturate(style.opacity ?? 1) * (isControl(box) && box.element.disabled ? DISABLED_OPACITY : 1);
    if (opacity === 0 || !element) return;
    const area = areaOf(box, scale);
    const radius = (style.radius ?? 0) * scale;

    if ("modal" in element && element.modal) {
      const color = element.modal === true ? theme.backdrop : element.modal;
      surface.shape({ area: { x: 0, y: 0, width: screen.width, height: screen.height }, color, opacity });
    }
    if (element.kind === "label") paintLabel(box, element, opacity);
    else if (element.kind === "image")
      surface.image({ area, opacity, radius, color: element.tint ?? [1, 1, 1] }, element.texture, element.region);
    else if (element.kind === "bar") {
      const rounding = element.radius === undefined ? area.height / 2 : radius;
      paintGauge(area, opacity, rounding, element);
    } else {
      const { background: color = CLEAR, border = 0, borderColor = theme.border } = style;
      const face = { area, opacity, radius, color, border: pixels(border), borderColor };
      if (isControl(box)) paintControl(box, face);
      else if (style.background || border) surface.shape(face);
    }
    for (const child of box.children) paintBox(child, opacity);
  }

  function paintControl(box: ControlBox, face: Shape): void {
    const { element } = box;
    const { opacity } = face;
    if (box === picture.focused || box === picture.hovered) {
      const pressed = picture.pressed === box;
      surface.shape({ ...face, border: 0, color: theme.accent, opacity: opacity * 0.14, blur: pixels(10) });
      const color = mix(face.color, theme.accent, pressed ? 0.16 : 0.06);
      surface.shape({ ...face, color, shade: 0.4, border: pixels(2), borderColor: theme.accent });
    } else surface.shape({ ...face, shade: 0.3 });
    if (element.kind === "button") return;

    const track = areaOf(trackOf(box), scale);
    const radius = track.height / 2;
    const share =
      element.kind === "toggle"
        ? Number(element.value)
        : saturate((element.value - element.min) / (element.max - element.min));
    const knob = { ...track, x: track.x + Math.round((track.width - track.height) * share), width: track.height };
    if (element.kind === "toggle") {
      const color = element.value ? theme.accent : theme.track;
      surface.shape({ area: track, radius, opacity, color, border: pixels(1), borderColor: theme.border });
    } else {
      const groove = inset(track, 0, pixels(7));
      surface.shape({ area: groove, radius, opacity, color: theme.track });
      surface.shape({ area: { ...groove, width: knob.x + radius - track.x }, radius, opacity, color: theme.accent });
    }
    const area = inset(knob, pixels(element.kind === "toggle" ? 3 : 1));
    surface.shape({ area, radius, opacity: opacity * 0.7, color: theme.shadow, blur: pixels(3) });
    surface.shape({ area, radius, opacity, color: theme.text, shade: 0.2 });
  }

  function paintGauge(track: Rectangle, opacity: number, radius: number, bar: BarOptions & { value: number }): void {
    const { background = theme.track, color = theme.accent, value } = bar;
    surface.shape({ area: track, opacity, radius, color: background, border: pixels(1), borderColor: theme.border });
    const edge = track.height >= pixels(10) ? pixels(2) : 0;
    const area = inset(track, edge);
    area.width *= saturate(value);
    surface.shape({ area, opacity, radius: Math.max(radius - edge, 0), color, shade: 0.35 });
  }

  function paintLabel({ lines = [], position, size: [width] }: Box, options: LabelOptions, opacity: number): void {
    const { size: em = theme.textSize, lineHeight = LINE_HEIGHT, color = theme.text, align, shadow, outline } = options;
    const size = Math.min(inQuarters(em * scale), MAX_TEXT_PIXELS);
    if (size < 1) return;
    const reach = Math.ceil(size / 18);
    // All shadows lie under all outlines, and those under all letters, or tight lines would stain each other.
    const layer = (tint: UiColor | true, stroke: number, drop: number): void =>
      lines.forEach((line, index) => {
        if (line.text === "") return;
        const share = SHARE_BEFORE[align ?? (line.direction === "rtl" ? "end" : "start")];
        const x = Math.round((position[0] + (width - line.width * em) * share) * scale);
        const y = Math.round((position[1] + ((index + 0.5) * lineHeight + BASELINE) * em) * scale);
        const ink = tint === true ? theme.shadow : tint;
        for (const { run, start } of line.parts) {
          const along = inQuarters(start * size);
          const whole = Math.floor(along);
          surface.text({ run, size, outline: stroke, shift: along - whole }, x + whole, y + drop, ink, opacity);
        }
      });
    if (shadow) layer(shadow, outline ? reach : 0, reach);
    if (outline) layer(outline, reach, 0);
    layer(color, 0, 0);
  }

  for (const root of picture.roots) paintBox(root, 1);
}

/** Text is sized and placed in quarters of a pixel, so that when it changes it finds itself in the atlas again. */
function inQuarters(pixels: number): number {
  return Math.round(pixels * 4) / 4;
}

function inset({ x, y, width, height }: Rectangle, across: number, down: number = across): Rectangle {
  return { x: x + across, y: y + down, width: width - 2 * across, height: height - 2 * down };
}

function mix([r, g, b, a = 1]: UiColor, to: UiColor, share: number): UiColor {
  return [r + (to[0] - r) * share, g + (to[1] - g) * share, b + (to[2] - b) * share, a];
}
