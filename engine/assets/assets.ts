import { resolve } from "node:path";
import { BunsenError } from "../base/errors.ts";
import { consoleLog, type Log } from "../base/log.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import {
  type AssetKind,
  type Handle,
  HandleTable,
  type MaterialHandle,
  type MeshHandle,
  type SkyHandle,
  type TextureHandle,
} from "./handles.ts";
import type { LiveAssets } from "./live/live-assets.ts";
import { Loader } from "./loader.ts";
import { createMaterial, type Material, type MaterialInput, texturesOf } from "./material.ts";
import { createMesh, type Mesh, type MeshInput } from "./mesh.ts";
import type { Model } from "./model.ts";
import { createSky, type Sky } from "./sky.ts";
import {
  checkImage,
  checkImageSize,
  createSampling,
  type HdrImage,
  type RenderTarget,
  type TextureData,
  type TextureSampling,
} from "./texture.ts";
import { GAME, TextureStore } from "./texture-store.ts";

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

/** The meshes, materials, textures and skies of an app, as plain data behind integer handles. */
export class Assets {
  /** @internal Set under live editing, before anything is loaded. */
  live: LiveAssets | undefined;
  /** @internal */
  readonly loader: Loader;
  readonly #textures = new TextureStore();
  readonly #tables = {
    mesh: new HandleTable<"mesh", Mesh>("mesh"),
    material: new HandleTable<"material", Material>("material"),
    texture: this.#textures.table,
    sky: new HandleTable<"sky", Sky>("sky"),
  };
  readonly #names = new Map<string, { kind: AssetKind; handle: number; name: string }>();
  #unloads = 0;

  /** @internal */
  constructor({ folder = ".", log = consoleLog }: AssetsOptions = {}) {
    const { mesh: meshes, sky: skies } = this.#tables;
    this.loader = new Loader(this, { meshes, skies, textures: this.#textures }, resolve(folder), log);
  }

  /** How many loads are under way. */
  get pending(): number {
    return this.loader.queue.pending;
  }

  /** For a loading screen: the loads that began since none was under way, and how many of them have ended. */
  get progress(): { done: number; total: number } {
    return this.loader.queue.progress;
  }

  /** @internal Rises with every add, load and `setMaterial`. */
  get additions(): number {
    const { mesh, material, texture, sky } = this.#tables;
    return (
      mesh.additions + material.additions + texture.additions + sky.additions + this.loader.models.size + this.#unloads
    );
  }

  /** @internal Rises with every remove and unload. */
  get removals(): number {
    const { mesh, material, texture, sky } = this.#tables;
    return mesh.removals + material.removals + texture.removals + sky.removals + this.#unloads;
  }

  /** @internal */
  materialHandles(): Iterable<MaterialHandle> {
    return this.#tables.material.handles();
  }

  /** @internal The models that are loaded. */
  models(): Iterable<Model> {
    return this.loader.models.keys();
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
    return this.loader.loadModel(path, scene);
  }

  /** Loads a PNG, JPEG or WebP file, once for each path. After a failure, the next call tries again. */
  loadTexture(path: string, choices?: Partial<TextureSampling>): Promise<TextureHandle> {
    return this.loader.loadTexture(path, choices);
  }

  /** Loads an equirectangular Radiance HDR file, once for each path. After a failure, the next call tries again. */
  loadSky(path: string): Promise<SkyHandle> {
    return this.loader.loadSky(path);
  }

  /** Waits for every load to succeed or fail, including those that start meanwhile. It never rejects. */
  settled(): Promise<void> {
    return this.loader.queue.settled();
  }

  /** Removes a model's meshes and materials, and the textures that nothing else uses. Its path will load afresh. */
  unloadModel(model: Model): void {
    if (model instanceof Promise) throw new BunsenError("unloadModel was given a promise. Await the load first.");
    const holdings = this.loader.forgetModel(model);
    if (!holdings) return;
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
    this.loader.forgetSky(handle);
  }

  #checkedTextures(material: Material): TextureHandle[] {
    const textures = texturesOf(material);
    for (const texture of textures) this.texture(texture);
    return textures;
  }
}
