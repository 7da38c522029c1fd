import { relative, sep } from "node:path";
import type { Assets } from "../assets/assets.ts";
import type { AssetKind, TextureHandle } from "../assets/handles.ts";
import { mapSlots, type TextureSlot } from "../assets/material.ts";
import type { Model } from "../assets/model.ts";
import type { SavedAsset, SavedModel, SavedWorld } from "./save-format.ts";

/** Knows a model's nodes by name where that is unique, so that a save outlives edits to the file. */
export class NodeKeys {
  readonly #keys = new Map<Model, string[]>();
  readonly #indices = new Map<Model, Map<string, number>>();

  of(model: Model): string[] {
    return this.#keys.getOrInsertComputed(model, ({ nodes }) => {
      const namesakes = Map.groupBy(nodes, ({ name }) => name);
      return nodes.map(({ name }, index) =>
        /^[^#]/.test(name) && namesakes.get(name)?.length === 1 ? name : `#${index}`,
      );
    });
  }

  /** -1 if the model has no such node. */
  indexOf(model: Model, key: string): number {
    const create = (): Map<string, number> => new Map(this.of(model).map((each, index) => [each, index]));
    return this.#indices.getOrInsertComputed(model, create).get(key) ?? -1;
  }
}

/** Turns handles, which differ from run to run, into the lists of a save. */
export class AssetWriter {
  readonly models: SavedModel[] = [];
  readonly assets: SavedAsset[] = [];
  readonly #modelIndices = new Map<Model, number>();
  readonly #indices = new Map<string, number>();
  readonly #origins = new Map<string, () => SavedAsset>();

  constructor(
    private readonly source: Assets,
    nodeKeys: NodeKeys,
  ) {
    for (const model of source.models()) {
      for (const [index, { parts }] of model.nodes.entries()) {
        for (const [part, { mesh, material }] of parts.entries()) {
          const origin = (slot?: string) => () => ({
            model: this.model(model),
            node: nodeKeys.of(model)[index],
            part,
            slot,
          });
          this.#origins.getOrInsert(`mesh ${mesh}`, origin());
          this.#origins.getOrInsert(`material ${material}`, origin());
          if (!source.has("material", material)) continue;
          mapSlots((slot) => {
            const use = source.material(material)[slot];
            if (use) this.#origins.getOrInsert(`texture ${use.texture}`, origin(slot));
          });
        }
      }
    }
    for (const { kind, handle, name } of source.names()) this.#origins.set(`${kind} ${handle}`, () => ({ name }));
  }

  model(model: Model): number {
    const add = (): number =>
      this.models.push({ path: this.#portable(model.path), scene: this.source.loader.sceneOf(model) }) - 1;
    return this.#modelIndices.getOrInsertComputed(model, add);
  }

  /** Null for no asset, and undefined for one that has neither a file nor a name. */
  asset(kind: AssetKind, handle: number): number | null | undefined {
    if (!this.source.has(kind, handle)) return null;
    const key = `${kind} ${handle}`;
    if (!this.#indices.has(key)) {
      const saved = (kind === "texture" && this.#imageFile(handle as TextureHandle)) || this.#origins.get(key)?.();
      if (saved) this.#indices.set(key, this.assets.push(saved) - 1);
    }
    return this.#indices.get(key);
  }

  #imageFile(handle: TextureHandle): SavedAsset | undefined {
    const path = this.source.pathOf(handle);
    return path ? { path: this.#portable(path), sampling: this.source.texture(handle).sampling } : undefined;
  }

  #portable(path: string): string {
    return relative(this.source.loader.folder, path).replaceAll(sep, "/");
  }
}

/** The assets of a save, in this run. */
export interface LoadedAssets {
  readonly models: readonly Model[];
  /** Undefined for one that the game no longer has. */
  handle(kind: AssetKind, index: number): number | undefined;
}

/** Loads the files that a save names. Those that are loaded already are shared. */
export async function loadAssets(assets: Assets, saved: SavedWorld, nodeKeys: NodeKeys): Promise<LoadedAssets> {
  const [models, images] = await Promise.all([
    Promise.all(saved.models.map(({ path, scene }) => assets.loadModel(path, { scene }))),
    Promise.all(
      saved.assets.map((each) => ("path" in each ? assets.loadTexture(each.path, each.sampling) : undefined)),
    ),
  ]);
  function handle(kind: AssetKind, index: number): number | undefined {
    const asset = saved.assets[index];
    if (!asset || "path" in asset) return kind === "texture" ? images[index] : undefined;
    if ("name" in asset) return assets.named(kind, asset.name);
    const model = models[asset.model];
    const part = model?.nodes[nodeKeys.indexOf(model, asset.node)]?.parts[asset.part];
    if (kind === "mesh" || kind === "material") return part?.[kind];
    return part && assets.material(part.material)[asset.slot as TextureSlot]?.texture;
  }
  return { models, handle };
}
