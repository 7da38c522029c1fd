import type { Vec2, World } from "bunsen";
import { Beacon } from "./beacon.ts";
import { Enemy } from "./enemies.ts";
import { pointOf } from "./floor.ts";
import { Health } from "./health.ts";
import { Hero } from "./hero.ts";
import { Match, type Outcome, outcomeOf } from "./match.ts";

/** The game at a glance, for the display, the window's title and the report. */
export interface Status {
  outcome: Outcome;
  score: number;
  wave: number;
  /** The wave has been announced, and has not yet come. */
  resting: boolean;
  enemies: number;
  beaconHealth: number;
  playerHealth: number;
  /** X and Z, in metres from the beacon. */
  playerPosition: Vec2;
}

export function statusOf(world: World): Status {
  const { score, wave, waveTime } = world.get(world.single(Match), Match);
  const { current } = world.store(Health);
  const hero = world.single(Hero);
  return {
    outcome: outcomeOf(world),
    score,
    wave,
    resting: waveTime < 0,
    enemies: world.query(Enemy).length,
    beaconHealth: current[world.single(Beacon)],
    playerHealth: current[hero],
    playerPosition: pointOf(world, hero),
  };
}
