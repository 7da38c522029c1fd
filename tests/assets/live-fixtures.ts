import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Assets, createApp, defaults } from "bunsen";
import { startRendering } from "../support/apps.ts";
import { folderWith } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";
import { until } from "../support/until.ts";

/** An app under live editing, with `files` in its assets folder. */
export async function startLive(files, { render = false, plugins = [] } = {}) {
  const root = folderWith(Object.fromEntries(Object.entries(files).map(([name, data]) => [`assets/${name}`, data])));
  const [log, flags] = [recordingLog(), ["--live", "on"]];
  const options = { root, log, maxEntities: 1000, plugins: [defaults({ render: false }), plugins] };
  const app = render
    ? await startRendering({ root, plugins, flags, size: "32x32" })
    : Object.assign(await createApp(options).start(["--headless", ...flags]), { log });
  const path = (name) => join(root, "assets", name);
  const write = (name, data) => (data === undefined ? rmSync(path(name)) : writeFileSync(path(name), data));
  const stepUntil = (what, condition) => until(what, () => app.step(0).then(condition), 20);
  const attempts = () => app.report().assetReloads + app.report().failedReloads;
  /** Writes a file, or with no data deletes it, and waits for the reload to succeed or fail. */
  async function save(name, data) {
    const before = attempts();
    write(name, data);
    await stepUntil(`${name} to reload`, () => attempts() > before);
  }
  return Object.assign(app, { assets: app.world.resource(Assets), path, write, save, stepUntil });
}
