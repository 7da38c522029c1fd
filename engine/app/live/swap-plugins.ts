import type { Plugin } from "../../ecs/plugin.ts";
import type { System } from "../../ecs/system.ts";
import type { AppOptions } from "../app.ts";
import { BuiltPlugin, checkPlugin, systemsPlugin } from "../built-plugin.ts";
import type { RunningApp } from "../running-app.ts";
import { gameFileOf } from "./game-code.ts";

/** What the game's code says now. */
export interface NewCode {
  options: AppOptions;
  /** By name, those that its modules declared as they loaded. */
  systems: ReadonlyMap<string, System>;
  /** Whether a file's old code is on its way out. */
  isReplaced(file: string): boolean;
}

const FIXED_OPTIONS = ["title", "root", "size", "ticksPerSecond", "maxEntities"] as const;
const NOT_REPEATABLE = Symbol("The plugin does more than add systems.");

/** Options as text. A component counts by its name, since its fields can change live. */
const spell = (value: unknown): string | undefined =>
  JSON.stringify(value, (_, each) => (typeof each === "function" ? ("schema" in each ? each.name : `${each}`) : each));

/**
 * Works out the app's plugins for new code, and changes nothing. A plugin that only adds systems is built again. One
 * that used the world or owns something is not, since it would do that twice. `needsRestart` is told what is left out.
 */
export async function planPlugins(
  app: RunningApp,
  before: AppOptions,
  code: NewCode,
  needsRestart: (why: string) => void,
): Promise<BuiltPlugin[]> {
  for (const name of FIXED_OPTIONS) {
    if (spell(before[name]) !== spell(code.options[name])) needsRestart(`The app's ${name} is set when it starts.`);
  }

  async function buildAgain(plugin: Plugin): Promise<BuiltPlugin | undefined> {
    const built = new BuiltPlugin(plugin);
    try {
      await built.build(app.host, () => {
        throw NOT_REPEATABLE;
      });
      return built;
    } catch (error) {
      if (error !== NOT_REPEATABLE) throw error;
      needsRestart(
        `Plugin "${plugin.name}" now uses the world or owns something as it is built, which is at the start.`,
      );
      return undefined;
    }
  }

  function keep(old: BuiltPlugin, { name, options, build }: Plugin): BuiltPlugin {
    if (spell(options) !== spell(old.plugin.options))
      needsRestart(`The options of plugin "${name}" are read at the start.`);
    const why = `Plugin "${name}" uses the world as it is built, so it is not built again`;
    const remedy = "Move that to a startup system.";
    if (`${build}` !== `${old.plugin.build}`) needsRestart(`${why}. ${remedy}`);
    return old.withSystems((system) => {
      const file = gameFileOf(system);
      if (!file || !code.isReplaced(file)) return system;
      if (!code.systems.has(system.name)) needsRestart(`${why}, and "${system.name}" keeps its old code. ${remedy}`);
      return code.systems.get(system.name) ?? system;
    });
  }

  const { plugins = [], systems = [] } = code.options;
  const unmatched = app.built.slice(0, -1).filter(({ plugin }) => !app.tools.includes(plugin));
  const places = new Map(unmatched.map((old, place) => [old, place]));
  const planned: (BuiltPlugin | undefined)[] = [];
  for (const plugin of plugins.flat().map(checkPlugin)) {
    const index = unmatched.findIndex((old) => old.plugin.name === plugin.name);
    const [old] = index < 0 ? [] : unmatched.splice(index, 1);
    const isTheEngines = old?.systems.length && !old.systems.some(gameFileOf);
    const rebuilt = old?.changedApp || isTheEngines ? undefined : await buildAgain(plugin);
    planned.push(rebuilt ?? (old && keep(old, plugin)));
  }
  for (const old of unmatched.filter(({ changedApp }) => changedApp)) {
    needsRestart(`Plugin "${old.plugin.name}" cannot be taken out of a running game.`);
    planned.splice(places.get(old) as number, 0, old);
  }
  planned.push(
    ...app.built.filter(({ plugin }) => app.tools.includes(plugin)),
    await buildAgain(systemsPlugin(systems)),
  );
  return planned.filter((built) => built !== undefined);
}
