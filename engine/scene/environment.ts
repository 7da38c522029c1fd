import type { SkyHandle } from "../assets/handles.ts";
import type { Vec3 } from "../ecs/fields.ts";
import { defineResource } from "../ecs/resource.ts";

export const TONEMAPS = ["none", "neutral", "aces", "agx"] as const;

/** How light of any brightness is fitted into what a screen can show. */
export type Tonemap = (typeof TONEMAPS)[number];

/** Beyond `start` metres, the share of a surface that still shows is exp(-`density` × metres). */
export interface Fog {
  /** For each metre. */
  density: number;
  /** In metres from the camera. Default: 0. */
  start?: number;
  /** By default things fade into the sky or the background. */
  color?: Vec3;
}

/** The surroundings of the scene, and how it is displayed. Colours are linear. */
export interface Environment {
  /** Shown where nothing is drawn, exactly as given: exposure and tone mapping leave it alone. */
  background: Vec3;
  /** Lights the scene from all around, in place of `skyLight` and `groundLight`. */
  sky: SkyHandle | undefined;
  /** Whether the sky is drawn in place of the background. */
  showSky: boolean;
  /** Multiplies the light of `sky`. */
  skyIntensity: number;
  /** About the Y axis, in radians. */
  skyRotation: number;
  /** Without a sky, the light that comes from all above. */
  skyLight: Vec3;
  /** Without a sky, the light that comes from all below. */
  groundLight: Vec3;
  /** Undefined for none. */
  fog: Fog | undefined;
  /** How much of the light that is brighter than white spills into its surroundings. 0 is off, and 0.5 is plenty. */
  bloom: number;
  /** Multiplies the scene's light before tone mapping. */
  exposure: number;
  /** How the scene's light is fitted to the screen. */
  tonemap: Tonemap;
}

/** Change its fields at any time. It is sealed, so a misspelt one is an error. */
export const Environment = defineResource<Environment>("Environment", () =>
  Object.seal({
    background: [0.02, 0.025, 0.035],
    sky: undefined,
    showSky: true,
    skyIntensity: 1,
    skyRotation: 0,
    skyLight: [0.35, 0.4, 0.5],
    groundLight: [0.12, 0.11, 0.1],
    fog: undefined,
    bloom: 0,
    exposure: 1,
    tonemap: "neutral",
  }),
);
