// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Gpu, GpuOptions } from "../gpu/gpu.js";
import type { SystemContext } from "../ecs/system.js";
import type { Texture } from "../gpu/resources/texture.js";
/** The `createGpu` options that an app's flags and window do not settle. */
export type DeviceOptions = Pick<GpuOptions, "required" | "optional" | "timing" | "shaderCompiler" | "vulkan">;
/** Records a frame's passes, ending with one that draws into `target`. */
export type Painter = (target: Texture, context: SystemContext) => void;
/** Makes a painter's GPU objects, and leaves them with `owned`. It runs again if the device is lost. */
export type PainterSetup = (gpu: Gpu, owned: DisposableStack) => Painter | Promise<Painter>;
