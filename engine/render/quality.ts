import type { Quality } from "../base/settings.ts";
import type { Gpu } from "../gpu/index.ts";

export interface Preset {
  samples: number;
  anisotropy: number;
  /** The most that light one frame. Those nearest the camera are chosen. */
  pointLights: number;
}

const PRESETS: Record<Quality, Preset> = {
  low: { samples: 1, anisotropy: 1, pointLights: 8 },
  medium: { samples: 4, anisotropy: 4, pointLights: 16 },
  high: { samples: 4, anisotropy: 16, pointLights: 32 },
};

export function choosePreset(gpu: Gpu, quality: Quality | undefined): Preset {
  const { type } = gpu.adapter;
  return PRESETS[quality ?? (type === "cpu" ? "low" : type === "discrete" ? "high" : "medium")];
}
