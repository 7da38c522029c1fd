import {
  bar,
  column,
  Input,
  label,
  row,
  type SystemContext,
  type UiChildren,
  type UiElement,
  type Vec3,
  type World,
} from "bunsen";
import { Beacon } from "../beacon.ts";
import { Enemy } from "../enemies.ts";
import { LOW_SHARE } from "../gauges.ts";
import { healthShare } from "../health.ts";
import { DASHING, Hero } from "../hero.ts";
import { Match } from "../match.ts";
import { Progress } from "../progress.ts";
import { WAVES } from "../waves.ts";
import { CYAN, caption, GLASS, GOLD, GREEN, heading, hint, MIST, ROSE } from "./style.ts";

const MARGIN = 22;
/** Seconds into a wave at which its name has gone, and in the first wave the hints. */
const SHOWN_UNTIL = { banner: 1.8, hints: 14 };

const FIGURES = new Intl.NumberFormat("en");

export const figure = (number: number): string => FIGURES.format(number);

function gauge(name: string, share: number, color: Vec3, height: number): UiElement {
  return row({ gap: 10 }, [
    label(name, { size: 15, color: MIST, width: 58, shadow: true }),
    bar(share, { width: 170, height, color }),
  ]);
}

function gauges(world: World): UiElement {
  const hero = world.single(Hero);
  const health = (name: string, share: number, color: Vec3) => gauge(name, share, share < LOW_SHARE ? ROSE : color, 13);
  const charge = Math.min(world.get(hero, Hero).sinceDash / DASHING.recharge, 1);
  return column({ anchor: "topLeft", margin: MARGIN, gap: 3 }, [
    health("Beacon", healthShare(world, world.single(Beacon)), GOLD),
    health("Keeper", healthShare(world, hero), GREEN),
    gauge("Dash", charge, charge < 1 ? MIST : CYAN, 7),
  ]);
}

/** They name the buttons of whatever the player last used. */
export function controlHints(world: World, opacity: number = 1): UiElement {
  const input = world.resource(Input);
  const onPad = input.device === "gamepad";
  const keys = ["moveUp", "moveLeft", "moveDown", "moveRight"].map((action) => input.label(action));
  return row({ anchor: "bottom", margin: MARGIN, gap: 24, opacity }, [
    hint(onPad ? "Left Stick" : keys.join(" "), "Move"),
    hint(onPad ? "Right Stick" : "Mouse", "Aim"),
    hint(input.label("fire"), "Fire"),
    hint(input.label("dash"), "Dash"),
    hint(input.label("pause"), "Pause"),
  ]);
}

export function hud({ world }: SystemContext): UiChildren {
  const { score, wave, waveTime } = world.get(world.single(Match), Match);
  const enemies = world.query(Enemy).length;
  const fade = (until: number): number => Math.min(until - waveTime, 1);
  return [
    gauges(world),
    column({ anchor: "top", margin: MARGIN - 8, width: 200, padding: 8, radius: 12, background: GLASS }, [
      heading(world, `Wave ${wave} of ${WAVES.length}`, 24, MIST),
      enemies > 0 && caption(`${figure(enemies)} in the dark`, 16, CYAN),
    ]),
    column({ anchor: "topRight", margin: MARGIN - 4, align: "end" }, [
      heading(world, figure(score), 38),
      caption(`Best ${figure(Math.max(Progress.get(world).highScore, score))}`, 15),
    ]),
    waveTime < SHOWN_UNTIL.banner &&
      column({ anchor: "top", margin: 110, opacity: fade(SHOWN_UNTIL.banner) }, [
        heading(world, WAVES[wave - 1].name, 64),
      ]),
    wave === 1 && waveTime < SHOWN_UNTIL.hints && controlHints(world, fade(SHOWN_UNTIL.hints)),
  ];
}
