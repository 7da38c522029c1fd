import { describeError } from "../../base/errors.ts";
import type { Plugin, PluginHost } from "../../ecs/plugin.ts";
import { defineSystem } from "../../ecs/system.ts";
import { Input } from "../../input/input.ts";
import type { WindowEvent } from "../../platform/events.ts";
import { Canvas } from "../../render/canvas.ts";
import { Display } from "../../scene/display.ts";
import { describeFault } from "../live/game-code.ts";
import type { RunningApp } from "../running-app.ts";
import { saveScreenshot } from "./screenshots.ts";
import type { InspectorLayer } from "./top-layer.ts";

/** The banner of problems, the F3 overlay and F12. It also lets the renderer know of the game's edits. */
export function inspectorPlugin(app: RunningApp): Plugin {
  return {
    name: "inspector",
    build(host) {
      if (!app.world.hasResource(Canvas)) return;
      const canvas = app.world.resource(Canvas);
      const { isAttended } = canvas;
      canvas.isAttended = () => {
        if (isAttended()) return true;
        const { codeReloads, assetReloads } = app.report();
        return codeReloads + assetReloads > 0;
      };
      canvas.faults.describe = describeFault;
      host.own(app.watch({ afterReload: () => canvas.faults.saved() }));

      const inspector = host.own(new Inspector(app, host, canvas));
      const display = app.world.resource(Display);
      const takeEvents = (): void => {
        if (display.events.length === 0) return;
        Object.assign(display, { events: display.events.filter((event) => !inspector.take(event)) });
      };
      const after = display.window ? ["window.poll"] : [];
      const before = app.world.hasResource(Input) ? ["input.read"] : [];
      host.addSystems(defineSystem("inspector.takeEvents", "input", takeEvents, { after, before }));
      host.beforeFrame(() => inspector.prepare());
    },
  };
}

/** Waits for a key or a problem. Nothing that draws is loaded until then. */
class Inspector implements Disposable {
  #open = false;
  #screenshotDue = false;
  #layer: InspectorLayer | undefined;
  #loading: Promise<void> | undefined;
  #ended = false;
  readonly #pointer = { x: -1, y: -1 };
  /** The buttons whose presses it took. A release goes wherever its press went. */
  readonly #held = new Set<string>();

  constructor(
    private readonly app: RunningApp,
    private readonly host: PluginHost,
    private readonly canvas: Canvas,
  ) {}

  /** Whether the event is the inspector's, and so not the game's. */
  take(event: WindowEvent): boolean {
    const overlay = this.#layer?.overlay;
    if (event.type === "pointer") Object.assign(this.#pointer, { x: event.x, y: event.y });
    if (event.type === "wheel") return overlay?.turnWheel(event) ?? false;
    if (event.type === "repeat" && this.#held.has(event.key)) {
      overlay?.repeat(event.key);
      return true;
    }
    if (event.type !== "button") return false;
    const { button, down } = event;
    if (!down) return this.#held.delete(button);
    if (button === "F3") this.#open = !this.#open;
    else if (button === "F12") this.#screenshotDue = true;
    else if (!overlay?.press(button)) return false;
    this.#held.add(button);
    return true;
  }

  /** Between frames. In a window, the game plays on while the text stack loads. */
  prepare(): Promise<unknown> | undefined {
    const layer = this.#layer;
    if (layer?.overlay && !this.#open) this.#closeOverlay();
    if (!this.#open && this.app.problems.size === 0) {
      if (layer?.ready) layer.release();
    } else if (!layer?.ready || (this.#open && !layer.overlay)) this.#loading ??= this.#load();
    if (!this.#screenshotDue) return this.app.settings.headless ? this.#loading : undefined;
    this.#screenshotDue = false;
    return this.canvas.capture().then((picture) => void saveScreenshot(picture, this.app.settings.root, this.host.log));
  }

  [Symbol.dispose](): void {
    this.#ended = true;
    this.#closeOverlay();
  }

  #closeOverlay(): void {
    this.#layer?.overlay?.[Symbol.dispose]();
    if (this.#layer) this.#layer.overlay = undefined;
  }

  /** After a failure `#loading` stays, so that it is not tried again. */
  async #load(): Promise<void> {
    try {
      const { InspectorLayer, Overlay } = await import("./top-layer.ts");
      if (this.#ended) return;
      this.#layer ??= new InspectorLayer(this.app);
      this.canvas.topLayer = this.#layer;
      if (this.#open) this.#layer.overlay ??= new Overlay(this.app, this.canvas, this.#pointer);
      if (!this.#layer.ready && this.canvas.hasDevice) await this.#layer.prepare(this.canvas.gpu);
      this.#loading = undefined;
    } catch (error) {
      this.host.log.error(`Problems and the overlay cannot be shown in the window: ${describeError(error)}`);
    }
  }
}
