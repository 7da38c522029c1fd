// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Entity } from "../ecs/entity.js";
import type { Gpu } from "../gpu/gpu.js";
import type { GpuBuffer } from "../gpu/resources/buffer.js";
import type { RenderPass } from "../gpu/commands/render-pass.js";
import type { SystemContext } from "../ecs/system.js";
import type { Texture } from "../gpu/resources/texture.js";
import type { TextureHandle } from "../assets/handles.js";
import type { UniformValue } from "../shader/block-writer.js";
/**
 * A game's own work on the GPU. `setup` makes its objects, again if the device is lost, and returns what records it.
 * It runs at the `start` of each frame, on the `hdr` scene before tone mapping, on the `display` picture after it, or as
 * an `overlay` on the finished one.
 */
export type CustomPass = {
    name: string;
    at: "start";
    setup: Setup<PassFrame>;
} | {
    name: string;
    at: "overlay";
    setup: Setup<OverlayFrame>;
} | {
    name: string;
    at: "hdr" | "display";
    setup: Setup<PostFrame>;
};
/** The game's own passes. Within each place, they run in the order they were added. */
export declare abstract class CustomPasses {
    /** A pass of the same name is replaced, and this one takes its turn. So reloaded code can add its pass again. */
    add(pass: CustomPass): void;
    /** Stops running a pass. */
    remove(pass: CustomPass): void;
}
/** What a pass that draws over the finished picture is given, once a frame. */
export interface OverlayFrame extends PassFrame {
    /** The picture, at its full size. Draw into it with `keep`. */
    readonly target: Texture;
}
/** What every custom pass is given each frame. */
export interface PassFrame extends SystemContext {
    /**
     * A texture of the assets, on the GPU. Ask before opening a pass, since the first call uploads it. An image is decoded
     * from sRGB unless it `holds` data. A render target can be drawn into, or written as an `rgba16f` image.
     */
    texture(handle: TextureHandle, holds?: "color" | "data"): Texture;
}
/** Makes a pass for `CustomPasses` from one fragment shader. */
export declare function postEffect({ shader, name, at, uniforms }: PostEffectOptions): CustomPass;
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
/** What a post-processing pass is given, for each camera that draws to the screen. */
export interface PostFrame extends PassFrame {
    /** Undefined when there is no camera, and the picture is only the background. */
    readonly camera: Entity | undefined;
    /** The picture so far, in linear colours. At `hdr`, alpha is how much of the background is hidden: pass it on. */
    readonly source: Texture;
    /** Opens the render pass that draws the next picture. It must be called once. */
    draw(record: (pass: RenderPass) => void, reads?: readonly (GpuBuffer | Texture)[]): void;
}
type Setup<Frame> = (gpu: Gpu, owned: DisposableStack) => ((frame: Frame) => void) | Promise<(frame: Frame) => void>;
