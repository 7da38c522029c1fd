import { existsSync, readdirSync, rmSync } from "node:fs";
import { Assets } from "../assets/assets.ts";
import { BunsenError, fileErrorCause, messageOf } from "../base/errors.ts";
import type { Log } from "../base/log.ts";
import { checkOptions } from "../base/options.ts";
import type { Component } from "../ecs/component.ts";
import type { Entity } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { loadAssets, NodeKeys } from "./asset-references.ts";
import { captureWorld, Persistent } from "./capture.ts";
import { checkFileName, isFileName, keepIfUnsound } from "./data-file.ts";
import type { DataFolder } from "./data-folder.ts";
import { restoreWorld } from "./restore.ts";
import { FORMAT, readSave, writeSave } from "./save-format.ts";

/** What `Saves.load` takes. */
export interface LoadSaveOptions {
  /** Despawns the `Persistent` entities that were there, once the load has succeeded. */
  replace?: boolean;
}

const EXTENSION = ".save";

/** Saved games, each in a named slot. */
export class Saves {
  readonly #loads = new Set<Promise<unknown>>();
  readonly #reported = new Set<string>();

  /** @internal */
  constructor(
    private readonly world: World,
    private readonly files: DataFolder,
    private readonly components: readonly Component[],
    private readonly log: Log,
  ) {}

  /** The game's data folder. It is made by the first write. */
  get folder(): string {
    return this.files.path;
  }

  /** Writes the `Persistent` entities, at once. If that fails it throws, and the slot's earlier save is whole. */
  save(slot: string): void {
    const path = this.files.toReplace(fileNameOf(slot));
    const saved = captureWorld(this.world, this.components);
    keepIfUnsound(path, () => readSave(path), this.log);
    writeSave(path, saved);
  }

  /** Spawns a save before the next frame, and gives its `Persistent` entities. If it rejects, the world is as it was. */
  load(slot: string, options: LoadSaveOptions = {}): Promise<Entity[]> {
    checkOptions("load", options, ["replace"]);
    const loading = this.#load(this.#path(slot), options);
    this.#loads.add(loading);
    return loading.finally(() => this.#loads.delete(loading));
  }

  /** Whether a slot holds a sound save. A damaged or newer one gets a warning. It reads the whole file. */
  has(slot: string): boolean {
    const path = this.#path(slot);
    try {
      return existsSync(path) && Boolean(readSave(path));
    } catch (error) {
      if (!this.#reported.has(path)) this.log.warn(messageOf(error));
      this.#reported.add(path);
      return false;
    }
  }

  /** The slots that hold sound saves, in order of name. */
  list(): string[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    const slots = names.filter((name) => name.endsWith(EXTENSION)).map((name) => name.slice(0, -EXTENSION.length));
    return slots.filter((slot) => isFileName(slot) && this.has(slot)).sort();
  }

  /** Empties a slot. A damaged or newer file is kept under another name. */
  remove(slot: string): void {
    const path = this.files.toReplace(fileNameOf(slot));
    keepIfUnsound(path, () => readSave(path), this.log);
    try {
      rmSync(path, { force: true });
    } catch (error) {
      throw new BunsenError(`Cannot remove ${path}: ${fileErrorCause(error)}.`, { cause: error });
    }
  }

  /** @internal */
  settled(): Promise<unknown> | undefined {
    return this.#loads.size > 0 ? Promise.allSettled(this.#loads) : undefined;
  }

  async #load(path: string, { replace }: LoadSaveOptions): Promise<Entity[]> {
    const { world, components } = this;
    const saved = readSave(path);
    const nodeKeys = new NodeKeys();
    const problems = new Set<string>();
    try {
      const assets = await loadAssets(world.resource(Assets), saved, nodeKeys);
      const old = replace ? world.query(Persistent).map((entity) => world.ref(entity)) : [];
      const entities = restoreWorld(world, { saved, components, assets, nodeKeys, warn: (text) => problems.add(text) });
      for (const entity of old.flatMap((ref) => world.resolve(ref) ?? [])) world.despawn(entity);
      world.flush();
      for (const problem of problems) this.log.warn(`${path}: ${problem}.`);
      return entities.filter((entity) => world.has(entity, Persistent));
    } catch (error) {
      throw new BunsenError(`Cannot load ${path}. ${messageOf(error)}`, { cause: error });
    }
  }

  #path(slot: string): string {
    return this.files.toRead(fileNameOf(slot), FORMAT);
  }
}

function fileNameOf(slot: string): string {
  checkFileName("a save slot", slot);
  return `${slot.normalize()}${EXTENSION}`;
}
