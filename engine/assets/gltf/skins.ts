import { mat4 } from "gl-matrix";
import { BunsenError } from "../../base/errors.ts";
import type { Mesh } from "../mesh.ts";
import type { LoadedPart, ModelSkin } from "../model.ts";
import type { Accessors } from "./accessors.ts";
import type { Gltf } from "./schema.ts";

/** Four joints and their weights for each vertex. */
export interface Influences {
  joints: ArrayLike<number>;
  weights: ArrayLike<number>;
}

/** Collects the skins that a scene uses. */
export class SkinReader {
  readonly skins: ModelSkin[] = [];
  readonly #numbers = new Map<number, number>();
  readonly #highestJoints = new Map<Mesh, number>();

  /** `places` leads from a node of the file to that of the model. */
  constructor(
    private readonly gltf: Gltf,
    private readonly accessors: Accessors,
    private readonly places: Map<number, number>,
  ) {}

  /** The index in `skins` of the file's skin, once it is certain to have every joint that `parts` name, if any. */
  bind(index: number, parts: LoadedPart[]): number | undefined {
    const highestOf = ({ joints }: Mesh) => joints?.reduce((a, b) => Math.max(a, b)) ?? -1;
    const highest = parts.reduce(
      (most, { mesh }) => Math.max(most, this.#highestJoints.getOrInsertComputed(mesh, highestOf)),
      -1,
    );
    if (highest < 0) return undefined;
    const { length } = this.gltf.skins[index].joints;
    if (highest >= length)
      throw new BunsenError(`a vertex names the joint ${highest}, and skins[${index}] has only ${length}.`);
    return this.#numbers.getOrInsertComputed(index, () => this.skins.push(this.#read(index)) - 1);
  }

  #read(index: number): ModelSkin {
    const { joints, inverseBindMatrices: accessor } = this.gltf.skins[index];
    const matrices =
      accessor === undefined
        ? new Float32Array(joints.flatMap(() => [...mat4.create()]))
        : this.accessors.floats(accessor, `skins[${index}] has inverse bind matrices`, "MAT4");
    if (matrices.length < 16 * joints.length) {
      throw new BunsenError(
        `skins[${index}] has ${joints.length} joints and ${matrices.length / 16} inverse bind matrices.`,
      );
    }
    return {
      joints: joints.map((node) => this.places.get(node) as number),
      inverseBindMatrices: matrices.slice(0, 16 * joints.length),
    };
  }
}

/** Of several sets of influences, the four that weigh most on each vertex, heaviest first. */
export function strongestInfluences(sets: Influences[]): Influences {
  const { length } = sets[0].weights;
  const [joints, weights] = [new Float32Array(length), new Float32Array(length)];
  for (const set of sets) {
    for (let from = 0; from < length; from++) {
      const [first, last] = [from & ~3, from | 3];
      let place = first;
      while (place <= last && weights[place] >= set.weights[from]) place++;
      if (place > last) continue;
      joints.copyWithin(place + 1, place, last)[place] = set.joints[from];
      weights.copyWithin(place + 1, place, last)[place] = set.weights[from];
    }
  }
  return { joints, weights };
}
