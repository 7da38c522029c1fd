import { sep } from "node:path";
import type { Gpu, Texture } from "../../gpu/index.ts";
import type { TopLayer } from "../../render/canvas.ts";
import type { RunningApp } from "../running-app.ts";
import { drawBanner } from "./banner.ts";
import type { Overlay } from "./overlay.ts";
import { Pen, type Sheet, type Size } from "./sheet.ts";
import { SheetPass } from "./sheet-pass.ts";

export { Overlay } from "./overlay.ts";

/** Shows the overlay and, over that, the banner. It has objects on the GPU only between `prepare` and `release`. */
export class InspectorLayer implements TopLayer {
  overlay: Overlay | undefined;
  readonly #pen = new Pen();
  #pass: SheetPass | undefined;
  #banner: { key: string; sheet: Sheet } | undefined;
  #releases = 0;

  constructor(private readonly app: RunningApp) {}

  get ready(): boolean {
    return this.#pass !== undefined;
  }

  async prepare(gpu: Gpu): Promise<void> {
    const releases = this.#releases;
    try {
      const pass = await SheetPass.create(gpu);
      if (releases === this.#releases) this.#pass = pass;
      else pass[Symbol.dispose]();
    } catch (error) {
      // Otherwise the device has ended meanwhile.
      if (releases === this.#releases) throw error;
    }
  }

  draw(target: Texture, capturing: boolean): void {
    if (!this.#pass) return;
    const screen = this.#pen.fit(target);
    const sheets = [...((!capturing && this.overlay?.sheets(this.#pen, screen)) || []), ...this.#bannerFor(screen)];
    if (sheets.length > 0) this.#pass.draw(target, sheets);
  }

  release(): void {
    this.#releases++;
    this.#pass?.[Symbol.dispose]();
    this.#pass = this.#banner = undefined;
  }

  #bannerFor(screen: Size): Sheet[] {
    const { problems, settings } = this.app;
    if (problems.size === 0) return [];
    const messages = problems.messages.map((message) => message.replaceAll(settings.root + sep, ""));
    const key = JSON.stringify([screen, messages]);
    if (this.#banner?.key !== key) this.#banner = { key, sheet: drawBanner(this.#pen, screen, messages) };
    return [this.#banner.sheet];
  }
}
