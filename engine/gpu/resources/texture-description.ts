import type { TextureFormat } from "./formats.ts";
import type { SamplerDescription } from "./samplers.ts";

/** Read by shaders through a sampler; drawn into; read and written by shaders as an `image2D`. */
export type TextureUsage = "sampled" | "target" | "storage";

/** A 2D texture, an array of them, or a cube map. */
export interface TextureDescription {
  /** Shown in errors and graphics debuggers. */
  name?: string;
  /** In texels. */
  width: number;
  /** In texels. */
  height: number;
  /** Default: "rgba8srgb", which is right for pictures. Data such as normals needs "rgba8unorm". */
  format?: TextureFormat;
  /** The largest level, top row first, layer after layer. Without it, a colour texture that shaders can read is zeros. */
  data?: ArrayBufferView;
  /** `false` leaves a texture without `data` undefined, for one that is never read before it is written. */
  zeroed?: boolean;
  /** Makes it a `sampler2DArray`. */
  layers?: number;
  /** Six layers: +X, -X, +Y, -Y, +Z, -Z. */
  cube?: boolean;
  /** Gives it every level down to 1x1, made from `data` if there is any. */
  mipmaps?: boolean;
  /** For MSAA. Every GPU has 1 and 4. */
  samples?: number;
  /** Default: "sampled" with `data`, "target" with `samples` or a stencil, and otherwise both. */
  usage?: readonly TextureUsage[];
  /** How it is read when bound without a sampler. The filter defaults to "nearest" where the format has no other. */
  sampler?: SamplerDescription;
}

export const TEXTURE_OPTIONS: readonly (keyof TextureDescription)[] = [
  "name",
  "width",
  "height",
  "format",
  "data",
  "zeroed",
  "layers",
  "cube",
  "mipmaps",
  "samples",
  "usage",
  "sampler",
];
