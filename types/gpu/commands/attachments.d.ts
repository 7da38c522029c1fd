// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Texture, TextureView } from "../resources/texture.js";
interface Attachment {
    /** What to draw into. */
    target: Target;
    /** Draws over what is there. Otherwise the target is cleared first. */
    keep?: boolean;
    /** Says that nothing will read the result, which spares tiled GPUs from writing it out. */
    discard?: boolean;
}
/** What a render pass draws into. A bare target stands for `{ target }`. */
export interface Attachments {
    /** One for each output of the fragment shader, in order of location. */
    color?: Target | ColorAttachment | readonly (Target | ColorAttachment)[];
    /** Without one, there is no depth test. */
    depth?: Target | DepthAttachment;
}
/** A colour target. */
export interface ColorAttachment extends Attachment {
    /** Linear RGBA. Default: opaque black. */
    clear?: ArrayLike<number>;
    /** Where the samples of a multisampled target are averaged into. */
    resolve?: Target;
}
/** A depth target. Its stencil, if it has one, clears to 0. */
export interface DepthAttachment extends Attachment {
    /** Default: 1. */
    clear?: number;
}
/** A texture, or one level and layer of it, to draw into. */
export type Target = Texture | TextureView;
