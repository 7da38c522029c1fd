import type { Key, MouseButton, WindowEvent } from "../../platform/events.ts";
import type { Canvas } from "../../render/canvas.ts";
import type { RunningApp } from "../running-app.ts";
import { EntityBrowser } from "./browser.ts";
import { drawEntities } from "./entities-panel.ts";
import { drawFigures } from "./figures-panel.ts";
import { contains, type Point, pickEntity } from "./picking.ts";
import type { Control, Pen, Sheet, Size } from "./sheet.ts";
import { Timings } from "./timings.ts";

/** The panels are drawn on the CPU, so between inputs they are drawn again only this often. */
const REDRAW_MILLISECONDS = 200;
/** Listing entities looks at them all, so it waits a millisecond longer for each so many. */
const ENTITIES_A_MILLISECOND = 500;
const PAGE_ROWS = 8;

const megabytes = (bytes: number): string => `${Math.round(bytes / 2 ** 20)} MB`;

/** The F3 overlay, for as long as it is open. */
export class Overlay implements Disposable {
  /** Present while its panel is open. */
  browser: EntityBrowser | undefined;
  readonly #timings: Timings;
  readonly #owned = new DisposableStack();
  readonly #scrolled: [number, number] = [0, 0];
  #sheets: Sheet[] = [];
  #drawn = { at: -Infinity, tick: 0, width: 0, height: 0 };
  #listedAt = 0;
  #wheel = 0;

  constructor(
    private readonly app: RunningApp,
    private readonly canvas: Canvas,
    /** Kept up to date by the caller. */
    private readonly pointer: Readonly<Point>,
  ) {
    this.#timings = new Timings(canvas);
    this.#owned.use(app.watch(this.#timings));
    this.#owned.use(app.watch({ afterFrame: () => this.browser?.dropDespawned() }));
    this.#owned.use(canvas.timePasses((passes) => this.#timings.afterPasses(passes)));
  }

  /** Acts on a button, if it is one of the overlay's. */
  press(button: Key | MouseButton): boolean {
    const action = button.startsWith("Mouse") ? this.#clickAction(button) : this.#keyAction(button);
    action?.();
    if (action) this.#drawn.at = -Infinity;
    return action !== undefined;
  }

  /** A key that it took is being held. */
  repeat(key: Key): void {
    if (key !== "F4" && key !== "F6") this.press(key);
  }

  /** Scrolls what is under the pointer. False if that is the game. */
  turnWheel({ deltaY }: Extract<WindowEvent, { type: "wheel" }>): boolean {
    if (!this.#sheetUnderPointer) return false;
    // A touchpad sends fractions of a notch.
    const rows = Math.trunc(this.#wheel + deltaY);
    this.#wheel += deltaY - rows;
    this.#controlFor("scroll")?.scroll?.(rows);
    this.#drawn.at = -Infinity;
    return true;
  }

  sheets(pen: Pen, screen: Size): readonly Sheet[] {
    const { app, browser } = this;
    const now = performance.now();
    const { at, tick, width, height } = this.#drawn;
    const stepped = app.held && tick !== app.time.tick;
    if (now - at < REDRAW_MILLISECONDS && !stepped && width === screen.width && height === screen.height)
      return this.#sheets;
    this.#drawn = { at: now, tick: app.time.tick, ...screen };
    if (stepped || now - this.#listedAt > app.world.size / ENTITIES_A_MILLISECOND) {
      this.#listedAt = now;
      browser?.refresh();
    }
    // Left to the collector, hundreds of megabytes of old pixels would pile up. Detaching frees them now.
    for (const { pixels } of this.#sheets) (pixels.buffer as ArrayBuffer).transfer(0);
    this.#sheets = [this.#drawFigures(pen, screen), ...(browser ? [drawEntities(pen, screen, browser)] : [])];
    return this.#sheets;
  }

  /** A game that it paused goes on. */
  [Symbol.dispose](): void {
    this.app.held = false;
    this.#owned.dispose();
  }

  get #sheetUnderPointer(): Sheet | undefined {
    return this.#sheets.findLast((sheet) => contains(sheet, this.pointer));
  }

  #controlFor(use: "click" | "scroll"): Control | undefined {
    return this.#sheetUnderPointer?.controls.find((control) => control[use] && contains(control, this.pointer));
  }

  #clickAction(button: string): (() => void) | undefined {
    const { app, browser } = this;
    if (this.#sheetUnderPointer) return () => button === "MouseLeft" && this.#controlFor("click")?.click?.();
    if (!browser || button !== "MouseLeft") return undefined;
    return () => {
      const entity = pickEntity(app.world, this.pointer);
      if (entity !== undefined) browser.chooseEntity(entity);
    };
  }

  #keyAction(key: string): (() => void) | undefined {
    const { app, browser } = this;
    const actions: Partial<Record<string, () => unknown>> = {
      F4: () => Object.assign(this, { browser: browser ? undefined : new EntityBrowser(app.world) }),
      F6: () => Object.assign(app, { held: !app.held }),
      F7: () => Object.assign(app, { held: true }).stepTick(),
      ...(browser && {
        ArrowUp: () => browser.move(-1),
        ArrowDown: () => browser.move(1),
        ArrowLeft: () => browser.move(0, "components"),
        ArrowRight: () => browser.move(0, "entities"),
        PageUp: () => Object.assign(browser, { scrolled: browser.scrolled - PAGE_ROWS }),
        PageDown: () => Object.assign(browser, { scrolled: browser.scrolled + PAGE_ROWS }),
      }),
    };
    return actions[key];
  }

  #drawFigures(pen: Pen, screen: Size): Sheet {
    const { app, canvas } = this;
    const buttons = [
      { key: "F4", label: "Entities", lit: this.browser !== undefined },
      { key: "F6", label: "Pause", lit: app.held },
      { key: "F7", label: "Step", lit: false },
    ].map((button) => ({ ...button, click: () => this.#keyAction(button.key)?.() }));
    // Typed arrays are left out of the heap: the stores reserve gigabytes that they never touch.
    const { rss, heapUsed, external } = process.memoryUsage();
    const counts = [
      ["entities", app.world.size.toLocaleString("en")],
      ["process", megabytes(rss)],
      ["draw calls", canvas.drawCalls.toLocaleString("en")],
      ["JS heap", megabytes(Math.max(heapUsed - external, 0))],
      ["tick", app.time.tick.toLocaleString("en")],
      ["GPU", megabytes(canvas.gpu.memory.statistics.usedBytes)],
    ] as const;
    return drawFigures(pen, screen, { timings: this.#timings, buttons, counts, scrolled: this.#scrolled });
  }
}
