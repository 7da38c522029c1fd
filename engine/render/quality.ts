import { checkOptions } from "../base/options.ts";
import type { Quality } from "../base/settings.ts";
import type { Gpu } from "../gpu/index.ts";

/** What `--quality` stands for. */
export interface QualityPreset {
  /** The scene's pixels for each of the picture's, along each side. */
  renderScale: number;
  /** The scene is drawn smaller still where it would have more pixels than this. */
  maxPixels: number;
  /** For MSAA: 1 or 4. */
  samples: number;
  /** Keeps slanted textures sharp: from 1, which is off, to 16. */
  anisotropy: number;
  /** From 0, for no shadows, to 4. */
  shadowCascades: number;
  /** The side of each cascade, in texels. */
  shadowSize: number;
  /** Four look-ups in the shadow map for each pixel, in place of one. */
  softShadows: boolean;
  /** The side of the cube that holds the sky's reflections. */
  skySize: number;
  /**
   * Builds shaders for the number of lights, and again when that grows. It can double a software driver's speed, so it
   * is on there, and off on any GPU.
   */
  specializeLights: boolean;
  /**
   * Draws a crowd of one small mesh 32 to an instance, with one more pipeline that is built when the crowd forms. A
   * software driver pays for each instance, so it is on there, and off on any GPU.
   */
  bundleMeshes: boolean;
}

type Amounts = Omit<QualityPreset, "specializeLights" | "bundleMeshes">;
type Counted = Exclude<keyof Amounts, "softShadows">;

const PRESETS: Record<Quality, Amounts> = {
  low: {
    renderScale: 1,
    maxPixels: 768 * 432,
    samples: 1,
    anisotropy: 1,
    shadowCascades: 1,
    shadowSize: 1024,
    softShadows: false,
    skySize: 128,
  },
  medium: {
    renderScale: 1,
    maxPixels: 2560 * 1440,
    samples: 4,
    anisotropy: 4,
    shadowCascades: 3,
    shadowSize: 2048,
    softShadows: true,
    skySize: 256,
  },
  high: {
    renderScale: 1,
    maxPixels: Infinity,
    samples: 4,
    anisotropy: 16,
    shadowCascades: 4,
    shadowSize: 2048,
    softShadows: true,
    skySize: 256,
  },
};

const RANGES: Record<Counted, [number, number]> = {
  renderScale: [0.05, 2],
  maxPixels: [1, Infinity],
  samples: [1, 64],
  anisotropy: [1, 16],
  shadowCascades: [0, 4],
  shadowSize: [64, 16_384],
  skySize: [16, 2048],
};

export function choosePreset(
  gpu: Gpu,
  quality: Quality | undefined,
  overrides: Partial<QualityPreset> = {},
): QualityPreset {
  checkOptions("quality", overrides, [...Object.keys(RANGES), "softShadows", "specializeLights", "bundleMeshes"]);
  const { type } = gpu.adapter;
  const preset = {
    ...PRESETS[quality ?? (type === "cpu" ? "low" : type === "discrete" ? "high" : "medium")],
    specializeLights: type === "cpu",
    bundleMeshes: type === "cpu",
    ...overrides,
  };
  for (const [name, [min, max]] of Object.entries(RANGES)) {
    const value = preset[name as Counted];
    const whole = name !== "renderScale" && name !== "maxPixels";
    if (!(value >= min && value <= max) || (whole && !Number.isInteger(value)))
      throw new RangeError(
        `quality.${name} must be a ${whole ? "whole " : ""}number from ${min} to ${max}, not ${value}.`,
      );
  }
  return preset;
}

/** The size to light a scene at, for a picture of this size. */
export function sceneSize(
  { renderScale, maxPixels }: QualityPreset,
  width: number,
  height: number,
): { width: number; height: number } {
  const scale = Math.min(renderScale, Math.sqrt(maxPixels / (width * height)));
  return { width: Math.max(Math.round(width * scale), 1), height: Math.max(Math.round(height * scale), 1) };
}
