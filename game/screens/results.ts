// The screens that end a wave or a match.
import {
  button,
  column,
  defineResource,
  label,
  row,
  type SystemContext,
  type UiChildren,
  type UiElement,
} from "bunsen";
import { Offer, startMatch, takeUpgrade } from "../flow.ts";
import { isDead } from "../health.ts";
import { Hero } from "../hero.ts";
import { Match, Phase } from "../match.ts";
import { FRESH_START, Progress, savedCheckpoint } from "../progress.ts";
import { levelsOf, UPGRADES, type Upgrade } from "../upgrades.ts";
import { WAVES } from "../waves.ts";
import { figure } from "./hud.ts";
import { caption, GOLD, heading, MIST, ROSE } from "./style.ts";

/** The player is still hammering the fire button as these screens appear, so they take no press while they fade in. */
const FADE_SECONDS = 0.6;
const WIDE = { width: 195 };

/** Real seconds since the phase changed. */
export const PhaseClock = defineResource("PhaseClock", () => ({ seconds: 0 }));

function fadeIn({ world }: SystemContext): { opacity: number; once: (act: () => void) => () => void } {
  const opacity = Math.min(world.resource(PhaseClock).seconds / FADE_SECONDS, 1);
  return { opacity, once: (act) => (opacity < 1 ? () => {} : act) };
}

export function upgradeScreen(context: SystemContext): UiChildren {
  const { world } = context;
  const { opacity, once } = fadeIn(context);
  const { wave } = world.get(world.single(Match), Match);
  const card = (upgrade: Upgrade): UiElement => {
    const { name, amount, effect, color } = UPGRADES[upgrade];
    const face = [
      heading(world, name, 28),
      column(
        {
          width: 116,
          height: 116,
          radius: 58,
          border: 3,
          borderColor: color,
          background: [...color, 0.07],
          justify: "center",
        },
        [label(amount, { size: 32, color, align: "center" })],
      ),
      label(effect, { size: 20, align: "center", height: 56 }),
      label(`Level ${levelsOf(world)[upgrade] + 1}`, { size: 16, color: MIST }),
    ];
    return button(
      face,
      once(() => takeUpgrade(context, upgrade)),
      { id: upgrade, width: 270, padding: [22, 28], gap: 18, radius: 18, align: "center" },
    );
  };
  return [
    column({ id: "upgrade", anchor: "center", align: "center", gap: 30, opacity }, [
      column({}, [heading(world, `Wave ${wave} survived`, 56), caption("Choose a gift for your lantern", 22)]),
      row({ gap: 22 }, world.resource(Offer).map(card)),
      caption(`Next: ${WAVES[wave].name}`),
    ]),
  ];
}

export function endScreen(context: SystemContext): UiChildren {
  const { world } = context;
  const { opacity, once } = fadeIn(context);
  const { score, wave } = world.get(world.single(Match), Match);
  const { highScore } = Progress.get(world);
  const won = Phase.get(world) === "won";
  const checkpoint = savedCheckpoint(world);
  const defeat = isDead(world, world.single(Hero)) ? "You Fell" : "Lights Out";
  return [
    column({ anchor: "top", margin: 52, opacity }, [
      heading(world, won ? "Dawn Breaks" : defeat, 96, won ? GOLD : ROSE),
      caption(won ? "The light held through the night" : `The dark won in wave ${wave} of ${WAVES.length}`, 24),
    ]),
    column({ id: "end", anchor: "bottom", margin: 48, gap: 16, opacity }, [
      column({}, [
        heading(world, figure(score), 56),
        caption(score > 0 && score >= highScore ? "A new high score" : `High score ${figure(highScore)}`),
      ]),
      row({ gap: 14 }, [
        !won &&
          checkpoint?.wave === wave &&
          button(
            `Retry wave ${checkpoint.wave}`,
            once(() => startMatch(context, checkpoint)),
            WIDE,
          ),
        button(
          "New game",
          once(() => startMatch(context, FRESH_START)),
          WIDE,
        ),
        button(
          "Back to title",
          once(() => Phase.set(world, "title")),
          WIDE,
        ),
        button("Quit", once(context.quit), WIDE),
      ]),
    ]),
  ];
}
