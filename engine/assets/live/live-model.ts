import type { RgbaImage } from "../../base/rgba-image.ts";
import type { Assets } from "../assets.ts";
import type { MaterialHandle, MeshHandle } from "../handles.ts";
import type { Holdings, ReadModel } from "../loader.ts";
import { createMaterial, type Material, TEXTURE_SLOTS } from "../material.ts";
import type { Mesh } from "../mesh.ts";
import type { LoadedMaterial, LoadedPart, Model, ModelPart } from "../model.ts";
import { Claims, keysOf, matchByName } from "./matching.ts";

/** What a reload did to a model. */
export interface ModelChange {
  readonly model: Model;
  /** A copy of it as it was. */
  readonly before: Model;
  /** For each node, its index in `before`, or -1. */
  readonly origins: readonly number[];
  /** The parts that now have other handles. */
  readonly moved: readonly [from: ModelPart, to: ModelPart][];
  /** The meshes that the file no longer has. */
  readonly dropped: ReadonlySet<MeshHandle>;
}

/** The fields of each material that the game has set. */
export type ChangedFields = Map<MaterialHandle, Set<string>>;

/** Puts new contents behind a model's handles. A part is known by its node's name and its place in that node. */
export class LiveModel {
  /** By node key. It remembers nodes that went, so that they come back with the handles that they had. */
  readonly #parts: Map<string, ModelPart[]>;
  /** The game may have kept the handles of the first load, so those stay until the model is unloaded. */
  readonly #first: Pick<Holdings, "meshes" | "materials">;

  constructor(
    private readonly assets: Assets,
    private readonly model: Model,
    private readonly holdings: Holdings,
    private readonly changedFields: ChangedFields,
  ) {
    this.#parts = new Map(keysOf(model.nodes).map((key, index) => [key, model.nodes[index].parts]));
    this.#first = { meshes: holdings.meshes, materials: holdings.materials };
  }

  update(read: ReadModel): ModelChange {
    const { assets, model, holdings } = this;
    const { meshes: meshTable, textures } = assets.loader.stores;
    const before = { ...model, nodes: model.nodes.map((node) => ({ ...node, parts: structuredClone(node.parts) })) };
    const origins = matchByName(before.nodes, read.nodes);
    const keys = keysOf(read.nodes);
    const known = this.#takeKnownParts(read, origins);
    const handles = structuredClone(known);

    const meshes = new Claims<MeshHandle, Mesh>();
    const materials = new Claims<MaterialHandle, LoadedMaterial>();
    const objects = new Claims<ModelPart, LoadedPart>();
    for (const [index, { parts }] of read.nodes.entries()) {
      for (const [place, old] of known[index].slice(0, parts.length).entries()) {
        objects.claim(old, parts[place]);
        if (assets.has("mesh", old.mesh)) meshes.claim(old.mesh, parts[place].mesh);
        if (assets.has("material", old.material)) materials.claim(old.material, parts[place].material);
      }
    }
    this.#replaceEmbeddedImages(materials.contents, read);

    const moved: [ModelPart, ModelPart][] = [];
    const nodes = read.nodes.map((node, index) => ({
      ...node,
      parts: node.parts.map((loaded, place) => {
        const old: ModelPart | undefined = handles[index][place];
        const mesh = meshes.handleFor(old?.mesh, loaded.mesh, () => meshTable.add(loaded.mesh));
        const material = materials.handleFor(old?.material, loaded.material, () => this.#branch(old?.material));
        const part = { mesh, material };
        if (old && !Bun.deepEquals(old, part)) moved.push([old, part]);
        return Object.assign(
          objects.handleFor(known[index][place], loaded, () => part),
          part,
        );
      }),
    }));
    for (const [index, { parts }] of nodes.entries())
      if (parts.length > 0) this.#parts.set(keys[index], [...parts, ...known[index].slice(parts.length)]);

    const oldTextures = holdings.textures;
    holdings.textures = new Set();
    const withMaps = assets.loader.materialMaker(read, holdings);
    for (const [handle, mesh] of meshes.contents) meshTable.replace(handle, mesh);
    for (const [handle, material] of materials.contents) this.#setMaterial(handle, createMaterial(withMaps(material)));
    for (const texture of oldTextures.difference(holdings.textures)) textures.release(texture, holdings);
    const dropped = holdings.meshes.difference(meshes.contents);
    this.#holdOnly(this.#first.meshes.union(meshes.contents), this.#first.materials.union(materials.contents));

    Object.assign(model, { nodes, bounds: read.bounds, skins: read.skins, animations: read.animations });
    return { model, before, origins, moved, dropped };
  }

  /** The parts that each node inherits. Those of a node that went pass to one that has none, as when it is wrapped anew. */
  #takeKnownParts({ nodes }: ReadModel, origins: readonly number[]): ModelPart[][] {
    const take = (key: string): ModelPart[] => {
      const parts = this.#parts.get(key) ?? [];
      this.#parts.delete(key);
      return parts;
    };
    const oldKeys = keysOf(this.model.nodes);
    const own = keysOf(nodes).map((key, index) =>
      nodes[index].parts.length > 0 ? take(oldKeys[origins[index]] ?? key) : undefined,
    );
    const spare = oldKeys
      .values()
      .filter((key) => this.#parts.get(key)?.length)
      .map(take);
    return own.map((parts) => (parts?.length === 0 ? spare.next().value : parts) ?? []);
  }

  /** An image inside the file is known by the first map that shows it. Image files are watched on their own. */
  #replaceEmbeddedImages(materials: Map<MaterialHandle, LoadedMaterial>, { pixels }: ReadModel): void {
    const { textures } = this.assets.loader.stores;
    const replaced = new Set<RgbaImage>();
    for (const [handle, material] of materials) {
      for (const slot of TEXTURE_SLOTS) {
        const [texture, source] = [this.assets.material(handle)[slot]?.texture, material[slot]?.image];
        const image = source && !("path" in source) && pixels.get(source);
        if (!texture || !image || !this.holdings.textures.has(texture)) continue;
        const old = this.assets.texture(texture).image as RgbaImage;
        if (this.changedFields.get(handle)?.has(slot) || replaced.has(old) || replaced.has(image)) continue;
        if (textures.replace(old, image).length > 0) replaced.add(image);
      }
    }
  }

  /** A new material, with the changes that the game made to the one that it parts from. */
  #branch(from: MaterialHandle | undefined): MaterialHandle {
    const fields = from && this.assets.has("material", from) && this.changedFields.get(from);
    if (!fields) return this.assets.addMaterial();
    const handle = this.assets.addMaterial(this.assets.material(from));
    this.changedFields.set(handle, new Set(fields));
    return handle;
  }

  #setMaterial(handle: MaterialHandle, fromFile: Material): void {
    const current = this.assets.material(handle);
    const kept = Object.entries(current).filter(([field]) => this.changedFields.get(handle)?.has(field));
    this.assets.replaceMaterial(handle, { ...fromFile, ...Object.fromEntries(kept) });
  }

  #holdOnly(meshes: Set<MeshHandle>, materials: Set<MaterialHandle>): void {
    const { assets, holdings } = this;
    for (const mesh of holdings.meshes.difference(meshes)) if (assets.has("mesh", mesh)) assets.removeMesh(mesh);
    for (const material of holdings.materials.difference(materials))
      if (assets.has("material", material)) assets.removeMaterial(material);
    Object.assign(holdings, { meshes, materials });
  }
}
