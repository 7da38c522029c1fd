import type { Report } from "../base/settings.ts";
import type { Plugin, PluginHost } from "../ecs/plugin.ts";
import type { System } from "../ecs/system.ts";

/** A plugin, with what it has added to an app. */
export class BuiltPlugin {
  systems: System[] = [];
  readonly preparations: (() => Promise<unknown> | undefined)[] = [];
  readonly reporters: ((report: Report) => void)[] = [];
  /** Whether building it did more than fill those lists. If not, building it again has no other effect. */
  changedApp = false;

  constructor(readonly plugin: Plugin) {}

  /** The same, with each of its systems exchanged. */
  withSystems(exchange: (system: System) => System): BuiltPlugin {
    return Object.assign(new BuiltPlugin(this.plugin), this, { systems: this.systems.map(exchange) });
  }

  /** `beforeChange` is called when the plugin, while it is built, reaches for anything but the lists. It may throw. */
  async build(app: Omit<PluginHost, "beforeFrame" | "report">, beforeChange?: () => void): Promise<void> {
    let building = true;
    const change = <Value>(value: Value): Value => {
      if (building) beforeChange?.();
      this.changedApp ||= building;
      return value;
    };
    await this.plugin.build({
      ...app,
      get world() {
        return change(app.world);
      },
      own: (object) => app.own(change(object)),
      setOutput: (output) => app.setOutput(change(output)),
      addSystems: (...systems) => {
        if (!building) app.addSystems(...systems);
        this.systems.push(...systems);
      },
      beforeFrame: (prepare) => void this.preparations.push(prepare),
      report: (fill) => void this.reporters.push(fill),
    });
    building = false;
  }
}

export function checkPlugin(plugin: Plugin): Plugin {
  if (typeof plugin === "function") throw new TypeError(`Call it to make the plugin: ${(plugin as Plugin).name}().`);
  return plugin;
}

/** Stands for the `systems` of an app's options, which come after those of every plugin. */
export function systemsPlugin(systems: readonly System[]): Plugin {
  return { name: "(systems)", build: (app) => app.addSystems(...systems) };
}
