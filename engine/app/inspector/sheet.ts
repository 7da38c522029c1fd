import font from "@expo-google-fonts/jetbrains-mono/500Medium/JetBrainsMono_500Medium.ttf" with { type: "file" };
import { createCanvas, GlobalFonts } from "@napi-rs/canvas";
import type { Rectangle } from "../../gpu/index.ts";

const FAMILY = "bunsen-inspector";
const FONT_SIZE = 12.5;

/** In units: the width of a character, the height of a row of text, and the room around a panel's contents. */
export const COLUMN = FONT_SIZE * 0.6;
export const ROW = 17;
export const PADDING = 12;
/** Between a panel and the edge of the screen. */
export const MARGIN = 8;

export const COLORS = {
  panel: "#101319",
  well: "#1b202a",
  line: "#2e3644",
  text: "#e3e8f0",
  faint: "#8792a4",
  accent: "#6cb8ff",
  chosen: "#24486f",
  good: "#63d69a",
  slow: "#f2c14e",
  bad: "#ff7575",
  alarm: "#3d0f16",
};

export interface Size {
  width: number;
  height: number;
}

/** A part of a sheet that answers to the mouse. */
export interface Control extends Rectangle {
  click?(): void;
  scroll?(rows: number): void;
}

/** A finished drawing, with its place and its controls in the screen's pixels. It has straight alpha. */
export interface Sheet extends Rectangle {
  readonly pixels: Uint8ClampedArray;
  readonly controls: readonly Control[];
}

/** Draws sheets with Skia. It works in units, which are pixels except on a large screen. */
export class Pen {
  readonly #context = createCanvas(1, 1).getContext("2d");
  #scale = 1;
  #controls: Control[] = [];

  constructor() {
    if (!GlobalFonts.has(FAMILY)) GlobalFonts.registerFromPath(font, FAMILY);
  }

  /** Suits the units to a screen, and returns its size in them. */
  fit({ width, height }: Size): Size {
    this.#scale = Math.max(Math.floor(Math.min(width / 1280, height / 720) * 2) / 2, 1);
    return { width: Math.floor(width / this.#scale), height: Math.floor(height / this.#scale) };
  }

  /** `draw` works from the top left of `area`. */
  sheet(area: Rectangle, draw: () => void): Sheet {
    const context = this.#context;
    const place = this.#inPixels(area);
    // Setting the size also drops the drawing commands that the canvas has recorded.
    context.canvas.width = place.width;
    context.canvas.height = place.height;
    context.scale(this.#scale, this.#scale);
    context.font = `${FONT_SIZE}px ${FAMILY}`;
    this.#controls = [];
    draw();
    const controls = this.#controls.map((control) => ({
      ...control,
      ...this.#inPixels({ ...control, x: area.x + control.x, y: area.y + control.y }),
    }));
    return { ...place, controls, pixels: context.getImageData(0, 0, place.width, place.height).data };
  }

  box({ x, y, width, height }: Rectangle, color: string, radius: number = 0): void {
    const context = this.#context;
    context.fillStyle = color;
    context.beginPath();
    context.roundRect(x, y, width, height, radius);
    context.fill();
  }

  /** `y` is the top of its row. */
  text(text: string, x: number, y: number, color: string = COLORS.text, align: "left" | "right" = "left"): void {
    const context = this.#context;
    context.fillStyle = color;
    context.textAlign = align;
    // The joiner keeps the font from turning the likes of != into one sign. Skia cannot take a NUL.
    context.fillText(text.replace(/\p{Cc}/gu, " ").replace(/[!-/:-@|](?=[!-/:-@|])/g, "$&\u200c"), x, y + FONT_SIZE);
  }

  control(control: Control): void {
    this.#controls.push(control);
  }

  #inPixels({ x, y, width, height }: Rectangle): Rectangle {
    const scaled = (units: number): number => Math.round(units * this.#scale);
    return { x: scaled(x), y: scaled(y), width: Math.max(scaled(width), 1), height: Math.max(scaled(height), 1) };
  }
}

/** Cuts a text down to so many characters. */
export function clip(text: string, columns: number): string {
  return text.length > columns ? `${text.slice(0, Math.max(columns - 1, 0))}…` : text;
}
