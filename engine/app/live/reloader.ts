import { statSync } from "node:fs";
import { BunsenError } from "../../base/errors.ts";
import { FileWatcher } from "../../base/file-watcher.ts";
import { listenToDefinitions } from "../../ecs/definitions.ts";
import type { System } from "../../ecs/system.ts";
import type { AppOptions } from "../app.ts";
import type { RunningApp } from "../running-app.ts";
import { updateClasses } from "./classes.ts";
import type { SystemFaults } from "./faults.ts";
import { describeFault, shortPath } from "./game-code.ts";
import { receiveNextApp } from "./hand-over.ts";
import { describeImportError } from "./import-errors.ts";
import { changedModules, type ModuleGraph, scanModules, withImporters } from "./module-graph.ts";
import { ModuleVersions } from "./module-versions.ts";
import { NewDefinitions } from "./new-definitions.ts";
import { planPlugins } from "./swap-plugins.ts";

/** For the main script to reach `run`. Frames wait meanwhile. */
const LOAD_SECONDS = 10;
/** For one that has ended to do so from a function that it did not await. */
const GRACE_SECONDS = 1;

const isStartup = ({ stage }: System): boolean => stage === "startup";

/** Watches the game's code. After a save it loads what changed, up to the main script, and swaps the systems. */
export class CodeReloader implements Disposable {
  reloads = 0;
  failures = 0;
  #saved = false;
  /** The files as they were for the code that is running. */
  #running: ModuleGraph;
  #versions: ModuleVersions | undefined;
  #warnings = new Set<string>();
  /** The startup systems that have run, with their text. */
  readonly #started: Map<string, string>;
  readonly #watcher = new FileWatcher(() => {
    this.#saved = true;
  });

  constructor(
    private readonly app: RunningApp,
    private readonly entry: string,
    private readonly faults: SystemFaults,
  ) {
    this.#started = new Map(this.#startupSystems().map(({ name, run }) => [name, `${run}`]));
    // Bun read the files a moment ago, so one that is newer than the process may not be what runs.
    const isNew = (path: string): boolean =>
      (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > performance.timeOrigin;
    const graph = [...scanModules(entry)];
    this.#running = new Map(
      graph.map(([path, module]) => [path, isNew(path) ? { ...module, fingerprint: "" } : module]),
    );
    this.#watch(this.#running);
  }

  /** Reloads if anything has been saved. It is called between frames, and never rejects. */
  update(): Promise<void> | undefined {
    if (!this.#saved) return undefined;
    this.#saved = false;
    const graph = scanModules(this.entry);
    this.#watch(graph);
    return this.#reload(graph).catch((error) => {
      this.failures++;
      // So that the terminal answers each save, even with the same message.
      this.app.problems.clear(this);
      this.app.problems.report(this, describeImportError(error, graph) ?? describeFault(error));
    });
  }

  [Symbol.dispose](): void {
    this.#watcher[Symbol.dispose]();
  }

  #watch(graph: ModuleGraph): void {
    this.#watcher.track(graph.entries().map(([path, { fingerprint }]) => [path, fingerprint]));
  }

  #startupSystems(): System[] {
    return this.app.built.flatMap(({ systems }) => systems.filter(isStartup));
  }

  async #reload(graph: ModuleGraph): Promise<void> {
    const { app, entry } = this;
    const start = performance.now();
    const before = this.#running;
    const changed = changedModules(before, graph);
    const stale = withImporters(graph, [entry, ...changed]);
    const isReplaced = (file: string): boolean => stale.has(file) || !graph.has(file);
    const warnings = new Set<string>();
    const needsRestart = (why: string): void => void warnings.add(`${why} Restart the game to see this change.`);

    this.#versions ??= new ModuleVersions();
    const versions = this.#versions;
    const exportsOf = (path: string): Record<string, unknown> => require.cache[versions.nameOf(path)]?.exports ?? {};
    const oldExports = new Map(stale.values().map((path) => [path, exportsOf(path)]));
    using renewal = versions.renew(stale);
    using definitions = new NewDefinitions(isReplaced);
    const options = await describeApp(versions.nameOf(entry), definitions);
    const code = { options, systems: new Map(definitions.systems), isReplaced };
    const built = await planPlugins(app, app.blueprint, code, needsRestart);
    const oldStartup = this.#startupSystems();
    app.schedule.replace(built.flatMap(({ systems }) => systems));

    // From here on the new code is in.
    app.built = built;
    renewal.keep();
    this.#running = graph;
    this.reloads++;
    app.problems.clear(this);
    this.faults.clear();
    definitions.apply(app.world, (warning) => warnings.add(warning));
    for (const [path, old] of oldExports) {
      for (const name of updateClasses(app.world, old, exportsOf(path))) {
        if (changed.includes(path))
          needsRestart(`Objects of class ${name} keep its old code: it has #private members.`);
      }
      for (const [, name] of graph.get(path)?.source.matchAll(/^(?:export )?(?:let|var) ([\w$]+)/gm) ?? []) {
        warnings.add(`${shortPath(path)}: "${name}" starts again when the file is reloaded. Keep it in a resource.`);
      }
    }
    await this.#runNewStartup(oldStartup, needsRestart);
    for (const plugin of options.plugins?.flat() ?? []) plugin.reload?.(app.world);
    for (const probe of app.probes) probe.afterReload?.();

    const { log } = app.host;
    const milliseconds = Math.round(performance.now() - start);
    log.info(`Reloaded ${changed.map(shortPath).join(", ") || "the code as it was"} in ${milliseconds} ms.`);
    for (const warning of warnings.difference(this.#warnings)) log.warn(warning);
    this.#warnings = warnings;
  }

  /** A startup system runs once in a game's life, so a new one runs now, unless it may be an old one renamed. */
  async #runNewStartup(before: readonly System[], needsRestart: (why: string) => void): Promise<void> {
    const after = this.#startupSystems();
    const gone = before.find((old) => !after.some(({ name }) => name === old.name));
    for (const { name, run } of after) {
      if (gone && !this.#started.has(name)) this.#started.set(name, "");
      if ((this.#started.get(name) ?? `${run}`) !== `${run}`)
        needsRestart(`Startup system "${name}" does not run again.`);
    }
    const { schedule } = this.app;
    await schedule.runStartup(({ name }) => !this.#started.has(name));
    for (const system of after)
      if (!schedule.skipped.has(system)) this.#started.getOrInsert(system.name, `${system.run}`);
  }
}

/** Runs the main script as far as its call of `run`. */
async function describeApp(script: string, definitions: NewDefinitions): Promise<AppOptions> {
  const { promise, resolve, reject } = Promise.withResolvers<AppOptions>();
  using cleanup = new DisposableStack();
  cleanup.use(listenToDefinitions(definitions));
  cleanup.use(receiveNextApp(resolve));
  const giveUp = (): void => reject(new BunsenError(`${shortPath(script.split("?")[0])} does not come to run an app.`));
  const giveUpIn = (seconds: number): void =>
    void (cleanup.disposed || cleanup.adopt(setTimeout(giveUp, seconds * 1000), clearTimeout));
  giveUpIn(LOAD_SECONDS);
  import(script).then(() => giveUpIn(GRACE_SECONDS), reject);
  return await promise;
}
