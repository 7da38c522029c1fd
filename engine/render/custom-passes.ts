import type { TextureHandle } from "../assets/handles.ts";
import type { Entity } from "../ecs/entity.ts";
import type { SystemContext } from "../ecs/system.ts";
import type { Gpu, GpuBuffer, RenderPass, Texture, UniformValue } from "../gpu/index.ts";
import { HDR_FORMAT } from "./camera-targets.ts";

/** What every custom pass is given each frame. */
export interface PassFrame extends SystemContext {
  /**
   * A texture of the assets, on the GPU. Ask before opening a pass, since the first call uploads it. An image is decoded
   * from sRGB unless it `holds` data. A render target can be drawn into, or written as an `rgba16f` image.
   */
  texture(handle: TextureHandle, holds?: "color" | "data"): Texture;
}

/** What a post-processing pass is given, for each camera that draws to the screen. */
export interface PostFrame extends PassFrame {
  /** Undefined when there is no camera, and the picture is only the background. */
  readonly camera: Entity | undefined;
  /** The picture so far, in linear colours. At `hdr`, alpha is how much of the background is hidden: pass it on. */
  readonly source: Texture;
  /** Opens the render pass that draws the next picture. It must be called once. */
  draw(record: (pass: RenderPass) => void, reads?: readonly (GpuBuffer | Texture)[]): void;
}

/** What a pass that draws over the finished picture is given, once a frame. */
export interface OverlayFrame extends PassFrame {
  /** The picture, at its full size. Draw into it with `keep`. */
  readonly target: Texture;
}

type Setup<Frame> = (gpu: Gpu, owned: DisposableStack) => ((frame: Frame) => void) | Promise<(frame: Frame) => void>;

/**
 * A game's own work on the GPU. `setup` makes its objects, again if the device is lost, and returns what records it.
 * It runs at the `start` of each frame, on the `hdr` scene before tone mapping, on the `display` picture after it, or as
 * an `overlay` on the finished one.
 */
export type CustomPass =
  | { name: string; at: "start"; setup: Setup<PassFrame> }
  | { name: string; at: "overlay"; setup: Setup<OverlayFrame> }
  | { name: string; at: "hdr" | "display"; setup: Setup<PostFrame> };

/** The game's own passes. Within each place, they run in the order they were added. */
export class CustomPasses {
  /** @internal */
  readonly all: Map<string, CustomPass> = new Map();
  /** @internal Rises when `all` changes. */
  revision = 0;

  /** A pass of the same name is replaced, and this one takes its turn. So reloaded code can add its pass again. */
  add(pass: CustomPass): void {
    if (!["start", "hdr", "display", "overlay"].includes(pass.at))
      throw new TypeError(`Pass "${pass.name}" must be at start, hdr, display or overlay.`);
    this.all.set(pass.name, pass);
    this.revision++;
  }

  /** Stops running a pass. */
  remove(pass: CustomPass): void {
    if (this.all.get(pass.name) === pass) this.all.delete(pass.name);
    this.revision++;
  }
}

/** A post-processing pass that is one fragment shader. */
export interface PostEffectOptions {
  /** It gets `sampler2D source`, and `vec2 uv` at location 0. */
  shader: string;
  /** Needed only to run one shader twice in the same place. Default: the shader's, with " (hdr)" added there. */
  name?: string;
  /** Default: "display". */
  at?: "hdr" | "display";
  /** For the block called `Uniforms`, beside `time` and `resolution`. They are read every frame, so change them freely. */
  uniforms?: Record<string, UniformValue>;
}

/** Makes a pass for `CustomPasses` from one fragment shader. */
export function postEffect({ shader, name, at = "display", uniforms = {} }: PostEffectOptions): CustomPass {
  const setup: Setup<PostFrame> = async (gpu, owned) => {
    const targets = { color: [at === "hdr" ? HDR_FORMAT : gpu.targetFormat] } as const;
    const pipeline = owned.use(
      await gpu.createGraphicsPipeline({ vertex: "fullscreen.vert", fragment: shader, targets }),
    );
    return ({ source, time, draw }) => {
      const Uniforms = { time: time.elapsed, resolution: [source.width, source.height], ...uniforms };
      draw((pass) => pass.use(pipeline).bind({ source, Uniforms }).draw(3));
    };
  };
  return { name: name ?? (at === "hdr" ? `${shader} (hdr)` : shader), at, setup };
}
