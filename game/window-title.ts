import { Display, defineSystem } from "bunsen";
import { BEACON_HEALTH } from "./beacon.ts";
import type { Outcome } from "./match.ts";
import { statusOf } from "./status.ts";
import { WAVES } from "./waves.ts";

const HINTS: Record<Outcome, string> = {
  title: "Press Enter to start",
  playing: "WASD moves, the mouse aims, click or Space fires",
  won: "You won! Press R to play again",
  lost: "You lost. Press R to try again",
};

export const showWindowTitle = defineSystem("showWindowTitle", "update", ({ world }) => {
  const { window } = world.resource(Display);
  if (!window) return;
  const { outcome, score, wave, beaconHealth, playerHealth } = statusOf(world);
  const figures = [
    `Score ${score}`,
    `Wave ${wave}/${WAVES.length}`,
    `Beacon ${Math.ceil((100 * beaconHealth) / BEACON_HEALTH)}%`,
    `Health ${playerHealth}`,
  ];
  window.title = ["Last Light", ...(outcome === "title" ? [] : figures), HINTS[outcome]].join(" | ");
});
