import { srgb } from "bunsen";
import type { ModelName } from "./art.ts";
import { type Burst, SHARDS } from "./debris.ts";

export interface EnemyKind {
  model: ModelName;
  prey: "beacon" | "hero";
  health: number;
  /** Metres a second. */
  speed: number;
  radius: number;
  /** Divides every shove, from a shot or from a neighbour. */
  mass: number;
  /** What a bite takes from the beacon. Any bite takes 1 from the hero. */
  damage: number;
  score: number;
  remains: Burst;
  /** How much its death shakes the camera, from 0 to 1. */
  shake: number;
}

export const CRAWLER: EnemyKind = {
  model: "crawler",
  prey: "beacon",
  health: 2,
  speed: 2.1,
  radius: 0.48,
  mass: 1,
  damage: 1,
  score: 10,
  remains: { ...SHARDS, color: srgb(0x3ce4ff) },
  shake: 0.1,
};

export const STALKER: EnemyKind = {
  ...CRAWLER,
  model: "stalker",
  prey: "hero",
  speed: 3.7,
  score: 25,
  remains: { ...SHARDS, color: srgb(0xff3ca0) },
};

export const BRUTE: EnemyKind = {
  model: "brute",
  prey: "beacon",
  health: 24,
  speed: 1.5,
  radius: 1.1,
  mass: 10,
  damage: 8,
  score: 150,
  remains: { ...SHARDS, count: 28, speed: 9, size: 0.36, color: srgb(0x50f8a8) },
  shake: 0.55,
};

/** An enemy's `kind` is an index into this. */
export const ENEMY_KINDS: readonly EnemyKind[] = [CRAWLER, STALKER, BRUTE];

export const LARGEST_ENEMY_RADIUS = Math.max(...ENEMY_KINDS.map(({ radius }) => radius));
