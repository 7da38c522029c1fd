import { button, column, row, type SystemContext, type UiChildren } from "bunsen";
import { startMatch } from "../flow.ts";
import { Menu } from "../match.ts";
import { FRESH_START, Progress, savedCheckpoint } from "../progress.ts";
import { controlHints, figure } from "./hud.ts";
import { caption, GOLD, heading } from "./style.ts";

const WIDE = { width: 170 };

export function title(context: SystemContext): UiChildren {
  const { world } = context;
  const checkpoint = savedCheckpoint(world);
  const { highScore } = Progress.get(world);
  return [
    column({ anchor: "top", margin: 36 }, [
      heading(world, "Last Light", 112),
      caption("Keep the beacon burning until dawn", 24),
    ]),
    column({ id: "title", anchor: "bottom", margin: 82, gap: 14 }, [
      highScore > 0 && caption(`High score ${figure(highScore)}`, 20, GOLD),
      row({ gap: 14 }, [
        checkpoint && button(`Continue wave ${checkpoint.wave}`, () => startMatch(context, checkpoint), { width: 220 }),
        button("New game", () => startMatch(context, FRESH_START), WIDE),
        button("Settings", () => Menu.set(world, "settings"), WIDE),
        button("Quit", context.quit, WIDE),
      ]),
    ]),
    controlHints(world),
  ];
}
