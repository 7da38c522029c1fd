import { resolve } from "node:path";
import { BunsenError } from "../base/errors.ts";
import { consoleLog, type Log } from "../base/log.ts";
import { readBytes } from "../base/read-file.ts";
import { loadGltf } from "./gltf/load.ts";
import { HandleTable, type MaterialHandle, type MeshHandle, type TextureHandle } from "./handles.ts";
import { decodeImage } from "./image-codec.ts";
import { limits } from "./limits.ts";
import { createMaterial, type Material, type MaterialInput } from "./material.ts";
import { createMesh, type Mesh, type MeshInput } from "./mesh.ts";
import {
  type LoadedMaterial,
  type LoadedPart,
  type Model,
  type ModelNode,
  type ModelPart,
  treeBounds,
} from "./model.ts";
import { checkImage, createSampling, type RgbaImage, type TextureData, type TextureSampling } from "./texture.ts";

/** What `new Assets` takes. */
export interface AssetsOptions {
  /** Where relative paths start. The default is the working folder. */
  folder?: string;
  /** Receives warnings about files that load only in part. */
  log?: Log;
}

/** The meshes, materials and textures of an app, as plain data behind integer handles. */
export class Assets {
  readonly #folder: string;
  readonly #log: Log;
  readonly #meshes = new HandleTable<"mesh", Mesh>("mesh");
  readonly #materials = new HandleTable<"material", Material>("material");
  readonly #textures = new HandleTable<"texture", TextureData>("texture");
  readonly #modelsByPath = new Map<string, Promise<Model>>();
  readonly #imagesByPath = new Map<string, Promise<RgbaImage>>();
  readonly #texturesByImage = new Map<RgbaImage, Map<string, TextureHandle>>();
  #lastTurn: Promise<unknown> | undefined;
  readonly #loads = new Set<Promise<unknown>>();
  #materialRevision = 0;

  constructor({ folder = ".", log = consoleLog }: AssetsOptions = {}) {
    this.#folder = resolve(folder);
    this.#log = log;
  }

  /** Rises with each `setMaterial`. */
  get materialRevision(): number {
    return this.#materialRevision;
  }

  /** @internal Material handles run from 1 to this. */
  get materialCount(): number {
    return this.#materials.size;
  }

  /** How many loads are under way. */
  get pending(): number {
    return this.#loads.size;
  }

  /** Checks and copies a mesh, such as one from `shapes`. */
  addMesh(input: MeshInput): MeshHandle {
    return this.#meshes.add(createMesh(input));
  }

  /** Adds a material, with defaults for the fields that are left out. */
  addMaterial(input?: MaterialInput): MaterialHandle {
    return this.#materials.add(this.#checkTextures(createMaterial(input)));
  }

  /** Keeps `image` without copying it, so do not change it afterwards. */
  addTexture(image: RgbaImage, sampling?: Partial<TextureSampling>): TextureHandle {
    checkImage(image);
    return this.#textures.add({ image, sampling: createSampling(sampling) });
  }

  /** Changes the given fields, for everything that is drawn with the material. */
  setMaterial(handle: MaterialHandle, changes: MaterialInput): void {
    this.#materials.replace(handle, this.#checkTextures(createMaterial(changes, this.material(handle))));
    this.#materialRevision++;
  }

  /** The mesh behind a handle. Do not change it. */
  mesh(handle: MeshHandle): Mesh {
    return this.#meshes.get(handle);
  }

  /** The material behind a handle. Change it through `setMaterial`, which replaces the object. */
  material(handle: MaterialHandle): Material {
    return this.#materials.get(handle);
  }

  /** The texture behind a handle. Do not change it. */
  texture(handle: TextureHandle): TextureData {
    return this.#textures.get(handle);
  }

  /** Loads a glTF or GLB file, once for each path. After a failure, the next call tries again. */
  loadModel(path: string): Promise<Model> {
    return this.#track(() => once(this.#modelsByPath, resolve(this.#folder, path), (file) => this.#readModel(file)));
  }

  /** Loads a PNG, JPEG or WebP file, once for each path. After a failure, the next call tries again. */
  loadTexture(path: string, choices?: Partial<TextureSampling>): Promise<TextureHandle> {
    return this.#track(async () => {
      const sampling = createSampling(choices);
      return this.#shareTexture({ image: await this.#inTurn(this.#readImage(resolve(this.#folder, path))), sampling });
    });
  }

  /** Waits for every load to succeed or fail, including those that start meanwhile. It never rejects. */
  async settled(): Promise<void> {
    while (this.#loads.size > 0) {
      await Promise.allSettled(this.#loads);
      // Lets the code that awaited those loads run: it may start others.
      await new Promise(setImmediate);
    }
  }

  /** The caller gets a promise of its own, so a failure that it ignores is still reported as unhandled. */
  async #track<Result>(start: () => Promise<Result>): Promise<Result> {
    const load = start();
    this.#loads.add(load);
    try {
      return await load;
    } finally {
      this.#loads.delete(load);
    }
  }

  /** Loads run side by side but end in the order they began, so that handles, which are game state, never vary. */
  #inTurn<Result>(work: Promise<Result>): Promise<Result> {
    const turn = Promise.allSettled([this.#lastTurn, work]).then(() => work);
    this.#lastTurn = turn;
    return turn;
  }

  #readImage(path: string, bytes?: Uint8Array): Promise<RgbaImage> {
    return once(this.#imagesByPath, path, async () => decodeImage(bytes ?? readBytes(path, limits.fileBytes), path));
  }

  async #readModel(path: string): Promise<Model> {
    const bytes = readBytes(path, limits.fileBytes);
    const warnings = new Set<string>();
    try {
      const loading = loadGltf(bytes, {
        path,
        warn: (message) => warnings.add(message),
        decodeImageFile: (file, contents) => this.#readImage(file, contents),
      });
      const nodes = await this.#inTurn(loading);
      const bounds = treeBounds(nodes);
      for (const warning of warnings) this.#log.warn(`${path}: ${warning}`);
      return { path, bounds, nodes: this.#addNodes(nodes) };
    } catch (error) {
      throw error instanceof BunsenError
        ? new BunsenError(`Cannot load ${path}: ${error.message}`, { cause: error })
        : error;
    }
  }

  /** What the nodes shared as objects, they share as handles. */
  #addNodes(nodes: ModelNode<LoadedPart>[]): ModelNode[] {
    const materials = new Map<LoadedMaterial, MaterialHandle>();
    const lists = new Map<LoadedPart[], ModelPart[]>();
    const addMaterial = ({ baseColorTexture, ...rest }: LoadedMaterial) =>
      this.addMaterial({ ...rest, baseColorTexture: baseColorTexture && this.#shareTexture(baseColorTexture) });
    const addPart = ({ mesh, material }: LoadedPart): ModelPart => ({
      mesh: this.#meshes.add(mesh),
      material: materials.getOrInsertComputed(material, addMaterial),
    });
    return nodes.map((node) => ({
      ...node,
      parts: lists.getOrInsertComputed(node.parts, (parts) => parts.map(addPart)),
    }));
  }

  /** The models of a kit often name one palette image. They then get one texture. */
  #shareTexture(texture: TextureData): TextureHandle {
    return this.#texturesByImage
      .getOrInsertComputed(texture.image, () => new Map())
      .getOrInsertComputed(JSON.stringify(texture.sampling), () => this.#textures.add(texture));
  }

  #checkTextures(material: Material): Material {
    if (material.baseColorTexture !== undefined) this.texture(material.baseColorTexture);
    return material;
  }
}

function once<Result>(
  cache: Map<string, Promise<Result>>,
  path: string,
  load: (path: string) => Promise<Result>,
): Promise<Result> {
  return cache.getOrInsertComputed(path, () =>
    load(path).catch((error) => {
      cache.delete(path);
      throw error;
    }),
  );
}
