import { resolve } from "node:path";
import { BunsenError } from "../base/errors.ts";
import type { Log } from "../base/log.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import type { Assets, LoadModelOptions } from "./assets.ts";
import type { DecodedModel } from "./decoding/decode-model.ts";
import { Decoder } from "./decoding/decoder.ts";
import type { HandleTable, MaterialHandle, MeshHandle, SkyHandle, TextureHandle } from "./handles.ts";
import type { ImageSource } from "./image-source.ts";
import { LoadQueue } from "./load-queue.ts";
import { type MaterialInput, mapSlots } from "./material.ts";
import type { Mesh } from "./mesh.ts";
import type { LoadedMaterial, LoadedPart, LoadedTexture, Model, ModelPart } from "./model.ts";
import type { Sky } from "./sky.ts";
import type { SourceFiles } from "./source-files.ts";
import { createSampling, placeholderTexture, type TextureSampling } from "./texture.ts";
import { GAME, type TextureStore } from "./texture-store.ts";

type Scene = LoadModelOptions["scene"];

/** A model, and the pixels of those of its images that have any. */
export interface ReadModel extends DecodedModel {
  pixels: Map<ImageSource, RgbaImage>;
}

/** What a model added, and so what unloading it takes away. */
export interface Holdings {
  cacheKey: string;
  meshes: Set<MeshHandle>;
  materials: Set<MaterialHandle>;
  textures: Set<TextureHandle>;
}

/** Where what is loaded goes. */
export interface Stores {
  meshes: HandleTable<"mesh", Mesh>;
  skies: HandleTable<"sky", Sky>;
  textures: TextureStore;
}

/** Turns files into assets, each once, and knows which file each came from. */
export class Loader {
  readonly models = new Map<Model, Holdings>();
  readonly #skyPaths = new Map<SkyHandle, string>();
  readonly #modelLoads = new Map<string, Promise<Model>>();
  readonly #skyLoads = new Map<string, Promise<SkyHandle>>();
  /** Only until a texture shows the image. From then on the texture store has it. */
  readonly #imageLoads = new Map<string, { image: Promise<RgbaImage>; files?: SourceFiles }>();
  readonly queue = new LoadQueue();
  readonly decoder = new Decoder();

  constructor(
    private readonly assets: Assets,
    readonly stores: Stores,
    /** Where relative paths start. */
    readonly folder: string,
    private readonly log: Log,
  ) {}

  loadModel(path: string, scene: Scene): Promise<Model> {
    return this.queue.track(async () => {
      const file = resolve(this.folder, path);
      const key = JSON.stringify([file, scene]);
      const files = this.#newFiles();
      return once(this.#modelLoads, key, () =>
        this.queue.inTurn(this.readModel(file, scene, files), (read) => this.#addModel(key, read, files)),
      );
    });
  }

  loadTexture(path: string, choices?: Partial<TextureSampling>): Promise<TextureHandle> {
    return this.queue.track(async () => {
      const [file, sampling] = [resolve(this.folder, path), createSampling(choices)];
      return this.queue.inTurn(this.#readImage(file), (image) => this.#shareTexture(file, image, sampling, GAME));
    });
  }

  loadSky(path: string): Promise<SkyHandle> {
    return this.queue.track(async () => {
      const file = resolve(this.folder, path);
      const files = this.#newFiles();
      const add = (sky: Sky): SkyHandle => {
        const handle = this.stores.skies.add(sky);
        this.#skyPaths.set(handle, file);
        if (files) this.assets.live?.watchSky(handle, file, files);
        return handle;
      };
      return once(this.#skyLoads, file, () =>
        this.queue.inTurn(this.decoder.run({ kind: "sky", path: file, files }), add),
      );
    });
  }

  /** The scene that a model was loaded with. */
  sceneOf(model: Model): Scene {
    return JSON.parse(this.models.get(model)?.cacheKey ?? "[]")[1] ?? undefined;
  }

  /** Its path will load afresh. Returns what it added, unless it was not loaded. */
  forgetModel(model: Model): Holdings | undefined {
    const holdings = this.models.get(model);
    this.models.delete(model);
    if (holdings) this.#modelLoads.delete(holdings.cacheKey);
    return holdings;
  }

  /** Its path will load afresh. */
  forgetSky(handle: SkyHandle): void {
    this.#skyLoads.delete(this.#skyPaths.get(handle) ?? "");
    this.#skyPaths.delete(handle);
  }

  /** Reads a model and its images. Those that have no pixels are worth a warning, not a refusal. */
  async readModel(path: string, scene: Scene, files?: SourceFiles): Promise<ReadModel> {
    const model = await this.decoder.run({ kind: "model", path, scene, files });
    const pixelsOf = async (source: DecodedModel["images"][number]): Promise<RgbaImage> => {
      if ("problem" in source) throw new BunsenError(source.problem);
      return "path" in source ? this.#readImage(source.path, files) : source;
    };
    const pixels = new Map<ImageSource, RgbaImage>();
    for (const [at, result] of (await Promise.allSettled(model.images.map(pixelsOf))).entries()) {
      if (result.status === "fulfilled") pixels.set(model.images[at], result.value);
      else if (!(result.reason instanceof BunsenError)) throw result.reason;
      else {
        model.missing.add(result.reason.message);
        model.warnings.add(`${result.reason.message} A placeholder is shown instead.`);
      }
    }
    return { ...model, pixels };
  }

  /** Gives a model's materials handles for their maps, which the model then holds. */
  materialMaker({ pixels }: ReadModel, holdings: Holdings): (material: LoadedMaterial) => MaterialInput {
    const placeholder = placeholderTexture();
    const addMap = ({ image: source, sampling, uvSet, transform }: LoadedTexture) => {
      const image = pixels.get(source);
      const texture = image
        ? this.#shareTexture("path" in source ? source.path : image, image, sampling, holdings)
        : this.#shareTexture(placeholder.image, placeholder.image, placeholder.sampling, holdings);
      holdings.textures.add(texture);
      return { texture, uvSet, transform };
    };
    return (material) => ({ ...material, ...mapSlots((slot) => material[slot] && addMap(material[slot])) });
  }

  /** An image that fails has no texture to be watched by, so it is noted among the files of the model that `wants` it. */
  async #readImage(path: string, wants?: SourceFiles): Promise<RgbaImage> {
    const known = this.stores.textures.imageAt(path);
    if (known) return known;
    const { image, files } = this.#imageLoads.getOrInsertComputed(path, () => {
      const files = this.#newFiles();
      return { files, image: this.decoder.run({ kind: "image", path, files }) };
    });
    return image.catch((error) => {
      this.#imageLoads.delete(path);
      wants?.getOrInsert(path, files?.get(path) ?? "");
      throw error;
    });
  }

  /** Handles are given out only now that the whole file has proved sound. */
  #addModel(cacheKey: string, read: ReadModel, files?: SourceFiles): Model {
    const { path, bounds, skins, animations, warnings } = read;
    for (const warning of warnings) this.log.warn(`${path}: ${warning}`);
    const holdings: Holdings = { cacheKey, meshes: new Set(), materials: new Set(), textures: new Set() };
    const withMaps = this.materialMaker(read, holdings);
    const [meshes, materials] = [new Map<Mesh, MeshHandle>(), new Map<LoadedMaterial, MaterialHandle>()];
    const addPart = ({ mesh, material }: LoadedPart): ModelPart => ({
      mesh: meshes.getOrInsertComputed(mesh, () => this.stores.meshes.add(mesh)),
      material: materials.getOrInsertComputed(material, () => this.assets.addMaterial(withMaps(material))),
    });
    const lists = new Map<LoadedPart[], ModelPart[]>();
    const nodes = read.nodes.map((node) => ({
      ...node,
      parts: lists.getOrInsertComputed(node.parts, (parts) => parts.map(addPart)),
    }));
    holdings.meshes = new Set(meshes.values());
    holdings.materials = new Set(materials.values());
    const model = { path, nodes, bounds, skins, animations };
    this.models.set(model, holdings);
    if (files) this.assets.live?.watchModel(model, holdings, read, files);
    return model;
  }

  #shareTexture(key: string | RgbaImage, image: RgbaImage, sampling: TextureSampling, user: unknown): TextureHandle {
    if (typeof key === "string") {
      if (!this.stores.textures.imageAt(key)) this.assets.live?.watchImage(key, this.#imageLoads.get(key)?.files);
      this.#imageLoads.delete(key);
    }
    return this.stores.textures.share(key, image, sampling, user);
  }

  #newFiles(): SourceFiles | undefined {
    return this.assets.live && new Map();
  }
}

function once<Result>(cache: Map<string, Promise<Result>>, key: string, load: () => Promise<Result>): Promise<Result> {
  return cache.getOrInsertComputed(key, () =>
    load().catch((error) => {
      cache.delete(key);
      throw error;
    }),
  );
}
