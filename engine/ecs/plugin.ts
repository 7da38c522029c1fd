import type { Flag } from "../base/flags.ts";
import type { Log } from "../base/log.ts";
import type { Problems } from "../base/problems.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import type { Report, Settings } from "../base/settings.ts";
import type { System } from "./system.ts";
import type { World } from "./world.ts";

/** What draws an app's frames. */
export interface Output {
  /** In all, blocked on the GPU or the display. The app leaves this out of `cpuFrameMs`. */
  readonly waitedMilliseconds: number;
  /** False when the last frame could not be shown, as in a minimised window. The app then idles. */
  readonly visible: boolean;
  /** The last frame. */
  capture(): RgbaImage | Promise<RgbaImage>;
}

/** What a plugin can do to the app that it is built into. */
export interface PluginHost {
  /** The app's entities and resources. */
  readonly world: World;
  /** How the app was asked to run. */
  readonly settings: Settings;
  /** The app's log. */
  readonly log: Log;
  /** @internal */
  readonly problems: Problems;
  /** Adds systems. Within a stage they run in the order added, unless they say otherwise. */
  addSystems(...systems: System[]): void;
  /** Disposes an object when the app ends, in reverse order of these calls. */
  own<Owned extends Disposable>(object: Owned): Owned;
  /** `prepare` is called before each frame, and the frame waits for any promise that it returns. */
  beforeFrame(prepare: () => Promise<unknown> | undefined): void;
  /** `fill` is called for each report. For `--report`, that is after all that the app owned is disposed. */
  report(fill: (report: Report) => void): void;
  /** Makes this plugin the one that draws the frames. An app has at most one. */
  setOutput(output: Output): void;
  /** Ends the app after this frame. */
  quit(): void;
}

/** A feature. The engine's own are made in the same way as a game's. */
export interface Plugin {
  /** For messages, and for live editing to know it again. */
  readonly name: string;
  /** Command-line flags that it adds. Read them with `app.settings.flag`. */
  readonly flags?: readonly Flag<unknown>[];
  /** @internal What it was made with, so that live editing can say when a change to that needs a restart. */
  readonly options?: unknown;
  /** @internal Called on the plugin of reloaded code, which is not built, so that it can pass that code on. */
  reload?(world: World): void;
  /** Called as the app starts, in the order that plugins were given. The next one waits for it. */
  build(app: PluginHost): void | Promise<void>;
}
