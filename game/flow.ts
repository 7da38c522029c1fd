// From the title to a match, to its end, and round again.
import { defineSystem, Input, type System, type SystemContext } from "bunsen";
import { Beacon, spawnBeacon } from "./beacon.ts";
import { RUIN, show, TRIUMPH } from "./effects.ts";
import { pointOf } from "./floor.ts";
import { isDead } from "./health.ts";
import { Hero, spawnHero } from "./hero.ts";
import { InMatch, isPlaying, Match, outcomeOf, setOutcome } from "./match.ts";
import { Upgrades } from "./upgrades.ts";
import { isLastWaveBeaten, spawnProwlers } from "./waves.ts";

function setStage(context: SystemContext, outcome: "title" | "playing"): void {
  const { world } = context;
  for (const entity of world.query(InMatch)) world.despawn(entity);
  // Queries would go on finding the old match until this system returns.
  world.flush();
  world.spawn(Match, Upgrades, InMatch);
  setOutcome(world, outcome);
  spawnBeacon(world);
  spawnHero(world);
  if (outcome === "title") spawnProwlers(context);
}

export function openAt(outcome: "title" | "playing"): System {
  return defineSystem("open", "startup", (context) => setStage(context, outcome));
}

export const startOnRequest = defineSystem("startOnRequest", "fixedUpdate", (context) => {
  const input = context.world.resource(Input);
  // Only the title takes the fire button: at the end of a match, the player is still hammering it.
  const fired = outcomeOf(context.world) === "title" && input.wasPressed("fire");
  if (!isPlaying(context) && (fired || input.wasPressed("start"))) setStage(context, "playing");
});

export const judge = defineSystem(
  "judge",
  "fixedUpdate",
  (context) => {
    const { world } = context;
    const beacon = world.single(Beacon);
    const fallen = [beacon, world.single(Hero)].find((entity) => isDead(world, entity));
    if (fallen === undefined && !isLastWaveBeaten(world)) return;
    setOutcome(world, fallen === undefined ? "won" : "lost");
    show(context, fallen === undefined ? TRIUMPH : RUIN, pointOf(world, fallen ?? beacon));
  },
  { when: isPlaying },
);
