import { defineComponent, defineState, f32, type SystemContext, u8, u32, type World } from "bunsen";
import { levelsOf, type Powers, powersAt } from "./upgrades.ts";

export const Phase = defineState("Phase", ["title", "playing", "upgrade", "won", "lost"]);

/** What is open over the title or the match. */
export const Menu = defineState("Menu", ["none", "pause", "settings", "controls"]);

export const isPlaying: (context: SystemContext) => boolean = Phase.is("playing");

/** How the game stands. It is a component, not a resource, so that the state hash covers it. */
export const Match = defineComponent("Match", {
  score: u32(),
  /** From 1. */
  wave: u8(1),
  /** How many of this wave's surges have been sent. */
  surgesSent: u8(),
  /** Seconds since this wave began. Negative during the rest before it. */
  waveTime: f32(),
  /** Seconds since the last enemy of this wave died. */
  calmTime: f32(),
});

/** Despawned when the stage is set for a new match, or for the title. */
export const InMatch = defineComponent("InMatch");

export function powersOf(world: World): Powers {
  return powersAt(world.store(Match).wave[world.single(Match)], levelsOf(world));
}

export function addScore(world: World, points: number): void {
  world.store(Match).score[world.single(Match)] += points;
}
