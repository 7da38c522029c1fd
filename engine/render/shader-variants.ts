import { SNAP_BIAS } from "../scene/camera.ts";
import { MAX_DEPTH } from "../scene/hierarchy.ts";
import { CLOCK_PERIOD } from "../scene/particles/birth-queue.ts";
import { MAX_STOPS } from "../scene/particles/particle-effect.ts";
import type { ShaderDefines } from "../shader/defines.ts";
import type { ShaderVariant } from "../shader/packed-shaders.ts";
import { LIGHT_DEFINES } from "./lighting/lights.ts";
import { BUNDLE_COPIES } from "./meshes/bundles.ts";
import { DEFINES, surfaceShaders } from "./meshes/mesh-pipelines.ts";
import { TONEMAP_DEFINES } from "./passes/tonemap-pass.ts";

function variants(defines: ShaderDefines, ...shaders: ShaderVariant["shader"][]): ShaderVariant[] {
  return shaders.map((shader) => ({ shader, defines }));
}

/**
 * Every compilation that the renderer and the UI can ask for, which `pack` does ahead. Quality and features add none:
 * they are specialization constants.
 */
export const RENDERER_VARIANTS: readonly ShaderVariant[] = [
  ...variants({}, "fullscreen.vert", "bloom.frag", "sky-blur.frag", "lines.vert", "lines.frag", "cull.comp"),
  ...variants({}, "ui.vert", "ui.frag"),
  ...variants({ MAX_DEPTH }, "compose.comp", "joints.comp", "sprites.comp"),
  ...variants({ BUNDLE_COPIES }, "bundles.comp"),
  ...variants(LIGHT_DEFINES, "clusters.comp", "fullscreen.vert", "sky.frag"),
  ...variants(DEFINES, "mesh.vert", "mesh.frag", "shadow.vert", "shadow.frag"),
  ...variants({ SNAP_BIAS }, "sprite.vert", "sprite.frag", "tiles.vert", "tiles.frag"),
  ...variants({ MAX_STOPS, CLOCK_PERIOD }, "particles.comp"),
  ...variants({}, "particle.vert", "particle.frag"),
  ...variants(TONEMAP_DEFINES, "fullscreen.vert", "tonemap.frag"),
];

/** What a material's surface shader is compiled as, for the picture and for shadows. */
export function surfaceVariants(shader: string): ShaderVariant[] {
  return [false, true].flatMap((depthOnly) => {
    const { defines, vertex, fragment } = surfaceShaders(shader, depthOnly);
    return variants(defines, vertex, fragment);
  });
}
