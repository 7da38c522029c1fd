import { defineComponent, type Random, u8, type Values, type World } from "bunsen";

/** How many times each upgrade has been taken. It is on the match. */
export const Upgrades = defineComponent("Upgrades", {
  fan: u8(),
  haste: u8(),
  pierce: u8(),
  heat: u8(),
  comet: u8(),
  heart: u8(),
});

export type Levels = Values<typeof Upgrades.schema>;
export type Upgrade = keyof Levels;

export const UPGRADES: Record<Upgrade, { name: string; effect: string }> = {
  fan: { name: "Wide Fan", effect: "Two more shots in every volley" },
  haste: { name: "Quick Wick", effect: "Fire a third faster" },
  pierce: { name: "Sunbeam", effect: "Shots burn through two more enemies" },
  heat: { name: "White Heat", effect: "Shots do one more damage" },
  comet: { name: "Comet", effect: "Your dash ends in a ring of fire" },
  heart: { name: "Stout Heart", effect: "Four more health, and a faster stride" },
};

const OFFERED = 3;

/** What the hero can do. */
export interface Powers {
  shots: number;
  reloadSeconds: number;
  /** How many enemies a shot can kill and fly on. */
  pierce: number;
  damage: number;
  /** Of the shockwave at the end of a dash, in metres. */
  cometRadius: number;
  health: number;
  /** Metres a second. */
  speed: number;
}

/** The lantern gains a shot with each wave, whatever is chosen. */
export function powersAt(wave: number, { fan, haste, pierce, heat, comet, heart }: Levels): Powers {
  return {
    shots: 2 + wave + 2 * fan,
    reloadSeconds: 0.14 * 0.75 ** haste,
    pierce: 1 + 2 * pierce,
    damage: 1 + heat,
    cometRadius: comet === 0 ? 0 : 3 + 1.5 * comet,
    health: 10 + 4 * heart,
    speed: 7.5 + heart,
  };
}

export function levelsOf(world: World): Levels {
  return world.get(world.single(Upgrades), Upgrades);
}

export function drawUpgrades(random: Random): Upgrade[] {
  const deck = Object.keys(UPGRADES) as Upgrade[];
  return Array.from({ length: OFFERED }, () => deck.splice(random.integer(0, deck.length - 1), 1)[0]);
}
