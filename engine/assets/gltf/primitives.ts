import { BunsenError } from "../../base/errors.ts";
import { limits } from "../limits.ts";
import { createMesh, type Mesh, sequence } from "../mesh.ts";
import { type Accessor, COMPONENTS, realValues } from "./accessors.ts";
import { GL, type Gltf, INDEX_TYPES } from "./schema.ts";

type Primitive = Gltf["meshes"][number]["primitives"][number];

/** Turns the primitives of one file into meshes. */
export class PrimitiveReader {
  /** Many primitives may share one large accessor, so each is converted once. */
  readonly #reals = new Map<Accessor, ArrayLike<number>>();
  readonly #colors = new Map<Accessor, ArrayLike<number>>();

  constructor(
    private readonly accessors: Accessor[],
    private readonly warn: (message: string) => void,
  ) {}

  /** Gives nothing for a primitive that has no triangles. `uvSet` is the one that its material asks for, if any. */
  read({ attributes, indices, mode }: Primitive, uvSet: number | undefined, name: string): Mesh | undefined {
    if (mode < GL.TRIANGLES) return void this.warn("points and lines are not supported, and are skipped.");
    const attribute = (semantic: string, ...types: Accessor["type"][]): Accessor | undefined => {
      const index = attributes[semantic];
      const accessor = index === undefined ? undefined : this.accessors[index];
      if (!accessor || types.includes(accessor.type)) return accessor;
      throw new BunsenError(`${name} has a ${semantic} of type ${accessor.type}, and needs ${types.join(" or ")}.`);
    };
    const reals = (accessor: Accessor | undefined) =>
      accessor && this.#reals.getOrInsertComputed(accessor, () => realValues(accessor, accessor.normalized));

    const positions = attribute("POSITION", "VEC3");
    if (!positions) return void this.warn("primitives without positions are skipped.");
    const corners = indices === undefined ? sequence(positions.count) : indexValues(this.accessors[indices], name);
    if (corners.length === 0) return void this.warn("primitives without triangles are skipped.");
    const uvs = attribute(`TEXCOORD_${uvSet ?? 0}`, "VEC2");
    if (!uvs && uvSet !== undefined) this.warn(`a textured primitive has no TEXCOORD_${uvSet}, so it shows one texel.`);
    const colors = attribute("COLOR_0", "VEC3", "VEC4");
    return createMesh(
      {
        positions: reals(positions) ?? [],
        normals: reals(attribute("NORMAL", "VEC3")),
        uvs: reals(uvs),
        colors: colors && this.#colors.getOrInsertComputed(colors, toRgba),
        indices: mode === GL.TRIANGLES ? corners : triangulate(corners, mode),
      },
      name,
    );
  }
}

/** Refuses primitives that declare too many triangles between them, before any is built. */
export function checkTriangleCount({ accessors }: Gltf, primitives: Primitive[]): void {
  let total = 0;
  for (const { attributes, indices = attributes.POSITION, mode } of primitives) {
    if (indices === undefined || mode < GL.TRIANGLES) continue;
    total += Math.ceil(accessors[indices].count / (mode === GL.TRIANGLES ? 3 : 1));
  }
  if (total <= limits.modelTriangles) return;
  throw new BunsenError(`it has ${total} triangles, and the limit is ${limits.modelTriangles}.`);
}

function indexValues({ type, componentType, values }: Accessor, name: string): ArrayLike<number> {
  if (type === "SCALAR" && INDEX_TYPES.some((allowed) => allowed === componentType)) return values;
  throw new BunsenError(`${name} has indices that are not unsigned integer scalars.`);
}

/** From a strip or a fan to a list. */
function triangulate(corners: ArrayLike<number>, mode: number): Uint32Array {
  const indices = new Uint32Array(Math.max(corners.length - 2, 0) * 3);
  const fan = mode === GL.TRIANGLE_FAN;
  for (let i = 0; i < corners.length - 2; i++) {
    // Every other triangle of a strip is turned over to keep the winding.
    const flip = fan ? 0 : i % 2;
    indices[3 * i] = corners[fan ? 0 : i];
    indices[3 * i + 1] = corners[i + 1 + flip];
    indices[3 * i + 2] = corners[i + 2 - flip];
  }
  return indices;
}

function toRgba(accessor: Accessor): Float32Array {
  // Integer colours are always fractions, even where an exporter forgot the flag.
  const values = realValues(accessor, true);
  const size = COMPONENTS[accessor.type];
  const colors = new Float32Array(accessor.count * 4).fill(1);
  for (let at = 0; at < values.length; at++) colors[Math.floor(at / size) * 4 + (at % size)] = values[at];
  return colors;
}
