import { resolve } from "node:path";
import type { Assets } from "../assets/assets.ts";
import type { Reloadable } from "../assets/live/reloader.ts";
import { BunsenError } from "../base/errors.ts";
import type { Vec2 } from "../ecs/fields.ts";
import type { Rectangle } from "../gpu/index.ts";
import type { Display } from "../scene/display.ts";
import { type Box, flatten, textOf } from "./boxes.ts";
import { present } from "./elements.ts";
import type { Interaction, UiEvent } from "./interaction.ts";
import type { UiChildren, UiElement } from "./options.ts";
import { areaOf, type Picture } from "./paint.ts";
import { Roots } from "./roots.ts";
import type { Font, Typesetter } from "./text/typesetter.ts";
import { createTheme, type Theme } from "./theme.ts";

/** In a window narrower than this shape, the width sets the scale, so that a screen made for 4:3 always fits. */
const NARROWEST = 4 / 3;

/** An element as it was last shown. Its rectangle is in pixels, as the pointer is. */
export interface ShownElement extends Rectangle {
  /** The function that made it. */
  readonly kind: UiElement["kind"];
  /** From its options. */
  readonly id: string | undefined;
  /** Of a label, or of the first label in a control. */
  readonly text: string | undefined;
  /** A label's text as it was wrapped. */
  readonly lines: readonly string[];
  /** Of a bar, a slider or a toggle. */
  readonly value: number | boolean | undefined;
  /** A place to click it. */
  readonly center: { x: number; y: number };
  /** Whether it has the focus. */
  readonly focused: boolean;
}

interface Parts {
  readonly typesetter: Typesetter;
  readonly interaction: Interaction;
  readonly assets: Assets;
  readonly display: Display;
  readonly folder: string;
  readonly referenceHeight: number;
}

/** Text, menus and HUDs. Each frame shows what was passed to `show` in it. */
export class Ui {
  /** @internal Whether the frame is between its ticks and its drawing. */
  open = false;
  readonly #parts: Parts;
  readonly #fonts = new Map<string, Font>();
  #theme: Theme;
  readonly #described: UiElement[] = [];
  readonly #roots: Roots;
  readonly #screen: Vec2 = [0, 0];
  #picture: Picture | undefined;

  /** @internal */
  constructor(parts: Parts, theme: Partial<Theme>) {
    this.#parts = parts;
    this.#roots = new Roots(parts.typesetter, parts.assets);
    this.#theme = createTheme(theme);
  }

  /** Shows elements for this frame, over those shown before. Call it in `update` or `postUpdate`. */
  show(...elements: UiChildren): void {
    if (!this.open)
      throw new BunsenError('ui.show lasts for one frame, so call it from an "update" or "postUpdate" system.');
    this.#described.push(...present("ui.show", elements));
  }

  /** Loads a TTF or OTF file from the assets folder, once for each path. */
  async loadFont(path: string): Promise<Font> {
    const file = resolve(this.#parts.folder, path);
    const { typesetter, assets } = this.#parts;
    return this.#fonts.getOrInsertComputed(file, () => {
      const files = assets.live && new Map();
      const font = typesetter.load(file, files);
      const read: Reloadable["read"] = (files) => {
        const fresh = typesetter.load(file, files);
        // Lines and their pictures are remembered by family, and that changes with the contents.
        return () => Object.assign(font, fresh);
      };
      if (files) assets.live?.reloader.watch(font, { path: file, files, read });
      return font;
    });
  }

  /** The present look. Change it with `setTheme`. */
  get theme(): Readonly<Theme> {
    return this.#theme;
  }

  /** Changes the given parts of the theme. */
  setTheme(changes: Partial<Theme>): void {
    this.#theme = createTheme({ ...this.#theme, ...changes });
  }

  /** Pixels in a unit. */
  get scale(): number {
    const { width, height } = this.#parts.display.size;
    return Math.max(Math.min(height, width / NARROWEST), 1) / this.#parts.referenceHeight;
  }

  /** Of the screen, in units. */
  get size(): { width: number; height: number } {
    const { width, height } = this.#parts.display.size;
    return { width: width / this.scale, height: height / this.scale };
  }

  /** What the player did to the controls in this frame, for playing sounds. */
  get events(): readonly UiEvent[] {
    return this.#parts.interaction.events;
  }

  /** Every element of the last frame, in the order they were drawn. */
  get shown(): ShownElement[] {
    return flatten(this.#roots.boxes).flatMap((box) => this.#describe(box) ?? []);
  }

  /** The control that Enter would press. */
  get focused(): ShownElement | undefined {
    const { focused } = this.#parts.interaction;
    return focused && this.#describe(focused);
  }

  /** The element with this id, or else the first with this text. A control is found before the label in it. */
  find(name: string): ShownElement | undefined {
    const { shown } = this;
    return shown.find(({ id }) => id === name) ?? shown.find(({ text }) => text === name);
  }

  /** Presses the button or toggle with this id or text at once. It throws unless the player could. */
  press(name: string): void {
    const { interaction } = this.#parts;
    const usable = interaction.controls.filter(({ element }) => element.kind !== "slider" && !element.disabled);
    const control = usable.find((box) => box.style.id === name) ?? usable.find((box) => textOf(box) === name);
    if (!control) {
      const names = usable.map((box) => box.style.id ?? textOf(box)).join(", ") || "none";
      throw new BunsenError(`There is no "${name}" to press. The buttons and toggles are: ${names}.`);
    }
    interaction.activate(control);
  }

  /** @internal Lays out what the frame has described. */
  finish(): void {
    this.open = false;
    const { display, interaction } = this.#parts;
    const before = this.#roots.boxes;
    this.#screen[0] = display.size.width / this.scale;
    this.#screen[1] = display.size.height / this.scale;
    try {
      this.#roots.update(this.#described, this.#theme, this.#screen);
    } finally {
      this.#described.length = 0;
    }
    if (this.#roots.boxes !== before) interaction.adopt(this.#roots.boxes);
  }

  /** @internal It is the same object for as long as it looks the same. */
  get picture(): Picture {
    const { focused, hovered, pressed } = this.#parts.interaction;
    const { scale, theme } = this;
    const roots = this.#roots.boxes;
    const last = this.#picture;
    const sameBoxes = last?.roots === roots && last.theme === theme && last.scale === scale;
    if (sameBoxes && last.focused === focused && last.hovered === hovered && last.pressed === pressed) return last;
    this.#picture = { roots, theme, scale, focused, hovered, pressed };
    return this.#picture;
  }

  #describe(box: Box): ShownElement | undefined {
    const { element } = box;
    if (!element) return undefined;
    const area = areaOf(box, this.scale);
    return {
      kind: element.kind,
      id: element.id,
      text: textOf(box),
      lines: box.lines?.map(({ text }) => text) ?? [],
      value: "value" in element ? element.value : undefined,
      ...area,
      center: { x: area.x + area.width / 2, y: area.y + area.height / 2 },
      focused: box === this.#parts.interaction.focused,
    };
  }
}
