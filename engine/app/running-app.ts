import { BunsenError } from "../base/errors.ts";
import type { Log } from "../base/log.ts";
import { PoliteHelpers } from "../base/polite-threads.ts";
import { Problems } from "../base/problems.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import type { Report, Settings } from "../base/settings.ts";
import type { Output, Plugin, PluginHost } from "../ecs/plugin.ts";
import { Random } from "../ecs/random.ts";
import { Schedule } from "../ecs/schedule.ts";
import { hashState } from "../ecs/state-hash.ts";
import type { System, SystemContext } from "../ecs/system.ts";
import { Time } from "../ecs/time.ts";
import { World } from "../ecs/world.ts";
import { BuiltPlugin, checkPlugin, systemsPlugin } from "./built-plugin.ts";
import { Histogram } from "./histogram.ts";
import type { Probe } from "./probe.ts";

export const HEADLESS_FRAME_SECONDS = 1 / 60;

export interface Blueprint {
  plugins: readonly Plugin[];
  systems: readonly System[];
  log: Log;
  maxEntities?: number;
  ticksPerSecond?: number;
}

/** An app that has started, and moves only when it is stepped. */
export class RunningApp implements SystemContext, Disposable {
  /** The app's entities and resources. */
  readonly world: World;
  /** The app's clock. */
  readonly time: Time;
  /** The app's seeded random numbers. */
  readonly random: Random;
  /** The app's log. */
  readonly log: Log;
  /** Asks the app to end, which sets `quitting`. */
  readonly quit = (): void => {
    this.#quitting = true;
  };
  /** @internal What is broken while the app runs on. */
  readonly problems: Problems;
  /** @internal While true, frames last no time, so that the game stands still without knowing. */
  held = false;
  /** @internal A system has thrown under live editing, and the game stands still until it is mended. */
  faulted = false;
  /** @internal */
  readonly schedule: Schedule;
  /** @internal */
  readonly probes: Probe[];
  /** @internal The game's plugins, the tools, and last the systems of its options. */
  built: BuiltPlugin[] = [];
  /** @internal */
  tools: readonly Plugin[] = [];
  /** @internal */
  readonly host: Omit<PluginHost, "beforeFrame" | "report">;
  /** @internal A replay gives the length of the next frame, whatever `step` is told. */
  scriptedSeconds: (() => number | undefined) | undefined;
  #ticksOwed = 0;
  #quitting = false;
  #output: Output | undefined;
  readonly #owned = new DisposableStack();
  readonly #frameTimes = new Histogram();
  readonly #helpers = new PoliteHelpers();

  /** @internal */
  constructor(
    /** @internal */
    readonly blueprint: Blueprint,
    /** How it was asked to run. */
    readonly settings: Settings,
  ) {
    this.world = new World({ maxEntities: blueprint.maxEntities });
    this.time = new Time(blueprint.ticksPerSecond);
    this.random = new Random(settings.seed);
    this.log = blueprint.log;
    const { world, time, random, log, quit } = this;
    this.schedule = new Schedule({ world, time, random, log, quit });
    this.probes = this.schedule.probes;
    this.problems = new Problems(blueprint.log);
    this.host = {
      world,
      settings,
      log,
      problems: this.problems,
      addSystems: (...added) => this.schedule.add(...added),
      own: (object) => this.#owned.use(object),
      setOutput: (output) => {
        if (this.#output) throw new BunsenError("Two plugins both want to draw the app's frames. Leave one out.");
        this.#output = output;
      },
      quit,
    };
  }

  /** Whether the app has asked to end. */
  get quitting(): boolean {
    return this.#quitting;
  }

  /** @internal False when frames may as well come slowly. */
  get visible(): boolean {
    return !this.faulted && (this.#output?.visible ?? true);
  }

  /** @internal */
  watch(probe: Probe): Disposable {
    this.probes.push(probe);
    return { [Symbol.dispose]: () => void this.probes.splice(this.probes.indexOf(probe) >>> 0, 1) };
  }

  /** @internal While `held`, makes the next frame one tick long. */
  stepTick(): void {
    this.#ticksOwed = 1;
  }

  /** @internal Builds the game's plugins and then `tools`, in order, and runs the startup systems. */
  async load(tools: readonly Plugin[] = []): Promise<void> {
    const { plugins, systems } = this.blueprint;
    this.tools = tools;
    for (const plugin of [...plugins, ...tools, systemsPlugin(systems)]) {
      const built = new BuiltPlugin(checkPlugin(plugin));
      this.built.push(built);
      await built.build(this.host);
    }
    this.schedule.replace(this.built.flatMap(({ systems }) => systems));
    await this.schedule.runStartup();
  }

  /** Runs one frame that is this long. */
  async step(seconds: number = HEADLESS_FRAME_SECONDS): Promise<void> {
    const preparing = this.#prepare();
    if (preparing) await preparing;
    this.#runFrame(seconds);
  }

  /** The last frame. */
  async screenshot(): Promise<RgbaImage> {
    await this.#prepare();
    if (this.#output) return this.#output.capture();
    this.log.warn("This app draws nothing, so its screenshot is black.");
    const { width, height } = this.settings.size;
    return { width, height, pixels: new Uint8Array(width * height * 4).map((_, index) => (index % 4 === 3 ? 255 : 0)) };
  }

  /** Leaks are known only once the app is disposed. */
  report(): Report {
    const times = this.#frameTimes;
    const report: Report = {
      frames: times.count,
      device: null,
      width: null,
      height: null,
      validationErrors: null,
      leakedObjects: 0,
      swapchainRebuilds: 0,
      shaderReloads: 0,
      codeReloads: 0,
      assetReloads: 0,
      failedReloads: 0,
      entities: this.world.size,
      drawCalls: 0,
      cpuFrameMs: times.count === 0 ? null : { p50: times.percentile(50), p99: times.percentile(99) },
      get stateHash() {
        return hash();
      },
      game: {},
    };
    // Hashing a large world takes a while, and most runs never ask.
    const hash = (): string => hashState(this);
    for (const { reporters } of this.built) for (const fill of reporters) fill(report);
    return report;
  }

  /** Ends the app, and frees all that its plugins own. */
  [Symbol.dispose](): void {
    this.#owned.dispose();
  }

  #runFrame(seconds: number): void {
    const { probes } = this;
    const waited = this.#output?.waitedMilliseconds ?? 0;
    const wanted = this.held ? (this.#ticksOwed * this.time.fixedDelta) / (this.time.scale || 1) : seconds;
    const length = this.scriptedSeconds?.() ?? (this.faulted ? 0 : wanted);
    this.#ticksOwed = 0;
    for (let probe = 0; probe < probes.length; probe++) probes[probe].beforeFrame?.(length);
    const start = performance.now();
    this.#helpers.update(start);
    this.schedule.runFrame(length);
    const end = performance.now();
    const cpuMilliseconds = end - start - ((this.#output?.waitedMilliseconds ?? 0) - waited);
    this.#frameTimes.add(cpuMilliseconds);
    for (let probe = 0; probe < probes.length; probe++) probes[probe].afterFrame?.(start, end, cpuMilliseconds);
  }

  /** Runs the plugins' preparations in order, from the one given. Most frames wait for none, and get no promise. */
  #prepare(built: BuiltPlugin[] = this.built, firstPlugin = 0, firstPreparation = 0): Promise<void> | undefined {
    if (this.#owned.disposed) throw new Error("The app has ended.");
    for (let plugin = firstPlugin; plugin < built.length; plugin++) {
      const { preparations } = built[plugin];
      for (let index = plugin === firstPlugin ? firstPreparation : 0; index < preparations.length; index++) {
        const pending = preparations[index]();
        if (pending) return this.#prepareAfter(pending, built, plugin, index + 1);
      }
    }
    return undefined;
  }

  async #prepareAfter(pending: Promise<unknown>, built: BuiltPlugin[], plugin: number, next: number): Promise<void> {
    await pending;
    await this.#prepare(built, plugin, next);
  }
}
