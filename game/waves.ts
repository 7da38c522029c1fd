import { defineSystem, type SystemContext, type World } from "bunsen";
import { Beacon } from "./beacon.ts";
import { Enemy, spawnEnemy } from "./enemies.ts";
import { BRUTE, CRAWLER, type EnemyKind, STALKER } from "./enemy-kinds.ts";
import { FULL_TURN, pointAlong } from "./floor.ts";
import { heal } from "./health.ts";
import { Hero } from "./hero.ts";
import { isPlaying, Match } from "./match.ts";

/** A wave comes in surges, each of several packs that arrive at once from different sides. */
interface Wave {
  surges: number;
  secondsApart: number;
  packs: number;
  /** In each pack. */
  crawlers: number;
  stalkers: number;
  brutes: number;
}

export const WAVES: readonly Wave[] = [
  { surges: 2, secondsApart: 7, packs: 4, crawlers: 15, stalkers: 1, brutes: 0 },
  { surges: 3, secondsApart: 7, packs: 3, crawlers: 16, stalkers: 3, brutes: 0 },
  { surges: 3, secondsApart: 8, packs: 3, crawlers: 24, stalkers: 3, brutes: 1 },
  { surges: 3, secondsApart: 9, packs: 4, crawlers: 30, stalkers: 4, brutes: 1 },
  { surges: 2, secondsApart: 16, packs: 6, crawlers: 46, stalkers: 4, brutes: 1 },
];

const REST_SECONDS = 3;
/** The share of full health that the hero and the beacon get back after a wave. */
const REST_HEALING = 0.4;
/** Packs appear between these distances from the beacon. */
const RIM = { from: 15.5, to: 19 };
/** Radians of the rim for each member of a pack. */
const PACK_SPREAD = 0.014;
const PROWLERS = { count: 70, from: 10.5, to: 17 };

function spawnSurge(context: SystemContext, { packs, crawlers, stalkers, brutes }: Wave): void {
  const { random } = context;
  const members: EnemyKind[] = [
    ...Array(crawlers).fill(CRAWLER),
    ...Array(stalkers).fill(STALKER),
    ...Array(brutes).fill(BRUTE),
  ];
  const first = random.range(0, FULL_TURN);
  for (let pack = 0; pack < packs; pack++) {
    for (const kind of members) {
      const heading = first + (FULL_TURN * pack) / packs + PACK_SPREAD * members.length * random.range(-0.5, 0.5);
      spawnEnemy(context, kind, pointAlong(heading, random.range(RIM.from, RIM.to)));
    }
  }
}

/** The enemies that circle in the dark behind the title. */
export function spawnProwlers(context: SystemContext): void {
  const { random } = context;
  for (let index = 0; index < PROWLERS.count; index++) {
    spawnEnemy(context, CRAWLER, pointAlong(random.range(0, FULL_TURN), random.range(PROWLERS.from, PROWLERS.to)));
  }
}

function isWaveBeaten(world: World): boolean {
  const { wave, surgesSent } = world.get(world.single(Match), Match);
  return surgesSent === WAVES[wave - 1].surges && world.query(Enemy).length === 0;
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
    if (surgesSent < plan.surges && waveTime >= surgesSent * plan.secondsApart) {
      spawnSurge(context, plan);
      world.set(match, Match, { surgesSent: surgesSent + 1 });
    } else if (wave < WAVES.length && isWaveBeaten(world)) {
      world.set(match, Match, { wave: wave + 1, surgesSent: 0, waveTime: -REST_SECONDS });
      for (const survivor of [Hero, Beacon]) heal(world, world.single(survivor), REST_HEALING);
    }
  },
  { when: isPlaying },
);
