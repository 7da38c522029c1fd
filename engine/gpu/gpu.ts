import type { RgbaImage } from "../base/rgba-image.ts";
import { DEFAULT_SIZE } from "../base/settings.ts";
import type * as vk from "../vulkan/index.ts";
import { ComputePass } from "./commands/compute-pass.ts";
import type { PassDescription } from "./commands/pass.ts";
import type { PassListener, PassTime } from "./commands/pass-timer.ts";
import { RenderPass, type RenderPassDescription } from "./commands/render-pass.ts";
import type { Adapter } from "./context/adapter.ts";
import type { Queues } from "./context/context.ts";
import { queryFeatures } from "./context/features.ts";
import type { Enabled, Feature } from "./context/requirements.ts";
import { Core, type CoreOptions, type Counters } from "./core.ts";
import type { MemoryAllocator } from "./memory/allocator.ts";
import { ComputePipeline, type ComputePipelineDescription } from "./pipelines/compute-pipeline.ts";
import { GraphicsPipeline, type GraphicsPipelineDescription } from "./pipelines/graphics-pipeline.ts";
import { Presenter } from "./present/presenter.ts";
import { type DrawFrame, Screen } from "./present/screen.ts";
import { type BufferDescription, GpuBuffer } from "./resources/buffer.ts";
import type { TextureFormat } from "./resources/formats.ts";
import type { Sampler, SamplerDescription } from "./resources/samplers.ts";
import { Texture } from "./resources/texture.ts";
import type { TextureDescription } from "./resources/texture-description.ts";

/** Everything is optional: `createGpu()` gives the best GPU, with no window. */
export interface GpuOptions extends CoreOptions {
  /** Of frames drawn without a window. Default: 1280x720. */
  size?: { width: number; height: number };
  /** Default: true. */
  vsync?: boolean;
}

/** Counts that still read after the `Gpu` is disposed. */
export interface GpuStatistics extends Counters {
  /** Null when the layer is off. */
  validationErrors: number | null;
  /** Vulkan objects still alive at disposal; 0 until then. */
  leakedObjects: number;
  /** Sets in the cache now. */
  descriptorSets: number;
  /** Time blocked on the GPU or the display. */
  waitedMilliseconds: number;
}

/** Chooses a GPU and sets it up. Throws with the reasons and a remedy when none will do. */
export async function createGpu(options: GpuOptions = {}): Promise<Gpu> {
  using cleanup = new DisposableStack();
  const core = cleanup.use(new Core(options));
  const { surface } = core.context;
  const presenter = surface && cleanup.use(new Presenter(core, surface, options.vsync ?? true));
  // A window that starts minimised may have no area yet.
  const size = presenter?.windowSize ?? options.size ?? DEFAULT_SIZE;
  const screen = cleanup.use(new Screen(core, presenter, size));
  cleanup.defer(() => core.submissions.stop());
  await screen.prepare();
  return new Gpu(core, screen, cleanup.move());
}

/** A device with its memory, barriers and frames looked after. Work runs in the order it is asked for. */
export class Gpu implements Disposable {
  /** The raw instance, for `bunsen/vulkan`. */
  readonly instance: vk.Instance;
  /** The raw GPU, for `bunsen/vulkan`. */
  readonly physicalDevice: vk.PhysicalDevice;
  /** The raw device, for `bunsen/vulkan`. */
  readonly device: vk.Device;
  /** The raw queues. */
  readonly queues: Queues;
  /** The chosen GPU: its name, limits, heaps, queue families and supported extensions. */
  readonly adapter: Adapter;
  /** The layers, extensions and features that were switched on. */
  readonly enabled: Enabled;
  /** For buffers and images made through `device`, and for statistics. */
  readonly memory: MemoryAllocator;
  readonly #core: Core;
  readonly #screen: Screen;
  readonly #renderPass: RenderPass;
  readonly #computePass: ComputePass;
  readonly #owned: DisposableStack;

  /** @internal */
  constructor(core: Core, screen: Screen, owned: DisposableStack) {
    const { context } = core;
    this.instance = context.instance;
    this.physicalDevice = context.physicalDevice;
    this.device = context.device;
    this.queues = context.queues;
    this.adapter = context.adapter;
    this.enabled = context.enabled;
    this.memory = core.allocator;
    this.#core = core;
    this.#screen = screen;
    this.#renderPass = new RenderPass(core);
    this.#computePass = new ComputePass(core);
    this.#owned = owned;
  }

  /** The format of the texture that frames are drawn into. It is always an sRGB one. */
  get targetFormat(): TextureFormat {
    return this.#screen.format;
  }

  /** The size of the latest frame. */
  get size(): { width: number; height: number } {
    return this.#screen.size;
  }

  /** Whether frames wait for the display. Always false without a window. */
  get vsync(): boolean {
    return this.#screen.presenter?.vsync ?? false;
  }

  set vsync(vsync: boolean) {
    if (this.#screen.presenter) this.#screen.presenter.vsync = vsync;
  }

  /** The passes of the latest submission to finish. Empty unless `timing` is on and the GPU has timestamps. */
  get passTimes(): readonly PassTime[] {
    return this.#core.submissions.passTimes;
  }

  /** The counts so far. */
  get statistics(): GpuStatistics {
    const { counters, context, descriptorSets, submissions } = this.#core;
    return {
      ...counters,
      validationErrors: context.monitor?.errors ?? null,
      leakedObjects: context.leakedObjects,
      descriptorSets: descriptorSets.size,
      waitedMilliseconds: submissions.waitedMilliseconds,
    };
  }

  /** @internal As in `statistics`, which makes an object each time it is read. */
  get drawCalls(): number {
    return this.#core.counters.drawCalls;
  }

  /** @internal As in `statistics`. */
  get waitedMilliseconds(): number {
    return this.#core.submissions.waitedMilliseconds;
  }

  /** @internal Times passes and tells `listener` of each submission's, until it is called with undefined. */
  timePasses(listener: PassListener | undefined): void {
    this.#core.submissions.passListener = listener;
  }

  /** @internal How many Vulkan objects the device has, after waiting for the GPU and freeing the buffers of uploads. */
  countObjects(): number {
    this.#outsideFrame().trim();
    return this.device.liveObjects().length;
  }

  /** Whether the GPU has a feature, switched on or not. */
  supports(feature: Feature): boolean {
    return queryFeatures(this.physicalDevice, this.adapter.version, this.adapter.extensions, [feature]).has(feature);
  }

  /** Makes a buffer, which is yours to dispose. */
  createBuffer(description: BufferDescription): GpuBuffer {
    return new GpuBuffer(this.#core, description);
  }

  /** Makes a texture, which is yours to dispose. */
  createTexture(description: TextureDescription): Texture {
    return new Texture(this.#core, description);
  }

  /** Equal descriptions give the same sampler. */
  sampler(description: SamplerDescription = {}): Sampler {
    return this.#core.samplers.get(description);
  }

  /** Compiles off the main thread. Layouts come from the shaders. */
  async createGraphicsPipeline(description: GraphicsPipelineDescription): Promise<GraphicsPipeline> {
    return new GraphicsPipeline(this.#core, { targets: { color: [this.targetFormat] }, ...description }).load();
  }

  /** Compiles off the main thread. Layouts come from the shader. */
  async createComputePipeline(description: ComputePipelineDescription): Promise<ComputePipeline> {
    return new ComputePipeline(this.#core, description).load();
  }

  /** Records draws, after the barriers that `description` calls for. Without `record` it only clears. */
  renderPass(description: RenderPassDescription, record?: (pass: RenderPass) => void): void {
    this.#renderPass.run(description, record);
  }

  /** Records dispatches, after the barriers that `description` calls for. `pass` is good only inside `record`. */
  computePass(description: PassDescription, record: (pass: ComputePass) => void): void {
    this.#computePass.run(description, record);
  }

  /** Draws a frame and shows it. Returns false, without calling `draw`, while the window cannot show one. */
  frame(draw: DrawFrame): boolean {
    return this.#screen.frame(draw);
  }

  /** Draws a frame offscreen, at the size of the latest one, and returns its pixels. */
  capture(draw: DrawFrame): RgbaImage {
    return this.#screen.capture(draw);
  }

  /** Starts the work recorded so far. Frames and reads do this by themselves. */
  submit(): void {
    this.#outsideFrame().submit();
  }

  /** Starts the work recorded so far, and waits for all of it. */
  wait(): void {
    this.#outsideFrame().drain();
  }

  /** Waits for the GPU. Whatever is still alive is reported as a leak, and destroyed. */
  [Symbol.dispose](): void {
    this.#owned.dispose();
  }

  #outsideFrame(): Core["submissions"] {
    if (this.#core.inFrame) throw new Error("A frame is submitted whole, when its callback returns.");
    this.#core.assertBetweenPasses();
    return this.#core.submissions;
  }
}
