import { join, resolve } from "node:path";
import { consoleLog, type Log } from "../base/log.ts";
import type { Problems } from "../base/problems.ts";
import { cacheFolder } from "../base/user-folders.ts";
import { ENGINE_SHADERS, GAME_SHADERS, ShaderLibrary, type ShaderSource } from "../shader/shader-library.ts";
import { Barriers } from "./commands/barriers.ts";
import { type Slot, Submissions } from "./commands/submissions.ts";
import { Context, type ContextOptions } from "./context/context.ts";
import { Allocator } from "./memory/allocator.ts";
import { DescriptorSetCache } from "./pipelines/descriptor-sets.ts";
import { LayoutCache } from "./pipelines/layouts.ts";
import { PipelineCache } from "./pipelines/pipeline-cache.ts";
import { SamplerCache } from "./resources/samplers.ts";

/** How an app that is being edited hears of its shaders. */
export interface Editing {
  /** Failed reloads go here, in place of the log. */
  readonly problems: Problems;
  /** A shader has been reloaded, or one that did not load has changed. */
  saved(): void;
}

export interface CoreOptions extends ContextOptions {
  /** Where shader files are looked for, in order, before the engine's own. Default: `shaders` in the working folder. */
  shaderFolders?: readonly string[];
  /** "glslc" compiles every shader with the `glslc` on PATH, in place of the built-in glslang. */
  shaderCompiler?: "auto" | "glslc";
  /** Whether pipelines rebuild when their files are saved. Default: true. */
  hotReload?: boolean;
  /** Measures each pass on the GPU, for `gpu.passTimes`. */
  timing?: boolean;
  /** Where compiled shaders and pipelines are kept. Default: the user's cache folder. `false` keeps none. */
  cacheFolder?: string | false;
  /** Takes warnings and validation messages. Default: the console. */
  log?: Log;
  /** @internal */
  editing?: Editing;
}

/** Running totals since the `Gpu` was made. */
export interface Counters {
  /** Draw commands recorded. One indirect command may draw many meshes. */
  drawCalls: number;
  /** Written to buffers and textures. */
  uploadedBytes: number;
  /** Pipelines that the driver has built. Equal ones are shared. */
  pipelinesCreated: number;
  /** Layouts that Vulkan was asked for. Equal ones are shared. */
  layoutsCreated: number;
  /** How often the swapchain was made again, as after a resize. */
  swapchainRebuilds: number;
  /** Pipelines that took up a saved shader. */
  shaderReloads: number;
  /** Pipelines that could not take up a saved shader. */
  failedReloads: number;
}

/** One broken include fails many pipelines with the same message, which is worth reading once. */
const REPEAT_MILLISECONDS = 500;
/** Where somebody may save a shader, the compiler is made ready, once the start has had the processor to itself. */
const WARM_UP_DELAY_MILLISECONDS = 3000;

/** The machinery behind a `Gpu`, which its resources, pipelines and passes all work with. */
export class Core implements Disposable {
  readonly context: Context;
  readonly allocator: Allocator;
  readonly submissions: Submissions;
  readonly barriers: Barriers = new Barriers();
  readonly samplers: SamplerCache;
  readonly layouts: LayoutCache;
  readonly descriptorSets: DescriptorSetCache;
  readonly pipelines: PipelineCache;
  readonly shaders: ShaderLibrary;
  readonly shaderFolders: readonly string[];
  readonly hotReload: boolean;
  readonly editing: Editing | undefined;
  readonly counters: Counters = {
    drawCalls: 0,
    uploadedBytes: 0,
    pipelinesCreated: 0,
    layoutsCreated: 0,
    swapchainRebuilds: 0,
    shaderReloads: 0,
    failedReloads: 0,
  };
  inFrame = false;
  /** The name of the pass being recorded. */
  openPass: string | undefined;
  readonly #owned: DisposableStack;
  readonly #awaitingRepair = new Set<string>();
  #lastFailure = { message: "", time: 0 };

  constructor(options: CoreOptions) {
    const { log = consoleLog, shaderFolders = [GAME_SHADERS], cacheFolder: cache = cacheFolder() } = options;
    using cleanup = new DisposableStack();
    this.context = cleanup.use(new Context(options, log));
    const { device } = this.context;
    this.allocator = cleanup.use(new Allocator(this.context));
    this.samplers = cleanup.use(new SamplerCache(this.context));
    this.layouts = cleanup.use(new LayoutCache(device, this.counters, (layout) => this.descriptorSets.drop(layout)));
    this.submissions = cleanup.use(new Submissions(this.context, this.allocator, options.timing ?? false));
    this.descriptorSets = cleanup.use(new DescriptorSetCache(device, this.submissions));
    this.pipelines = cleanup.use(
      new PipelineCache(this.context, this.counters, cache ? join(cache, "pipelines") : undefined),
    );
    this.shaderFolders = [...shaderFolders, ENGINE_SHADERS].map((folder) => resolve(folder));
    this.shaders = cleanup.use(
      new ShaderLibrary({
        folders: this.shaderFolders,
        cacheFolder: cache && join(cache, "shaders"),
        compiler: options.shaderCompiler,
        log,
      }),
    );
    this.hotReload = options.hotReload ?? !Bun.isStandaloneExecutable;
    this.editing = options.editing;
    if (this.editing && options.window) {
      const timer = setTimeout(() => this.shaders.warmUp(), WARM_UP_DELAY_MILLISECONDS).unref();
      cleanup.defer(() => clearTimeout(timer));
    }
    this.#owned = cleanup.move();
  }

  get disposed(): boolean {
    return this.#owned.disposed;
  }

  /** The submission to record a transfer or a new pass into. */
  recorder(): Slot {
    this.assertBetweenPasses();
    return this.submissions.current;
  }

  assertBetweenPasses(): void {
    if (this.disposed) throw new Error("The Gpu has been disposed.");
    if (this.openPass !== undefined) {
      throw new Error(
        `Pass "${this.openPass}" is being recorded. Create, write and read resources before or after it.`,
      );
    }
  }

  /** Watches the shaders of a pipeline that did not load, until one of them changes. */
  awaitRepair(sources: readonly ShaderSource[]): void {
    const { editing } = this;
    if (!editing || this.disposed) return;
    for (const source of sources) {
      const key = JSON.stringify(source);
      if (this.#awaitingRepair.has(key)) continue;
      this.#awaitingRepair.add(key);
      const watch = this.shaders.watch(source, () => {
        watch[Symbol.dispose]();
        this.#awaitingRepair.delete(key);
        editing.saved();
      });
    }
  }

  reportFailedReload(pipeline: object, reason: string): void {
    this.counters.failedReloads++;
    const message = `${reason}\nThe last good version keeps running.`;
    const time = performance.now();
    const repeated = message === this.#lastFailure.message && time - this.#lastFailure.time < REPEAT_MILLISECONDS;
    if (this.editing) this.editing.problems.report(pipeline, message);
    else if (!repeated) this.context.log.error(message);
    this.#lastFailure = { message, time };
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }
}
