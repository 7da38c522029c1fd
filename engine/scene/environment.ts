import type { Vec3 } from "../ecs/fields.ts";
import { defineResource } from "../ecs/resource.ts";

export const TONEMAPS = ["none", "neutral", "aces", "agx"] as const;

/** How light of any brightness is fitted into what a screen can show. */
export type Tonemap = (typeof TONEMAPS)[number];

/** The surroundings of the scene, and how it is displayed. Colours are linear. */
export interface Environment {
  /** Shown where nothing is drawn, exactly as given: exposure and tone mapping leave it alone. */
  background: Vec3;
  /** The light that comes from all above, and from all below. */
  skyLight: Vec3;
  groundLight: Vec3;
  exposure: number;
  tonemap: Tonemap;
}

/** Change its fields at any time. */
export const Environment = defineResource<Environment>("Environment", () => ({
  background: [0.02, 0.025, 0.035],
  skyLight: [0.35, 0.4, 0.5],
  groundLight: [0.12, 0.11, 0.1],
  exposure: 1,
  tonemap: "neutral",
}));
