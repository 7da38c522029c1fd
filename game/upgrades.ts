import { defineComponent, type Random, srgb, u8, type Values, type Vec3, type World } from "bunsen";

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

export const NO_UPGRADES: Levels = { fan: 0, haste: 0, pierce: 0, heat: 0, comet: 0, heart: 0 };

export const UPGRADES: Record<Upgrade, { name: string; amount: string; effect: string; color: Vec3 }> = {
  fan: { name: "Wide Fan", amount: "+2", effect: "More shots in every volley", color: srgb(0xffc050) },
  haste: { name: "Quick Wick", amount: "+33%", effect: "The lantern fires faster", color: srgb(0x68dcff) },
  pierce: { name: "Sunbeam", amount: "+2", effect: "Shots burn through more enemies", color: srgb(0xc8a0ff) },
  heat: { name: "White Heat", amount: "+1", effect: "Every shot does more damage", color: srgb(0xff7890) },
  comet: { name: "Comet", amount: "+4 m", effect: "Your dash ends in a ring of fire", color: srgb(0xff9048) },
  heart: { name: "Stout Heart", amount: "+4", effect: "More health, and a faster stride", color: srgb(0x9cf078) },
};

/** The best first. */
export const RANKING: readonly Upgrade[] = ["pierce", "fan", "haste", "heat", "comet", "heart"];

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
    cometRadius: 4 * comet,
    health: 10 + 4 * heart,
    speed: 7.5 + heart,
  };
}

export function levelsOf(world: World): Levels {
  return world.get(world.single(Upgrades), Upgrades);
}

/** What a player might have by the start of a wave. */
export function usualLevels(wave: number): Levels {
  return { ...NO_UPGRADES, ...Object.fromEntries(RANKING.slice(0, wave - 1).map((upgrade) => [upgrade, 1])) };
}

export function drawUpgrades(random: Random): Upgrade[] {
  const deck = Object.keys(UPGRADES) as Upgrade[];
  return Array.from({ length: OFFERED }, () => deck.splice(random.integer(0, deck.length - 1), 1)[0]);
}
