import type { Vec2, World } from "bunsen";
import { Beacon } from "./beacon.ts";
import { Enemy } from "./enemies.ts";
import { pointOf } from "./floor.ts";
import { Health } from "./health.ts";
import { Hero } from "./hero.ts";
import { Match, Phase } from "./match.ts";
import { Progress } from "./progress.ts";
import { screenOf } from "./screens/show.ts";

/** The game at a glance, for the report. */
export interface Status {
  outcome: "title" | "playing" | "won" | "lost";
  screen: string;
  score: number;
  highScore: number;
  wave: number;
  enemies: number;
  beaconHealth: number;
  playerHealth: number;
  /** X and Z, in metres from the beacon. */
  playerPosition: Vec2;
}

export function statusOf(world: World): Status {
  const { score, wave } = world.get(world.single(Match), Match);
  const { current } = world.store(Health);
  const [hero, phase] = [world.single(Hero), Phase.get(world)];
  return {
    outcome: phase === "upgrade" ? "playing" : phase,
    screen: screenOf(world),
    score,
    highScore: Progress.get(world).highScore,
    wave,
    enemies: world.query(Enemy).length,
    beaconHealth: current[world.single(Beacon)],
    playerHealth: current[hero],
    playerPosition: pointOf(world, hero),
  };
}
