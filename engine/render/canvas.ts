import { join } from "node:path";
import { BunsenError } from "../base/errors.ts";
import { refuseAsync } from "../base/refuse-async.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import type { Report } from "../base/settings.ts";
import type { Output, PluginHost } from "../ecs/plugin.ts";
import type { SystemContext } from "../ecs/system.ts";
import type { PassListener } from "../gpu/commands/pass-timer.ts";
import { createGpu, type Gpu, type GpuOptions, type Texture } from "../gpu/index.ts";
import { Display } from "../scene/display.ts";
import { failedWith, Result, VulkanError } from "../vulkan/index.ts";
import { Faults } from "./faults.ts";

/** Records a frame's passes, ending with one that draws into `target`. */
export type Painter = (target: Texture, context: SystemContext) => void;

/** Makes a painter's GPU objects, and leaves them with `owned`. It runs again if the device is lost. */
export type PainterSetup = (gpu: Gpu, owned: DisposableStack) => Painter | Promise<Painter>;

/** The `createGpu` options that an app's flags and window do not settle. */
export type DeviceOptions = Pick<GpuOptions, "required" | "optional" | "timing" | "shaderCompiler" | "vulkan">;

/** What the engine's tools draw over a finished frame, even over one that failed. */
export interface TopLayer {
  draw(target: Texture, capturing: boolean): void;
  /** Frees all that it has on the GPU, which is about to end. */
  release(): void;
}

interface Session {
  readonly gpu: Gpu;
  /** Absent while its setup is broken. */
  painter?: Disposable & { paint: Painter };
}

const OUTCOME = "The game is not drawn";

/** This many losses end the app, unless a minute's worth of good frames comes between two of them. */
const MAX_LOSSES = 3;
const FRAMES_TO_FORGIVE = 3600;

/** An app's `Gpu` and what paints with it. When the device is lost, both are made again and the app plays on. */
export class Canvas implements Output, Disposable {
  visible = true;
  /** In the last frame, without those of the top layer. */
  drawCalls = 0;
  topLayer: TopLayer | undefined;
  /** Whether somebody is there to mend what breaks. Without a window, only a save shows that. */
  isAttended = (): boolean => !this.app.settings.headless || this.faults.saves > 0;
  readonly faults: Faults;
  readonly #passListeners = new Set<PassListener>();
  #live: Session | undefined;
  /** Every device so far, for the report. */
  readonly #gpus: Gpu[] = [];
  #context: SystemContext | undefined;
  #prepared = false;
  #target: Texture | undefined;
  #staleSetup = false;
  #losses = 0;
  #goodFrames = 0;

  constructor(
    private readonly app: PluginHost,
    private readonly options: DeviceOptions,
    private setup: PainterSetup,
  ) {
    const tolerates = (error: unknown): boolean =>
      app.settings.live && !(error instanceof VulkanError) && this.isAttended();
    this.faults = new Faults(app.problems, tolerates);
  }

  /** Makes it the app's output. */
  async attach(): Promise<this> {
    const { app } = this;
    app.own(this);
    app.setOutput(this);
    app.report((report) => this.#fill(report));
    app.world.provide(Canvas, this);
    app.beforeFrame(() => {
      if (this.#live && !this.#live.painter && this.faults.claimRetry(this)) this.#staleSetup = true;
      return this.#live && !this.#staleSetup ? undefined : this.#open();
    });
    await this.#open();
    return this;
  }

  get gpu(): Gpu {
    return this.#gpus[this.#gpus.length - 1];
  }

  /** False between the loss of a device and the next frame, and after the end. */
  get hasDevice(): boolean {
    return this.#live !== undefined;
  }

  get waitedMilliseconds(): number {
    let total = 0;
    for (const gpu of this.#gpus) total += gpu.waitedMilliseconds;
    return total;
  }

  /** Has a new painter set up before the next frame, on the same device. */
  replaceSetup(setup: PainterSetup): void {
    this.setup = setup;
    this.#staleSetup = true;
  }

  /** The GPU's passes are timed while anything listens, on this device and on any later one. */
  timePasses(listener: PassListener): Disposable {
    this.#passListeners.add(listener);
    return { [Symbol.dispose]: () => void this.#passListeners.delete(listener) };
  }

  /** `prepare` is the frame's work that needs no device. If it fails, the painter is left out. */
  draw(context: SystemContext, prepare?: (context: SystemContext) => void): void {
    this.#prepared = !prepare || this.#attempt(prepare, prepare, context);
    const session = this.#live;
    if (!session) return;
    const { gpu } = session;
    this.#context = context;
    try {
      const display = this.app.world.resource(Display);
      gpu.vsync = display.vsync;
      gpu.timePasses(this.#passListeners.size > 0 ? this.#tellPassTimes : undefined);
      this.visible = gpu.frame(this.#drawFrame);
      // A software driver draws on the cores that the next frame would run on, so running ahead of it gains nothing
      // and delays input by a frame. Validation is to see frames overlap, as they do on a real GPU.
      if (gpu.adapter.type === "cpu" && !this.app.settings.validate) gpu.wait();
      if (this.visible) display.size = gpu.size;
      if (++this.#goodFrames >= FRAMES_TO_FORGIVE) this.#losses = 0;
    } catch (error) {
      this.#survive(error);
    }
  }

  async capture(): Promise<RgbaImage> {
    const context = this.#context;
    if (!context) throw new BunsenError("There is no frame to take a picture of yet.");
    for (;;) {
      const session = await this.#open();
      try {
        return session.gpu.capture((target) => {
          this.#paint(session, target, context, true);
          this.topLayer?.draw(target, true);
        });
      } catch (error) {
        this.#survive(error);
      }
    }
  }

  [Symbol.dispose](): void {
    using _gpu = this.#live?.gpu;
    using _painter = this.#live?.painter;
    this.#live = undefined;
    this.topLayer?.release();
    this.faults.clearAll();
  }

  readonly #tellPassTimes: PassListener = (passes) => {
    for (const listener of this.#passListeners) listener(passes);
  };

  readonly #drawFrame = (target: Texture): void => {
    const session = this.#live as Session;
    const { drawCalls } = session.gpu;
    this.#paint(session, target, this.#context as SystemContext, this.#prepared);
    this.drawCalls = session.gpu.drawCalls - drawCalls;
    this.topLayer?.draw(target, false);
  };

  readonly #runPainter = (context: SystemContext): void =>
    refuseAsync(this.#live?.painter?.paint(this.#target as Texture, context), "A frame");

  #paint({ gpu, painter }: Session, target: Texture, context: SystemContext, prepared: boolean): void {
    this.#target = target;
    if (prepared && painter && this.#attempt(this, this.#runPainter, context)) return;
    gpu.renderPass({ name: "blank", color: target });
  }

  /** Work that fails is tried in every frame, since the cause may be in the world. It is reported once for each save. */
  #attempt(source: object, work: (context: SystemContext) => void, context: SystemContext): boolean {
    const { faults } = this;
    try {
      work(context);
      faults.clear(source);
      return true;
    } catch (error) {
      if (error instanceof VulkanError || !faults.has(source) || faults.claimRetry(source))
        faults.report(source, OUTCOME, error);
      return false;
    }
  }

  async #open(): Promise<Session> {
    const { settings, log, world } = this.app;
    const { window, size, vsync } = world.resource(Display);
    const { gpu: choice, validate, root, live } = settings;
    const editing = live ? this.faults : undefined;
    const options = { window, size, vsync, gpu: choice, validate, log, shaderFolders: [join(root, "shaders")] };
    while (!this.#live || this.#staleSetup) {
      try {
        if (!this.#live) {
          this.#gpus.push(await createGpu({ ...options, ...this.options, hotReload: live, editing }));
          this.#live = { gpu: this.gpu };
        }
        await this.#setUp(this.#live);
      } catch (error) {
        this.#survive(error);
      }
    }
    return this.#live;
  }

  async #setUp(session: Session): Promise<void> {
    const { saves } = this.faults;
    this.#staleSetup = false;
    session.painter?.[Symbol.dispose]();
    session.painter = undefined;
    try {
      using cleanup = new DisposableStack();
      const paint = await this.setup(session.gpu, cleanup.use(new DisposableStack()));
      session.painter = Object.assign(cleanup.move(), { paint });
      this.faults.clear(this);
    } catch (error) {
      this.faults.report(this, OUTCOME, error, saves);
    }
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
    Object.assign(report, this.gpu.size, { device: this.gpu.adapter.name, drawCalls: this.drawCalls });
    if (this.app.settings.validate) report.validationErrors = this.#total("validationErrors");
    for (const counter of ["leakedObjects", "swapchainRebuilds", "shaderReloads", "failedReloads"] as const) {
      report[counter] += this.#total(counter);
    }
  }
}
