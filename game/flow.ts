// From the title to a match, through its waves to its end, and round again.
import { Display, defineResource, defineSystem, Input, Particles, type SystemContext, Transform } from "bunsen";
import { Beacon, spawnBeacon } from "./beacon.ts";
import { stackCrates } from "./crates.ts";
import { GIFT, RUIN, show, TRIUMPH } from "./effects.ts";
import { pointOf } from "./floor.ts";
import { Health, heal, isDead } from "./health.ts";
import { Hero, spawnHero } from "./hero.ts";
import { InMatch, isPlaying, Match, Menu, Phase, powersOf } from "./match.ts";
import { type Checkpoint, FRESH_START } from "./progress.ts";
import { drawUpgrades, levelsOf, type Upgrade, Upgrades } from "./upgrades.ts";
import { spawnProwlers, WAVES } from "./waves.ts";

/** From the last enemy's death to the end of its wave. */
const CALM_SECONDS = 1.2;
/** From the choice of an upgrade to the next wave. */
const REST_SECONDS = 2.5;
/** The share of full health that the hero and the beacon get back after a wave. */
const REST_HEALING = 0.5;
/** Where the hero stands on the title screen, clear of the beacon. */
const TITLE_POSITION = [-3.6, 0, 4];

/** The upgrades to choose from. */
export const Offer = defineResource<Upgrade[]>("Offer");

function setStage({ world }: SystemContext, { wave, score, levels }: Checkpoint): void {
  for (const entity of world.query(InMatch)) world.despawn(entity);
  // Queries would go on finding the old match until this system returns.
  world.flush();
  world.resource(Particles).clear();
  world.spawn(Match({ wave, score }), Upgrades(levels), InMatch);
  spawnBeacon(world);
  spawnHero(world);
  stackCrates(world);
  Menu.set(world, "none");
}

export const openTitle = defineSystem("openTitle", Phase.enter("title"), (context) => {
  setStage(context, FRESH_START);
  context.world.set(context.world.single(Hero), Transform, { position: TITLE_POSITION });
  spawnProwlers(context);
});

export function startMatch(context: SystemContext, checkpoint: Checkpoint): void {
  setStage(context, checkpoint);
  Phase.set(context.world, "playing");
}

export const judge = defineSystem(
  "judge",
  "fixedUpdate",
  (context) => {
    const { world, random } = context;
    const { wave, calmTime } = world.get(world.single(Match), Match);
    const fallen = [world.single(Beacon), world.single(Hero)].find((entity) => isDead(world, entity));
    if (fallen !== undefined) {
      Phase.set(world, "lost");
      show(context, RUIN, pointOf(world, fallen));
    } else if (calmTime >= CALM_SECONDS && wave === WAVES.length) {
      Phase.set(world, "won");
      show(context, TRIUMPH);
    } else if (calmTime >= CALM_SECONDS) {
      Phase.set(world, "upgrade");
      world.provide(Offer, drawUpgrades(random));
    }
  },
  { when: isPlaying },
);

/** Goes on to the next wave. */
export function takeUpgrade(context: SystemContext, upgrade: Upgrade): void {
  const { world } = context;
  const [match, hero] = [world.single(Match), world.single(Hero)];
  world.set(match, Upgrades, { [upgrade]: levelsOf(world)[upgrade] + 1 });
  world.set(match, Match, {
    wave: world.get(match, Match).wave + 1,
    surgesSent: 0,
    waveTime: -REST_SECONDS,
    calmTime: 0,
  });
  world.set(hero, Health, { full: powersOf(world).health });
  for (const survivor of [hero, world.single(Beacon)]) heal(world, survivor, REST_HEALING);
  show(context, GIFT, pointOf(world, hero));
  Phase.set(world, "playing");
}

export const togglePause = defineSystem(
  "togglePause",
  "input",
  ({ world }) => {
    if (!world.resource(Input).wasPressed("pause")) return;
    Menu.set(world, Menu.get(world) === "pause" ? "none" : "pause");
  },
  { when: isPlaying },
);

/** When the player goes to another window, or loses the gamepad. */
export const pauseWhenAway = defineSystem(
  "pauseWhenAway",
  "input",
  ({ world }) => {
    const { events } = world.resource(Display);
    const away = events.some((event) => event.type === "padRemoved" || (event.type === "focus" && !event.focused));
    if (away && Menu.get(world) === "none") Menu.set(world, "pause");
  },
  { when: isPlaying },
);

const setPaused =
  (paused: boolean) =>
  ({ time }: SystemContext): void => {
    time.paused = paused;
  };

/** The world stands still under the pause menu and the upgrade cards. */
export const holdClock = [
  defineSystem("stopForMenu", Menu.enter("pause"), setPaused(true)),
  defineSystem("startAfterMenu", Menu.enter("none"), setPaused(false)),
  defineSystem("stopForUpgrade", Phase.enter("upgrade"), setPaused(true)),
  defineSystem("startAfterUpgrade", Phase.exit("upgrade"), setPaused(false)),
];
