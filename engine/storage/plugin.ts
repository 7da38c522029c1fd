import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { checkOptions } from "../base/options.ts";
import { dataFolder } from "../base/user-folders.ts";
import { writeAtomically } from "../base/write-file.ts";
import type { AnyComponent, Component } from "../ecs/component.ts";
import type { Plugin, PluginHost } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { Lifetime, Timer } from "../ecs/timers.ts";
import {
  Camera,
  DirectionalLight,
  MeshInstance,
  Parent,
  PointLight,
  SpotLight,
  Static,
  Transform,
} from "../scene/components.ts";
import { Persistent } from "./capture.ts";
import { DataFolder } from "./data-folder.ts";
import { Saves } from "./saves.ts";
import { SettingsFiles } from "./settings.ts";

/** What `storagePlugin` takes. */
export interface StorageOptions {
  /** The components that saves hold, beyond those of the scene and timers. */
  components?: readonly AnyComponent[];
  /** Names the data folder. Default: the app's title. */
  name?: string;
  /** The data folder itself, in place of the user's or `BUNSEN_DATA`. */
  folder?: string;
}

const LIGHTS = [DirectionalLight, PointLight, SpotLight];
const BUILT_IN = [Transform, Parent, Static, MeshInstance, Camera, ...LIGHTS, Timer, Lifetime, Persistent];

/** A slider that is dragged must not write in every frame. */
const SECONDS_BETWEEN_WRITES = 0.5;

/** Provides `Saves`, and keeps the values of `defineSettings`, in the user's data folder. */
export function storagePlugin(options: StorageOptions = {}): Plugin {
  checkOptions("storagePlugin", options, ["components", "name", "folder"]);
  const { components = [] } = options;
  if (!Array.isArray(components) || !components.every((each) => each?.schema))
    throw new TypeError("storagePlugin takes a list of components, without values: { components: [Player, Enemy] }.");
  const saved = [...new Set([...BUILT_IN, ...components])] as Component[];
  return {
    name: "storage",
    options,
    build(app) {
      const { world, log } = app;
      const folder = chooseFolder(app, options);
      const saves = world.provide(Saves, new Saves(world, folder, saved, log));
      const settings = world.provide(SettingsFiles, app.own(new SettingsFiles(folder, log)));
      app.beforeFrame(() => saves.settled());
      let waited = 0;
      app.addSystems(
        defineSystem("storage.writeSettings", "postUpdate", ({ time }) => {
          waited += time.realDelta;
          if (waited < SECONDS_BETWEEN_WRITES) return;
          waited = 0;
          settings.write();
        }),
      );
    },
  };
}

/** A headless run must be reproducible, and must not overwrite a player's files, so it gets a folder that ends with it. */
function chooseFolder(app: PluginHost, { folder, name = app.settings.title }: StorageOptions): DataFolder {
  const { replay, headless } = app.settings;
  if (replay?.mode === "play") {
    const copy = temporaryFolder(app);
    for (const [file, bytes] of replay.files) if (bytes) writeAtomically(join(copy, file), bytes);
    return new DataFolder(copy);
  }
  const usual = (): string => (headless && !process.env.BUNSEN_DATA ? temporaryFolder(app) : dataFolder(name));
  return new DataFolder(resolve(app.settings.dataFolder ?? folder ?? usual()), replay?.files);
}

function temporaryFolder(app: PluginHost): string {
  const folder = join(tmpdir(), `bunsen-data-${crypto.randomUUID()}`);
  app.own({ [Symbol.dispose]: () => rmSync(folder, { recursive: true, force: true }) });
  return folder;
}
