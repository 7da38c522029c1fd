import type { PartName } from "./art.ts";
import { DEATHS, type Effect } from "./effects.ts";

export interface EnemyKind {
  model: PartName;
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
  /** Of leaving a pick-up. */
  dropChance: number;
  castsShadow: boolean;
  death: Effect;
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
  dropChance: 0.025,
  castsShadow: true,
  death: DEATHS.crawler,
};

/** Harmless alone. The swarm is made of these. */
export const MITE: EnemyKind = {
  model: "mite",
  prey: "beacon",
  health: 1,
  speed: 1.55,
  radius: 0.25,
  mass: 0.5,
  damage: 0.4,
  score: 2,
  dropChance: 0.002,
  castsShadow: false,
  death: DEATHS.mite,
};

export const STALKER: EnemyKind = {
  ...CRAWLER,
  model: "stalker",
  prey: "hero",
  speed: 4.4,
  score: 25,
  death: DEATHS.stalker,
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
  dropChance: 0.4,
  castsShadow: true,
  death: DEATHS.brute,
};

/** An enemy's `kind` is an index into this. */
export const ENEMY_KINDS: readonly EnemyKind[] = [MITE, CRAWLER, STALKER, BRUTE];

export const LARGEST_ENEMY_RADIUS = Math.max(...ENEMY_KINDS.map(({ radius }) => radius));
