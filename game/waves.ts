import { defineSystem, type SystemContext, type World } from "bunsen";
import { Beacon } from "./beacon.ts";
import { Enemy, spawnEnemy } from "./enemies.ts";
import { CRAWLER, ENEMY_KINDS, type EnemyKind, MITE } from "./enemy-kinds.ts";
import { FULL_TURN, pointAlong } from "./floor.ts";
import { heal } from "./health.ts";
import { Hero } from "./hero.ts";
import { isPlaying, Match } from "./match.ts";

/** A wave comes in surges, each of several packs that arrive at once from different sides. */
interface Wave {
  name: string;
  /** When each comes, in seconds. */
  surges: number[];
  packs: number;
  /** How many of each kind a pack has. */
  pack: Partial<Record<EnemyKind["model"], number>>;
}

export const WAVES: readonly Wave[] = [
  { name: "Scouts", surges: [0, 8], packs: 4, pack: { mite: 10, crawler: 8 } },
  { name: "Hunters", surges: [0, 7, 14], packs: 3, pack: { mite: 30, crawler: 8, stalker: 3 } },
  { name: "Giants", surges: [0, 8, 16], packs: 3, pack: { mite: 70, crawler: 10, stalker: 2, brute: 1 } },
  { name: "The Tide", surges: [0, 3, 16], packs: 4, pack: { mite: 110, crawler: 8, stalker: 2, brute: 1 } },
  { name: "The Swarm", surges: [0, 1.5, 3, 24], packs: 5, pack: { mite: 150, crawler: 3, stalker: 1, brute: 1 } },
];

const REST_SECONDS = 3;
/** The share of full health that the hero and the beacon get back after a wave. */
const REST_HEALING = 0.4;
/** Packs appear between these distances from the beacon. */
const RIM = { from: 15.5, to: 20 };
/** Radians of the rim that a pack takes up, for the square root of its size. */
const PACK_SPREAD = 0.075;
const PROWLERS = { count: 400, from: 10.5, to: 17 };

function spawnSurge(context: SystemContext, { packs, pack }: Wave): void {
  const { random } = context;
  const members = ENEMY_KINDS.flatMap((kind) => Array<EnemyKind>(pack[kind.model] ?? 0).fill(kind));
  const width = PACK_SPREAD * Math.sqrt(members.length);
  const first = random.range(0, FULL_TURN);
  for (let side = 0; side < packs; side++) {
    for (const kind of members) {
      const heading = first + (FULL_TURN * side) / packs + width * random.range(-0.5, 0.5);
      spawnEnemy(context, kind, pointAlong(heading, random.range(RIM.from, RIM.to)));
    }
  }
}

/** The enemies that circle in the dark behind the title. */
export function spawnProwlers(context: SystemContext): void {
  const { random } = context;
  for (let index = 0; index < PROWLERS.count; index++) {
    spawnEnemy(
      context,
      index % 12 === 0 ? CRAWLER : MITE,
      pointAlong(random.range(0, FULL_TURN), random.range(PROWLERS.from, PROWLERS.to)),
    );
  }
}

function isWaveBeaten(world: World): boolean {
  const { wave, surgesSent } = world.get(world.single(Match), Match);
  return surgesSent === WAVES[wave - 1].surges.length && world.query(Enemy).length === 0;
}

export function isLastWaveBeaten(world: World): boolean {
  return world.get(world.single(Match), Match).wave === WAVES.length && isWaveBeaten(world);
}

export const sendWaves = defineSystem(
  "sendWaves",
  "fixedUpdate",
  (context) => {
    const { world, time } = context;
    const match = world.single(Match);
    const { wave, surgesSent, waveTime } = world.get(match, Match);
    const plan = WAVES[wave - 1];
    world.set(match, Match, { waveTime: waveTime + time.delta });
    if (surgesSent < plan.surges.length && waveTime >= plan.surges[surgesSent]) {
      spawnSurge(context, plan);
      world.set(match, Match, { surgesSent: surgesSent + 1 });
    } else if (wave < WAVES.length && isWaveBeaten(world)) {
      world.set(match, Match, { wave: wave + 1, surgesSent: 0, waveTime: -REST_SECONDS });
      for (const survivor of [Hero, Beacon]) heal(world, world.single(survivor), REST_HEALING);
    }
  },
  { when: isPlaying },
);
