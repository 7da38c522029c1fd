import { join } from "node:path";
import { Assets } from "../assets/assets.ts";
import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { Input } from "../input/input.ts";
import { CustomPasses } from "../render/custom-passes.ts";
import { Display } from "../scene/display.ts";
import { checked, positive } from "./rules.ts";
import type { Theme } from "./theme.ts";
import { Ui } from "./ui.ts";

/** What `uiPlugin` takes. */
export interface UiOptions {
  /** How many units high the screen is. Default: 720. */
  referenceHeight?: number;
  /** Changes to the default theme. */
  theme?: Partial<Theme>;
}

/** Provides `Ui`. It goes after `defaults()`, and without a renderer does all but draw. */
export function uiPlugin(options: UiOptions = {}): Plugin {
  const { referenceHeight = 720, theme = {} } = checked("uiPlugin", options, {
    referenceHeight: positive,
    theme: ["an object", (value) => typeof value === "object"],
  });
  return {
    name: "ui",
    options,
    async build(app) {
      // Loaded here, so that a game with no UI does not wait for them.
      const [{ Interaction }, { overlayPass }, { Typesetter }] = await Promise.all([
        import("./interaction.ts"),
        import("./overlay-pass.ts"),
        import("./text/typesetter.ts"),
      ]);
      const { world } = app;
      const interaction = new Interaction(world.resource(Input));
      const [assets, display] = [world.resource(Assets), world.resource(Display)];
      const typesetter = await Typesetter.create();
      const folder = join(app.settings.root, "assets");
      const ui = world.provide(
        Ui,
        new Ui({ typesetter, interaction, assets, display, folder, referenceHeight }, theme),
      );
      if (world.hasResource(CustomPasses))
        world.resource(CustomPasses).add(overlayPass(typesetter, app.log, () => ui.picture));
      app.addSystems(
        defineSystem("ui.interact", "input", ({ time }) => interaction.update(time.realDelta, ui.scale)),
        defineSystem("ui.begin", "update", () => {
          ui.open = true;
        }),
        defineSystem("ui.layOut", "render", () => ui.finish()),
      );
    },
  };
}
