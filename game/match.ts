import { defineComponent, f32, type SystemContext, u8, u32, type World } from "bunsen";
import { levelsOf, type Powers, powersAt } from "./upgrades.ts";

const OUTCOMES = ["title", "playing", "won", "lost"] as const;

export type Outcome = (typeof OUTCOMES)[number];

/** How the game stands. It is a component, not a resource, so that the state hash covers it. */
export const Match = defineComponent("Match", {
  /** An index into `OUTCOMES`. */
  outcome: u8(),
  score: u32(),
  /** From 1. */
  wave: u8(1),
  /** How many of this wave's surges have been sent. */
  surgesSent: u8(),
  /** Seconds since this wave began. Negative during the rest before it. */
  waveTime: f32(),
});

/** Despawned when a new match begins. */
export const InMatch = defineComponent("InMatch");

export function outcomeOf(world: World): Outcome {
  return OUTCOMES[world.store(Match).outcome[world.single(Match)]];
}

export function setOutcome(world: World, outcome: Outcome): void {
  world.set(world.single(Match), Match, { outcome: OUTCOMES.indexOf(outcome) });
}

export function powersOf(world: World): Powers {
  return powersAt(world.store(Match).wave[world.single(Match)], levelsOf(world));
}

export function addScore(world: World, points: number): void {
  world.store(Match).score[world.single(Match)] += points;
}

export function isPlaying({ world }: SystemContext): boolean {
  return outcomeOf(world) === "playing";
}

export function isOver({ world }: SystemContext): boolean {
  return outcomeOf(world) === "won" || outcomeOf(world) === "lost";
}
