import { realpathSync } from "node:fs";
import type { Plugin } from "../../ecs/plugin.ts";
import { liveAssetsOf } from "../../scene/plugin.ts";
import type { RunningApp } from "../running-app.ts";
import { SystemFaults } from "./faults.ts";
import { isGameCode } from "./game-code.ts";
import type { CodeReloader } from "./reloader.ts";

/** Swaps the game's code when it is saved, and keeps the game open when that code throws. */
export function liveCodePlugin(app: RunningApp): Plugin {
  return {
    name: "live code",
    build(host) {
      const entry = process.argv[1] && realpathSync(process.argv[1]);
      if (!entry || !isGameCode(entry)) return;
      let reloader: CodeReloader | undefined;
      const assetReloads = (): number => liveAssetsOf(app.world)?.reloader.reloads ?? 0;
      // A headless run is taken for a script's, which wants an exit code, until somebody saves a file.
      const isWatched = (): boolean =>
        app.settings.headless ? (reloader?.reloads ?? 0) + assetReloads() > 0 : app.time.frame > 0;
      const faults = new SystemFaults(app, isWatched);
      const watch = async (): Promise<void> => {
        const { CodeReloader } = await import("./reloader.ts");
        reloader = host.own(new CodeReloader(app, entry, faults));
      };
      // What a system missed may have been in a model.
      let assetsSeen = 0;
      host.beforeFrame(() => {
        if (assetsSeen !== assetReloads()) faults.clear();
        assetsSeen = assetReloads();
        return undefined;
      });
      // The first frame is not kept waiting while the game's files are read.
      host.beforeFrame(() => (reloader ? reloader.update() : app.time.frame > 0 ? watch() : undefined));
      host.report((report) => {
        report.codeReloads += reloader?.reloads ?? 0;
        report.failedReloads += reloader?.failures ?? 0;
      });
    },
  };
}
