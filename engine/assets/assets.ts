import { resolve } from "node:path";
import { BunsenError } from "../base/errors.ts";
import { consoleLog, type Log } from "../base/log.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import type { DecodedModel } from "./decoding/decode-model.ts";
import { Decoder } from "./decoding/decoder.ts";
import {
  type AssetKind,
  type Handle,
  HandleTable,
  type MaterialHandle,
  type MeshHandle,
  type SkyHandle,
  type TextureHandle,
} from "./handles.ts";
import type { ImageSource } from "./image-source.ts";
import type { LiveAssets } from "./live/live-assets.ts";
import { LoadQueue } from "./load-queue.ts";
import { createMaterial, type Material, type MaterialInput, mapSlots, texturesOf } from "./material.ts";
import { createMesh, type Mesh, type MeshInput } from "./mesh.ts";
import type { LoadedMaterial, LoadedPart, LoadedTexture, Model, ModelPart } from "./model.ts";
import { createSky, type Sky } from "./sky.ts";
import type { SourceFiles } from "./source-files.ts";
import {
  checkImage,
  checkImageSize,
  createSampling,
  type HdrImage,
  placeholderTexture,
  type RenderTarget,
  type TextureData,
  type TextureSampling,
} from "./texture.ts";
import { TextureStore } from "./texture-store.ts";

/** What `new Assets` takes. */
export interface AssetsOptions {
  /** Where relative paths start. The default is the working folder. */
  folder?: string;
  /** Receives warnings about files that load only in part. */
  log?: Log;
}

/** What `Assets.loadModel` takes. */
export interface LoadModelOptions {
  /** The index or name of a scene in a glTF file. The default is the file's own choice. */
  scene?: number | string;
}

/** @internal A model, and the pixels of those of its images that have any. */
export interface ReadModel extends DecodedModel {
  pixels: Map<ImageSource, RgbaImage>;
}

/** @internal What live editing works on. */
export interface Stores {
  meshes: HandleTable<"mesh", Mesh>;
  skies: HandleTable<"sky", Sky>;
  textures: TextureStore;
  models: ReadonlyMap<Model, Holdings>;
  decoder: Decoder;
}

/** @internal What a model added, and so what unloading it takes away. */
export interface Holdings {
  cacheKey: string;
  meshes: Set<MeshHandle>;
  materials: Set<MaterialHandle>;
  textures: Set<TextureHandle>;
}

/** The user of the textures that the game added or loaded itself. The others are models and materials. */
const GAME = Symbol("game");

/** The meshes, materials, textures and skies of an app, as plain data behind integer handles. */
export class Assets {
  /** @internal Set under live editing, before anything is loaded. */
  live: LiveAssets | undefined;
  readonly #folder: string;
  readonly #log: Log;
  readonly #textures = new TextureStore();
  readonly #tables = {
    mesh: new HandleTable<"mesh", Mesh>("mesh"),
    material: new HandleTable<"material", Material>("material"),
    texture: this.#textures.table,
    sky: new HandleTable<"sky", Sky>("sky"),
  };
  readonly #models = new Map<Model, Holdings>();
  readonly #skyPaths = new Map<SkyHandle, string>();
  readonly #modelLoads = new Map<string, Promise<Model>>();
  readonly #skyLoads = new Map<string, Promise<SkyHandle>>();
  /** Only until a texture shows the image. From then on the texture store has it. */
  readonly #imageLoads = new Map<string, { image: Promise<RgbaImage>; files?: SourceFiles }>();
  readonly #queue = new LoadQueue();
  readonly #decoder = new Decoder();
  readonly #names = new Map<string, { kind: AssetKind; handle: number; name: string }>();
  #unloads = 0;

  /** @internal */
  constructor({ folder = ".", log = consoleLog }: AssetsOptions = {}) {
    this.#folder = resolve(folder);
    this.#log = log;
  }

  /** How many loads are under way. */
  get pending(): number {
    return this.#queue.pending;
  }

  /** For a loading screen: the loads that began since none was under way, and how many of them have ended. */
  get progress(): { done: number; total: number } {
    return this.#queue.progress;
  }

  /** @internal Rises with every add, load and `setMaterial`. */
  get additions(): number {
    const { mesh, material, texture, sky } = this.#tables;
    return mesh.additions + material.additions + texture.additions + sky.additions + this.#models.size + this.#unloads;
  }

  /** @internal Rises with every remove and unload. */
  get removals(): number {
    const { mesh, material, texture, sky } = this.#tables;
    return mesh.removals + material.removals + texture.removals + sky.removals + this.#unloads;
  }

  /** @internal */
  get stores(): Stores {
    const { mesh, sky } = this.#tables;
    return { meshes: mesh, skies: sky, textures: this.#textures, models: this.#models, decoder: this.#decoder };
  }

  /** @internal */
  materialHandles(): Iterable<MaterialHandle> {
    return this.#tables.material.handles();
  }

  /** @internal The models that are loaded. */
  models(): Iterable<Model> {
    return this.#models.keys();
  }

  /** @internal Where relative paths start. */
  get folder(): string {
    return this.#folder;
  }

  /** @internal The scene that a model was loaded with. */
  sceneOf(model: Model): LoadModelOptions["scene"] {
    return JSON.parse(this.#models.get(model)?.cacheKey ?? "[]")[1] ?? undefined;
  }

  /** @internal The image file that a texture shows, if it has one of its own. */
  pathOf(texture: TextureHandle): string | undefined {
    return this.#textures.pathOf(texture);
  }

  /** @internal */
  names(): Iterable<{ kind: AssetKind; handle: number; name: string }> {
    return this.#names.values();
  }

  /** Names an asset that was made in code, so that saves can refer to it. Returns the handle. */
  setName<Kind extends AssetKind>(kind: Kind, name: string, handle: Handle<Kind>): Handle<Kind> {
    if (!Object.hasOwn(this.#tables, kind) || typeof name !== "string")
      throw new TypeError('setName takes a kind, a name and a handle, as in setName("mesh", "crate", handle).');
    this.#tables[kind].get(handle as never);
    this.#names.set(`${kind} ${name}`, { kind, handle, name });
    return handle;
  }

  /** The asset that was last given this name, unless it has been removed. */
  named<Kind extends AssetKind>(kind: Kind, name: string): Handle<Kind> | undefined {
    const handle = this.#names.get(`${kind} ${name}`)?.handle;
    return handle && this.has(kind, handle) ? (handle as Handle<Kind>) : undefined;
  }

  /** Checks and copies a mesh, such as one from `shapes`. */
  addMesh(input: MeshInput): MeshHandle {
    return this.#tables.mesh.add(createMesh(input));
  }

  /** Adds a material, with defaults for the fields that are left out. */
  addMaterial(input?: MaterialInput): MaterialHandle {
    const material = createMaterial(input);
    const textures = this.#checkedTextures(material);
    const handle = this.#tables.material.add(material);
    for (const texture of textures) this.#textures.hold(texture, material);
    return handle;
  }

  /** Keeps `image` without copying it, so do not change it afterwards. */
  addTexture(image: RgbaImage, sampling?: Partial<TextureSampling>): TextureHandle {
    checkImage(image);
    return this.#textures.add({ image, sampling: createSampling(sampling) }, GAME);
  }

  /** Adds a texture for a camera or a pass to draw into. */
  addRenderTarget({ width, height }: RenderTarget, sampling?: Partial<TextureSampling>): TextureHandle {
    checkImageSize(width, height, "The render target");
    return this.#textures.add({ image: { width, height }, sampling: createSampling(sampling) }, GAME);
  }

  /** Adds an equirectangular sky, such as one from `proceduralSky`. It keeps `image` without copying it. */
  addSky(image: HdrImage): SkyHandle {
    return this.#tables.sky.add(createSky(image));
  }

  /** Changes the given fields, for everything that is drawn with the material. */
  setMaterial(handle: MaterialHandle, changes: MaterialInput): void {
    this.replaceMaterial(handle, createMaterial(changes, this.material(handle)));
    this.live?.noteChanges(handle, changes);
  }

  /** @internal */
  replaceMaterial(handle: MaterialHandle, material: Material): void {
    const before = this.material(handle);
    for (const texture of this.#checkedTextures(material)) this.#textures.hold(texture, material);
    for (const texture of texturesOf(before)) this.#textures.release(texture, before);
    this.#tables.material.set(handle, material);
  }

  /** Whether a handle names an asset that has not been removed. */
  has(kind: AssetKind, handle: number): boolean {
    return this.#tables[kind].has(handle);
  }

  /** The mesh behind a handle. Do not change it. */
  mesh(handle: MeshHandle): Mesh {
    return this.#tables.mesh.get(handle);
  }

  /** The material behind a handle. Change it through `setMaterial`, which replaces the object. */
  material(handle: MaterialHandle): Material {
    return this.#tables.material.get(handle);
  }

  /** The texture behind a handle. Do not change it. */
  texture(handle: TextureHandle): TextureData {
    return this.#tables.texture.get(handle);
  }

  /** The sky behind a handle. Do not change it. */
  sky(handle: SkyHandle): Sky {
    return this.#tables.sky.get(handle);
  }

  /** Loads a glTF, GLB or OBJ file, once for each path and scene. After a failure, the next call tries again. */
  loadModel(path: string, { scene }: LoadModelOptions = {}): Promise<Model> {
    return this.#queue.track(async () => {
      const file = resolve(this.#folder, path);
      const key = JSON.stringify([file, scene]);
      const files = this.#newFiles();
      return once(this.#modelLoads, key, () =>
        this.#queue.inTurn(this.readModel(file, scene, files), (read) => this.#addModel(key, read, files)),
      );
    });
  }

  /** Loads a PNG, JPEG or WebP file, once for each path. After a failure, the next call tries again. */
  loadTexture(path: string, choices?: Partial<TextureSampling>): Promise<TextureHandle> {
    return this.#queue.track(async () => {
      const [file, sampling] = [resolve(this.#folder, path), createSampling(choices)];
      return this.#queue.inTurn(this.#readImage(file), (image) => this.#shareTexture(file, image, sampling, GAME));
    });
  }

  /** Loads an equirectangular Radiance HDR file, once for each path. After a failure, the next call tries again. */
  loadSky(path: string): Promise<SkyHandle> {
    return this.#queue.track(async () => {
      const file = resolve(this.#folder, path);
      const files = this.#newFiles();
      const add = (sky: Sky): SkyHandle => {
        const handle = this.#tables.sky.add(sky);
        this.#skyPaths.set(handle, file);
        if (files) this.live?.watchSky(handle, file, files);
        return handle;
      };
      return once(this.#skyLoads, file, () =>
        this.#queue.inTurn(this.#decoder.run({ kind: "sky", path: file, files }), add),
      );
    });
  }

  /** Waits for every load to succeed or fail, including those that start meanwhile. It never rejects. */
  settled(): Promise<void> {
    return this.#queue.settled();
  }

  /** Removes a model's meshes and materials, and the textures that nothing else uses. Its path will load afresh. */
  unloadModel(model: Model): void {
    if (model instanceof Promise) throw new BunsenError("unloadModel was given a promise. Await the load first.");
    const holdings = this.#models.get(model);
    if (!holdings) return;
    this.#models.delete(model);
    this.#modelLoads.delete(holdings.cacheKey);
    this.#unloads++;
    for (const mesh of holdings.meshes) if (this.has("mesh", mesh)) this.removeMesh(mesh);
    for (const material of holdings.materials) if (this.has("material", material)) this.removeMaterial(material);
    for (const texture of holdings.textures) this.#textures.release(texture, holdings);
  }

  /** Removes a mesh. Its handle is never used again. */
  removeMesh(handle: MeshHandle): void {
    this.#tables.mesh.remove(handle);
  }

  /** Removes a material. Its textures stay until they too are removed. */
  removeMaterial(handle: MaterialHandle): void {
    const material = this.#tables.material.remove(handle);
    for (const texture of texturesOf(material)) this.#textures.release(texture, material);
  }

  /** Removes a texture: at once, or when the last material or model that uses it has gone. */
  removeTexture(handle: TextureHandle): void {
    this.texture(handle);
    this.#textures.release(handle, GAME);
  }

  /** Removes a sky. Its path will load afresh. */
  removeSky(handle: SkyHandle): void {
    this.#tables.sky.remove(handle);
    this.#skyLoads.delete(this.#skyPaths.get(handle) ?? "");
    this.#skyPaths.delete(handle);
  }

  /** @internal Reads a model and its images. Those that have no pixels are worth a warning, not a refusal. */
  async readModel(path: string, scene: LoadModelOptions["scene"], files?: SourceFiles): Promise<ReadModel> {
    const model = await this.#decoder.run({ kind: "model", path, scene, files });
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

  /** @internal Gives a model's materials handles for their maps, which the model then holds. */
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
    const known = this.#textures.imageAt(path);
    if (known) return known;
    const { image, files } = this.#imageLoads.getOrInsertComputed(path, () => {
      const files = this.#newFiles();
      return { files, image: this.#decoder.run({ kind: "image", path, files }) };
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
    for (const warning of warnings) this.#log.warn(`${path}: ${warning}`);
    const holdings: Holdings = { cacheKey, meshes: new Set(), materials: new Set(), textures: new Set() };
    const withMaps = this.materialMaker(read, holdings);
    const [meshes, materials] = [new Map<Mesh, MeshHandle>(), new Map<LoadedMaterial, MaterialHandle>()];
    const addPart = ({ mesh, material }: LoadedPart): ModelPart => ({
      mesh: meshes.getOrInsertComputed(mesh, () => this.#tables.mesh.add(mesh)),
      material: materials.getOrInsertComputed(material, () => this.addMaterial(withMaps(material))),
    });
    const lists = new Map<LoadedPart[], ModelPart[]>();
    const nodes = read.nodes.map((node) => ({
      ...node,
      parts: lists.getOrInsertComputed(node.parts, (parts) => parts.map(addPart)),
    }));
    holdings.meshes = new Set(meshes.values());
    holdings.materials = new Set(materials.values());
    const model = { path, nodes, bounds, skins, animations };
    this.#models.set(model, holdings);
    if (files) this.live?.watchModel(model, holdings, read, files);
    return model;
  }

  #shareTexture(key: string | RgbaImage, image: RgbaImage, sampling: TextureSampling, user: unknown): TextureHandle {
    if (typeof key === "string") {
      if (!this.#textures.imageAt(key)) this.live?.watchImage(key, this.#imageLoads.get(key)?.files);
      this.#imageLoads.delete(key);
    }
    return this.#textures.share(key, image, sampling, user);
  }

  #newFiles(): SourceFiles | undefined {
    return this.live && new Map();
  }

  #checkedTextures(material: Material): TextureHandle[] {
    const textures = texturesOf(material);
    for (const texture of textures) this.texture(texture);
    return textures;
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
