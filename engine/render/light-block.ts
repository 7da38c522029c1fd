import type { UniformValue } from "../gpu/index.ts";
import type { Environment } from "../scene/environment.ts";
import type { Cascade } from "./cascades.ts";
import type { Sun } from "./lights.ts";
import type { SkyTextures } from "./passes/sky-blur-pass.ts";

const FOUR = [0, 1, 2, 3];
/** The end of a cascade that nothing comes after. */
const NEVER = 3e38;

/** The `Lights` block of `include/lights.glsl`. */
export function lightBlock(
  environment: Environment,
  sky: SkyTextures,
  suns: readonly Sun[],
  cascades: readonly Cascade[],
): Record<string, UniformValue> {
  const { skyLight, groundLight, skyIntensity, skyRotation, showSky, fog } = environment;
  return {
    directional: suns,
    directionalCount: suns.length,
    skyLight,
    groundLight,
    irradiance: sky.irradiance,
    skyTurn: [Math.cos(skyRotation), Math.sin(skyRotation)],
    skyIntensity,
    roughestSkyLevel: sky.roughestLevel,
    fogColor: fog?.color ? [...fog.color, 1] : [0, 0, 0, 0],
    fogDensity: Math.max(fog?.density ?? 0, 0),
    fogStart: fog?.start ?? 0,
    fogIsSky: showSky && !fog?.color,
    cascadeMatrices: cascades.map(({ view }) => view.viewProjection),
    cascadeEnds: FOUR.map((index) => (index + 1 < cascades.length ? cascades[index].end : NEVER)),
    cascadeTexels: FOUR.map((index) => cascades[index]?.texel ?? 0),
    shadowDistance: cascades.at(-1)?.end ?? 0,
  };
}
