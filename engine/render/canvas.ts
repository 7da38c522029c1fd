import { join } from "node:path";
import { BunsenError } from "../base/errors.ts";
import type { Report } from "../base/settings.ts";
import type { Output, PluginHost } from "../ecs/plugin.ts";
import type { SystemContext } from "../ecs/system.ts";
import { createGpu, type Gpu, type GpuOptions, type Picture, type Texture } from "../gpu/index.ts";
import { Display } from "../scene/display.ts";
import { failedWith, Result } from "../vulkan/index.ts";

/** Records a frame's passes, ending with one that draws into `target`. */
export type Painter = (target: Texture, context: SystemContext) => void;

/** Makes a painter's GPU objects, and leaves them with `owned`. It runs again if the device is lost. */
export type PainterSetup = (gpu: Gpu, owned: DisposableStack) => Painter | Promise<Painter>;

/** The `createGpu` options that an app's flags and window do not settle. */
export type DeviceOptions = Pick<
  GpuOptions,
  "required" | "optional" | "timing" | "hotReload" | "shaderCompiler" | "vulkan"
>;

interface Session {
  gpu: Gpu;
  paint: Painter;
  owned: DisposableStack;
}

/** This many losses end the app, unless a minute's worth of good frames comes between two of them. */
const MAX_LOSSES = 3;
const FRAMES_TO_FORGIVE = 3600;

/** An app's `Gpu` and what paints with it. When the device is lost, both are made again and the app plays on. */
export class Canvas implements Output, Disposable {
  visible = true;
  #live: Session | undefined;
  /** Every device so far, for the report. */
  readonly #gpus: Gpu[] = [];
  #context: SystemContext | undefined;
  #drawCalls = 0;
  #losses = 0;
  #goodFrames = 0;

  constructor(
    private readonly app: PluginHost,
    private readonly options: DeviceOptions,
    private readonly setup: PainterSetup,
  ) {}

  /** Makes it the app's output. */
  async attach(): Promise<this> {
    const { app } = this;
    app.own(this);
    app.setOutput(this);
    app.report((report) => this.#fill(report));
    app.beforeFrame(() => (this.#live ? undefined : this.#open()));
    await this.#open();
    return this;
  }

  get gpu(): Gpu {
    return this.#gpus[this.#gpus.length - 1];
  }

  get waitedMilliseconds(): number {
    return this.#total("waitedMilliseconds");
  }

  draw(context: SystemContext): void {
    if (!this.#live) return;
    const { gpu, paint } = this.#live;
    const { drawCalls } = gpu.statistics;
    this.#context = context;
    try {
      const display = this.app.world.resource(Display);
      gpu.vsync = display.vsync;
      this.visible = gpu.frame((target) => paint(target, context));
      if (this.visible) {
        this.#drawCalls = gpu.statistics.drawCalls - drawCalls;
        display.size = gpu.size;
      }
      if (++this.#goodFrames >= FRAMES_TO_FORGIVE) this.#losses = 0;
    } catch (error) {
      this.#survive(error);
    }
  }

  async capture(): Promise<Picture> {
    const context = this.#context;
    if (!context) throw new BunsenError("There is no frame to take a picture of yet.");
    for (;;) {
      const { gpu, paint } = await this.#open();
      try {
        return gpu.capture((target) => paint(target, context));
      } catch (error) {
        this.#survive(error);
      }
    }
  }

  [Symbol.dispose](): void {
    this.#live?.owned.dispose();
    this.#live = undefined;
  }

  async #open(): Promise<Session> {
    const { settings, log, world } = this.app;
    const { window, size, vsync } = world.resource(Display);
    const { gpu: choice, validate, root } = settings;
    while (!this.#live) {
      try {
        using cleanup = new DisposableStack();
        const options = { window, size, vsync, gpu: choice, validate, log, shaderFolders: [join(root, "shaders")] };
        const gpu = cleanup.use(await createGpu({ ...options, ...this.options }));
        this.#gpus.push(gpu);
        const paint = await this.setup(gpu, cleanup.use(new DisposableStack()));
        this.#live = { gpu, paint, owned: cleanup.move() };
      } catch (error) {
        this.#survive(error);
      }
    }
    return this.#live;
  }

  /** Returns if `error` is a loss of the device that is worth another try. */
  #survive(error: unknown): void {
    if (!failedWith(error, Result.ERROR_DEVICE_LOST)) throw error;
    this[Symbol.dispose]();
    this.#goodFrames = 0;
    if (++this.#losses < MAX_LOSSES) {
      this.app.log.warn("The GPU was reset. Starting it again.");
      return;
    }
    const advice = "Update your graphics driver, or try --quality low or another --gpu.";
    throw new BunsenError(`The GPU was reset ${MAX_LOSSES} times in a row, so the game has to stop.\n${advice}`, {
      cause: error,
    });
  }

  #total(counter: keyof Gpu["statistics"]): number {
    return this.#gpus.reduce((sum, { statistics }) => sum + (statistics[counter] ?? 0), 0);
  }

  #fill(report: Report): void {
    if (this.#gpus.length === 0) return;
    Object.assign(report, this.gpu.size, { device: this.gpu.adapter.name, drawCalls: this.#drawCalls });
    if (this.app.settings.validate) report.validationErrors = this.#total("validationErrors");
    for (const counter of ["leakedObjects", "swapchainRebuilds", "shaderReloads", "failedReloads"] as const) {
      report[counter] += this.#total(counter);
    }
  }
}
