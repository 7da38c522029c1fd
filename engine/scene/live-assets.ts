import type { Assets } from "../assets/assets.ts";
import { LiveAssets } from "../assets/live/live-assets.ts";
import { AssetReloader } from "../assets/live/reloader.ts";
import type { PluginHost } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { modelFollower } from "./model-follower.ts";

/** Watches all that is loaded from now on. What was saved takes effect as a frame begins. */
export function reloadAssets(app: PluginHost, assets: Assets): void {
  const reloader = app.own(new AssetReloader(app.log, app.problems));
  const live = new LiveAssets(assets, reloader, app.log);
  assets.live = live;
  live.followers.push(modelFollower(app.world, app.log));
  app.addSystems(defineSystem("assets.reload", "input", () => live.update()));
  app.report((report) => {
    report.assetReloads += reloader.reloads;
    report.failedReloads += reloader.failures;
  });
}
