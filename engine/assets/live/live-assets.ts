import { BunsenError } from "../../base/errors.ts";
import type { Log } from "../../base/log.ts";
import type { Assets } from "../assets.ts";
import type { MaterialHandle, SkyHandle, TextureHandle } from "../handles.ts";
import type { Holdings, Loader, ReadModel } from "../loader.ts";
import type { MaterialInput } from "../material.ts";
import type { Model, ModelNode } from "../model.ts";
import type { SourceFiles } from "../source-files.ts";
import { type ChangedFields, LiveModel, type ModelChange } from "./live-model.ts";
import type { AssetReloader } from "./reloader.ts";

/** Keeps in step what was made from assets. Followers are called in the order they were added. */
export interface Follower {
  beforeModel?(model: Model): void;
  afterModel?(change: ModelChange): void;
  afterTexture?(texture: TextureHandle): void;
}

/** Reloads an app's images, skies and models, and tells those who follow them. */
export class LiveAssets {
  readonly followers: Follower[] = [];
  readonly #loader: Loader;
  readonly #changedFields: ChangedFields = new Map();
  #removals = 0;

  constructor(
    private readonly assets: Assets,
    readonly reloader: AssetReloader,
    private readonly log: Log,
  ) {
    this.#loader = assets.loader;
  }

  /** Call it before anything in a frame has looked at an asset. */
  update(): void {
    this.reloader.applyFinished();
    if (this.#removals === this.assets.removals) return;
    this.#removals = this.assets.removals;
    this.reloader.forgetUnloaded();
    for (const handle of this.#changedFields.keys())
      if (!this.assets.has("material", handle)) this.#changedFields.delete(handle);
  }

  noteChanges(material: MaterialHandle, changes: MaterialInput): void {
    const fields = this.#changedFields.getOrInsertComputed(material, () => new Set());
    for (const field in changes) fields.add(field);
  }

  /** Without `files`, it is not known which version of the file was read, so it is read again. */
  watchImage(path: string, files: SourceFiles = new Map([[path, ""]])): void {
    const { decoder, stores } = this.#loader;
    const { textures } = stores;
    this.reloader.watch(`image ${path}`, {
      path,
      files,
      loaded: () => textures.imageAt(path) !== undefined,
      read: async (files) => {
        const image = await decoder.run({ kind: "image", path, files });
        return () => {
          for (const texture of textures.replace(path, image))
            for (const follower of this.followers) follower.afterTexture?.(texture);
        };
      },
    });
  }

  watchSky(handle: SkyHandle, path: string, files: SourceFiles): void {
    const { decoder, stores } = this.#loader;
    const { skies } = stores;
    this.reloader.watch(`sky ${handle}`, {
      path,
      files,
      loaded: () => skies.has(handle),
      async read(files) {
        const sky = await decoder.run({ kind: "sky", path, files });
        return () => skies.replace(handle, sky);
      },
    });
  }

  watchModel(model: Model, holdings: Holdings, { missing, warnings }: ReadModel, files: SourceFiles): void {
    const { path } = model;
    const live = new LiveModel(this.assets, model, holdings, this.#changedFields);
    const apply = (read: ReadModel): void => {
      // A first load makes do with a placeholder. Here there is something better to show.
      const [problem] = read.missing.difference(missing);
      if (problem) throw new BunsenError(`Cannot load ${path}: ${problem}`);
      if (model.nodes.some(hasParts) && !read.nodes.some(hasParts))
        throw new BunsenError(`Cannot load ${path}: it has no meshes any more.`);
      for (const warning of read.warnings.difference(warnings)) this.log.warn(`${path}: ${warning}`);
      ({ missing, warnings } = read);
      for (const follower of this.followers) follower.beforeModel?.(model);
      const change = live.update(read);
      for (const follower of this.followers) follower.afterModel?.(change);
    };
    this.reloader.watch(model, {
      path,
      files,
      loaded: () => this.#loader.models.has(model),
      read: async (files) => {
        const read = await this.#loader.readModel(path, this.#loader.sceneOf(model), files);
        return () => apply(read);
      },
    });
  }
}

function hasParts({ parts }: ModelNode<unknown>): boolean {
  return parts.length > 0;
}
