// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../vulkan/index.js";
import type { Adapter } from "./context/adapter.js";
import type { BufferDescription, GpuBuffer } from "./resources/buffer.js";
import type { ComputePass } from "./commands/compute-pass.js";
import type { ComputePipeline, ComputePipelineDescription } from "./pipelines/compute-pipeline.js";
import type { CoreOptions, Counters } from "./core.js";
import type { DrawFrame } from "./present/screen.js";
import type { Enabled } from "./context/requirements.js";
import type { Feature } from "../../engine/vulkan/generated/features.js";
import type { GraphicsPipeline, GraphicsPipelineDescription } from "./pipelines/graphics-pipeline.js";
import type { MemoryAllocator } from "./memory/allocator.js";
import type { PassDescription } from "./commands/pass.js";
import type { PassTime } from "./commands/pass-timer.js";
import type { Queues } from "./context/context.js";
import type { RenderPass, RenderPassDescription } from "./commands/render-pass.js";
import type { RgbaImage } from "../base/rgba-image.js";
import type { Sampler, SamplerDescription } from "./resources/samplers.js";
import type { Texture } from "./resources/texture.js";
import type { TextureDescription } from "./resources/texture-description.js";
import type { TextureFormat } from "./resources/formats.js";
/** Chooses a GPU and sets it up. Throws with the reasons and a remedy when none will do. */
export declare function createGpu(options?: GpuOptions): Promise<Gpu>;
/** A device with its memory, barriers and frames looked after. Work runs in the order it is asked for. */
export declare abstract class Gpu implements Disposable {
    #private;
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
    /** The format of the texture that frames are drawn into. It is always an sRGB one. */
    get targetFormat(): TextureFormat;
    /** The size of the latest frame. */
    get size(): {
        width: number;
        height: number;
    };
    /** Whether frames wait for the display. Always false without a window. */
    get vsync(): boolean;
    set vsync(vsync: boolean);
    /** The passes of the latest submission to finish. Empty unless `timing` is on and the GPU has timestamps. */
    get passTimes(): readonly PassTime[];
    /** The counts so far. */
    get statistics(): GpuStatistics;
    /** Whether the GPU has a feature, switched on or not. */
    supports(feature: Feature): boolean;
    /** Makes a buffer, which is yours to dispose. */
    createBuffer(description: BufferDescription): GpuBuffer;
    /** Makes a texture, which is yours to dispose. */
    createTexture(description: TextureDescription): Texture;
    /** Equal descriptions give the same sampler. */
    sampler(description?: SamplerDescription): Sampler;
    /** Compiles off the main thread. Layouts come from the shaders. */
    createGraphicsPipeline(description: GraphicsPipelineDescription): Promise<GraphicsPipeline>;
    /** Compiles off the main thread. Layouts come from the shader. */
    createComputePipeline(description: ComputePipelineDescription): Promise<ComputePipeline>;
    /** Records draws, after the barriers that `description` calls for. Without `record` it only clears. */
    renderPass(description: RenderPassDescription, record?: (pass: RenderPass) => void): void;
    /** Records dispatches, after the barriers that `description` calls for. `pass` is good only inside `record`. */
    computePass(description: PassDescription, record: (pass: ComputePass) => void): void;
    /** Draws a frame and shows it. Returns false, without calling `draw`, while the window cannot show one. */
    frame(draw: DrawFrame): boolean;
    /** Draws a frame offscreen, at the size of the latest one, and returns its pixels. */
    capture(draw: DrawFrame): RgbaImage;
    /** Starts the work recorded so far. Frames and reads do this by themselves. */
    submit(): void;
    /** Starts the work recorded so far, and waits for all of it. */
    wait(): void;
    /** Waits for the GPU. Whatever is still alive is reported as a leak, and destroyed. */
    [Symbol.dispose](): void;
}
/** Everything is optional: `createGpu()` gives the best GPU, with no window. */
export interface GpuOptions extends CoreOptions {
    /** Of frames drawn without a window. Default: 1280x720. */
    size?: {
        width: number;
        height: number;
    };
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
