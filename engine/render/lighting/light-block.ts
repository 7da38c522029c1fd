import type { mat4, ReadonlyVec3 } from "gl-matrix";
import type { Environment } from "../../scene/environment.ts";
import type { SkyTextures } from "../passes/sky-blur-pass.ts";
import type { Cascade } from "./cascades.ts";
import type { Sun } from "./lights.ts";

const MAX_CASCADES = 4;
const BLACK: ReadonlyVec3 = [0, 0, 0];
/** The end of a cascade that nothing comes after. */
const NEVER = 3e38;

/** The `Lights` block of `include/lights.glsl`. */
export class LightBlock {
  readonly values = {
    directional: [] as readonly Sun[],
    directionalCount: 0,
    skyLight: BLACK,
    groundLight: BLACK,
    irradiance: [] as ArrayLike<number>,
    skyTurn: [1, 0],
    skyIntensity: 0,
    roughestSkyLevel: 0,
    fogColor: [0, 0, 0, 0],
    fogDensity: 0,
    fogStart: 0,
    fogIsSky: false,
    cascadeMatrices: [] as mat4[],
    cascadeEnds: [0, 0, 0, 0],
    cascadeTexels: [0, 0, 0, 0],
    shadowDistance: 0,
  };

  fill(environment: Environment, sky: SkyTextures, suns: readonly Sun[], cascades: readonly Cascade[]): void {
    const { values } = this;
    const { fog, skyRotation } = environment;
    values.directional = suns;
    values.directionalCount = suns.length;
    values.skyLight = environment.skyLight;
    values.groundLight = environment.groundLight;
    values.irradiance = sky.irradiance;
    values.skyTurn[0] = Math.cos(skyRotation);
    values.skyTurn[1] = Math.sin(skyRotation);
    values.skyIntensity = environment.skyIntensity;
    values.roughestSkyLevel = sky.roughestLevel;

    for (let channel = 0; channel < 3; channel++) values.fogColor[channel] = (fog?.color ?? BLACK)[channel];
    values.fogColor[3] = fog?.color ? 1 : 0;
    values.fogDensity = Math.max(fog?.density ?? 0, 0);
    values.fogStart = fog?.start ?? 0;
    values.fogIsSky = environment.showSky && !fog?.color;

    values.cascadeMatrices.length = cascades.length;
    values.shadowDistance = 0;
    for (let index = 0; index < MAX_CASCADES; index++) {
      values.cascadeEnds[index] = index + 1 < cascades.length ? cascades[index].end : NEVER;
      values.cascadeTexels[index] = index < cascades.length ? cascades[index].texel : 0;
      if (index >= cascades.length) continue;
      values.cascadeMatrices[index] = cascades[index].view.viewProjection;
      values.shadowDistance = cascades[index].end;
    }
  }
}
