import { BunsenError } from "../../base/errors.ts";
import { createMesh, type MeshInput, sequence } from "../mesh.ts";
import type { LoadedPart } from "../model.ts";
import { type Accessor, type Accessors, COMPONENTS } from "./accessors.ts";
import type { DracoReader } from "./draco.ts";
import type { MaterialReader } from "./materials.ts";
import { type Entry, type Gltf, INDEX_TYPES, type Primitive } from "./schema.ts";
import { type Influences, strongestInfluences } from "./skins.ts";
import { meshModeOf, toList } from "./topology.ts";

/** A primitive's attribute by its name, if it has it. It must have one of `types`. */
type FindAttribute = (semantic: string, ...types: Accessor["type"][]) => Accessor | undefined;

/** Turns the meshes of one file into parts. */
export class MeshReader {
  readonly #parts = new Map<string, LoadedPart[]>();
  // Many primitives may share one large accessor, so what is worked out from it is kept.
  readonly #colors = new Map<Accessor, Float32Array>();
  readonly #soundTangents = new Map<Accessor, boolean>();

  constructor(
    private readonly gltf: Gltf,
    private readonly accessors: Accessors,
    private readonly materials: MaterialReader,
    private readonly draco: DracoReader | undefined,
    private readonly warn: (message: string) => void,
  ) {}

  /** Nodes that share a mesh share the list. Joints are left out where no skin gives them a meaning. */
  read(index: number, skinned: boolean): LoadedPart[] {
    const mesh = this.gltf.meshes[index];
    const targets = targetCount(mesh);
    return this.#parts.getOrInsertComputed(`${index} ${skinned}`, () =>
      mesh.primitives.flatMap(
        (primitive, at) => this.#part(primitive, `meshes[${index}].primitives[${at}]`, skinned, targets) ?? [],
      ),
    );
  }

  #part(primitive: Primitive, name: string, skinned: boolean, targets: number): LoadedPart | undefined {
    const unpacked = this.draco?.read(primitive, name);
    const find: FindAttribute = (semantic, ...types) => {
      const [index, compressed] = [primitive.attributes[semantic], unpacked?.attributes.get(semantic)];
      if (compressed && types.includes(compressed.type)) return compressed;
      return index === undefined ? undefined : this.accessors.get(index, `${name} has a ${semantic}`, ...types);
    };
    const positions = find("POSITION", "VEC3");
    if (!positions) return void this.warn("primitives without positions are skipped.");
    const corners = unpacked || primitive.indices === undefined ? undefined : this.#indices(primitive.indices, name);
    const indices = unpacked?.indices ?? toList(corners ?? sequence(positions.count), primitive.mode);
    if (indices.length === 0) return void this.warn("primitives with nothing to draw are skipped.");

    const { material, unlit, texCoords } = this.materials.read(primitive.material);
    const [uvs, uvs1] = texCoords.map((wanted, place) => {
      const accessor = find(`TEXCOORD_${wanted ?? place}`, "VEC2");
      if (!accessor && wanted !== undefined)
        this.warn(`a textured primitive has no TEXCOORD_${wanted}, so it shows one texel.`);
      return accessor && this.accessors.reals(accessor);
    });
    const normals = find("NORMAL", "VEC3");
    // glTF ignores tangents that come without normals.
    const tangents = normals && find("TANGENT", "VEC4");
    const colors = find("COLOR_0", "VEC3", "VEC4");
    const mode = unpacked?.indices ? "triangles" : meshModeOf(primitive.mode);
    const input: MeshInput = {
      positions: this.accessors.reals(positions),
      normals: normals && this.accessors.reals(normals),
      tangents: tangents && this.#tangents(tangents),
      uvs,
      uvs1,
      colors: colors && this.#colors.getOrInsertComputed(colors, () => this.#toRgba(colors)),
      ...(skinned && this.#influences(find, positions.count, name)),
      morphTargets: Array.from({ length: targets }, (_, at) => this.#target(primitive.targets[at] ?? {}, name)),
      indices,
      mode,
    };
    return { mesh: createMesh(input, name), material: normals || mode === "triangles" ? material : unlit };
  }

  #indices(index: number, name: string): ArrayLike<number> {
    const { type, componentType } = this.gltf.accessors[index];
    if (type !== "SCALAR" || !INDEX_TYPES.some((allowed) => allowed === componentType)) {
      throw new BunsenError(`${name} has indices that are not unsigned integer scalars.`);
    }
    return this.accessors.get(index, name, type).values;
  }

  /** Exporters write zeros or NaN where they fail to find a tangent. Such a set is dropped, to be made afresh. */
  #tangents(accessor: Accessor): ArrayLike<number> | undefined {
    const t = this.accessors.reals(accessor);
    const isSound = (value: number, at: number) =>
      Number.isFinite(value) && (at % 4 > 0 || value !== 0 || t[at + 1] !== 0 || t[at + 2] !== 0);
    return this.#soundTangents.getOrInsertComputed(accessor, () => t.every(isSound)) ? t : undefined;
  }

  #toRgba(accessor: Accessor): Float32Array {
    const values = this.accessors.reals(accessor, true);
    const size = COMPONENTS[accessor.type];
    const colors = new Float32Array(accessor.count * 4).fill(1);
    for (let at = 0; at < values.length; at++) colors[Math.floor(at / size) * 4 + (at % size)] = values[at];
    return colors;
  }

  #influences(find: FindAttribute, vertexCount: number, name: string): Influences | undefined {
    const sets: Influences[] = [];
    for (let set = 0; ; set++) {
      const [joints, weights] = [find(`JOINTS_${set}`, "VEC4"), find(`WEIGHTS_${set}`, "VEC4")];
      if (!joints && !weights) return sets.length > 1 ? strongestInfluences(sets) : sets[0];
      if (joints?.count !== vertexCount || weights?.count !== vertexCount) {
        throw new BunsenError(`${name} needs a JOINTS_${set} and a WEIGHTS_${set} for each vertex.`);
      }
      sets.push({ joints: joints.values, weights: this.accessors.reals(weights, true) });
    }
  }

  #target({ POSITION, NORMAL, TANGENT, ...others }: Primitive["attributes"], name: string) {
    if (Object.keys(others).some((semantic) => /^(TEXCOORD|COLOR)_/.test(semantic))) {
      this.warn("morph targets move positions, normals and tangents only. Their colours and UVs are ignored.");
    }
    const offsets = (index: number | undefined) =>
      index === undefined
        ? undefined
        : this.accessors.reals(this.accessors.get(index, `${name} has a morph target`, "VEC3"));
    return { positions: offsets(POSITION), normals: offsets(NORMAL), tangents: offsets(TANGENT) };
  }
}

/** Some exporters give no targets to the primitives that do not move. Those get empty ones. */
export function targetCount({ primitives }: Entry<"meshes">): number {
  return primitives.reduce((most, { targets }) => Math.max(most, targets.length), 0);
}
