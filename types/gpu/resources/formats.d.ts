// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** The formats of depth targets. */
export type DepthFormat = Extract<TextureFormat, `depth${string}`>;
/** "depth" and "depthStencil" stand for the best such format that the GPU has. */
export type TextureFormat = "r8unorm" | "rg8unorm" | "rgba8unorm" | "rgba8srgb" | "bgra8unorm" | "bgra8srgb" | "rgb10a2unorm" | "bgr10a2unorm" | "rg11b10float" | "r16float" | "rg16float" | "rgba16float" | "r32float" | "rg32float" | "rgba32float" | "r32uint" | "rgba32uint" | "depth" | "depth16" | "depthStencil";
