import { defineResource, defineSystem, type Entity, srgb } from "bunsen";
import { type Line, spawnLine } from "./lettering.ts";
import { type Status, statusOf } from "./status.ts";
import { WAVES } from "./waves.ts";

const GOLD = srgb(0xffd060);
const WHITE = srgb(0xffffff);
const BLUE = srgb(0xb0d4ff);
const PINK = srgb(0xff5c8c);

const HEADLINE = { y: 0.7, height: 0.21, color: GOLD };
const SUBTITLE = { y: 0.48, height: 0.055, color: WHITE };
const PROMPT = { y: -0.72, height: 0.075, color: WHITE };
const FOOTER = { y: -0.88, height: 0.042, color: BLUE };
const SCORE = { y: 0.9, height: 0.075, color: GOLD };
const WAVE = { y: 0.795, height: 0.042, color: BLUE };
const NOTICE = { y: 0.55, height: 0.13, color: WHITE };

const CONTROLS = "WASD MOVE    MOUSE AIM    CLICK FIRE";
/** The controls stay on the screen until the player has scored this much. */
const NOVICE_SCORE = 100;

function linesFor({ outcome, score, wave, resting, playerHealth }: Status): Line[] {
  const progress = `WAVE ${wave}/${WAVES.length}`;
  switch (outcome) {
    case "title":
      return [
        { ...HEADLINE, text: "LAST LIGHT" },
        { ...SUBTITLE, text: "KEEP THE BEACON BURNING" },
        { ...PROMPT, text: "PRESS ENTER" },
        { ...FOOTER, text: CONTROLS },
      ];
    case "playing":
      return [
        { ...SCORE, text: String(score) },
        resting ? { ...NOTICE, text: progress } : { ...WAVE, text: progress },
        ...(score < NOVICE_SCORE ? [{ ...FOOTER, text: CONTROLS }] : []),
      ];
    case "won":
      return [
        { ...HEADLINE, text: "VICTORY" },
        { ...SUBTITLE, text: `THE LIGHT HOLDS    SCORE ${score}` },
        { ...PROMPT, text: "PRESS R TO PLAY AGAIN" },
      ];
    case "lost":
      return [
        { ...HEADLINE, text: playerHealth === 0 ? "YOU FELL" : "LIGHTS OUT", color: PINK },
        { ...SUBTITLE, text: `${progress}    SCORE ${score}` },
        { ...PROMPT, text: "PRESS R TO TRY AGAIN" },
      ];
  }
}

/** The lines on the screen, by all that describes them, so that only one that changes is made again. */
const ShownLines = defineResource("ShownLines", () => new Map<string, Entity>());

export const showHud = defineSystem("showHud", "fixedUpdate", ({ world }) => {
  const shown = world.resource(ShownLines);
  const wanted = new Map(linesFor(statusOf(world)).map((line) => [JSON.stringify(line), line]));
  for (const [key, entity] of shown) {
    if (wanted.has(key)) continue;
    world.despawn(entity);
    shown.delete(key);
  }
  for (const [key, line] of wanted) if (!shown.has(key)) shown.set(key, spawnLine(world, line));
});
