import { defineSystem, type SystemContext } from "bunsen";
import { HORN, show } from "./effects.ts";
import { Enemy, spawnEnemy } from "./enemies.ts";
import { CRAWLER, ENEMY_KINDS, type EnemyKind, MITE } from "./enemy-kinds.ts";
import { FULL_TURN, pointAlong } from "./floor.ts";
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
  { name: "Hunters", surges: [0, 6, 12, 18], packs: 3, pack: { mite: 36, crawler: 8, stalker: 3 } },
  { name: "Giants", surges: [0, 6, 12, 18], packs: 3, pack: { mite: 80, crawler: 10, stalker: 2, brute: 1 } },
  { name: "The Tide", surges: [0, 2, 11, 18], packs: 4, pack: { mite: 110, crawler: 8, stalker: 2, brute: 1 } },
  { name: "The Swarm", surges: [0, 1, 2, 12, 19], packs: 5, pack: { mite: 170, crawler: 3, stalker: 1, brute: 1 } },
];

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

export const sendWaves = defineSystem(
  "sendWaves",
  "fixedUpdate",
  (context) => {
    const { world, time } = context;
    const match = world.single(Match);
    const { wave, surgesSent, waveTime, calmTime } = world.store(Match);
    const plan = WAVES[wave[match] - 1];
    const calm = world.query(Enemy).length === 0;
    if (surgesSent[match] === plan.surges.length) calmTime[match] += calm ? time.delta : 0;
    else if (waveTime[match] >= plan.surges[surgesSent[match]]) {
      if (surgesSent[match]++ === 0) show(context, HORN);
      spawnSurge(context, plan);
    }
    waveTime[match] += time.delta;
  },
  { when: isPlaying },
);
