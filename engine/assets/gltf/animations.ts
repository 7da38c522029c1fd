import { BunsenError } from "../../base/errors.ts";
import type { AnimationChannel, AnimationClip, LoadedModel } from "../model.ts";
import type { Accessors } from "./accessors.ts";
import { unit } from "./nodes.ts";
import type { Gltf } from "./schema.ts";

const PATHS = new Map<string, [path: AnimationChannel["path"], type: "SCALAR" | "VEC3" | "VEC4", size?: number]>([
  ["translation", ["position", "VEC3", 3]],
  ["rotation", ["rotation", "VEC4", 4]],
  ["scale", ["scale", "VEC3", 3]],
  ["weights", ["weights", "SCALAR"]],
]);
const INTERPOLATIONS = { STEP: "step", LINEAR: "linear", CUBICSPLINE: "cubic" } as const;

/** Every animation of a file, with the channels that move the model's `nodes`. `places` leads from the file's to those. */
export function readAnimations(
  gltf: Gltf,
  accessors: Accessors,
  nodes: LoadedModel["nodes"],
  places: Map<number, number>,
): AnimationClip[] {
  // Channels that share an accessor share its array.
  const timelines = new Map<number, Float32Array>();
  const outputs = new Map<string, Float32Array>();
  return gltf.animations.map(({ name, samplers, channels: sources }, clip) => {
    const channels = sources.flatMap(({ sampler, target }, index): AnimationChannel[] => {
      const owner = `animations[${clip}].channels[${index}]`;
      if (sampler >= samplers.length)
        throw new BunsenError(`${owner} names the sampler ${sampler}, of ${samplers.length}.`);
      // Other paths, and targets without a node, belong to extensions.
      const [node, kind] = [places.get(target.node ?? -1), PATHS.get(target.path)];
      if (node === undefined || !kind) return [];
      const [path, type, size = nodes[node].weights?.length] = kind;
      if (!size) return [];

      const { input, output } = samplers[sampler];
      const interpolation = INTERPOLATIONS[samplers[sampler].interpolation];
      const times = timelines.getOrInsertComputed(input, () =>
        rising(accessors.floats(input, `${owner} has times`, "SCALAR"), owner),
      );
      const values = outputs.getOrInsertComputed(`${output} ${path} ${interpolation}`, () => {
        const values = accessors.floats(output, `${owner} has values`, type, path === "rotation" || path === "weights");
        return path === "rotation" ? unitRotations(values, interpolation) : values;
      });
      const needed = times.length * size * (interpolation === "cubic" ? 3 : 1);
      if (values.length !== needed) {
        throw new BunsenError(`${owner} has ${values.length} numbers, and its ${times.length} keys need ${needed}.`);
      }
      return times.length > 0 ? [{ node, path, interpolation, times, values }] : [];
    });
    return { name, duration: channels.reduce((end, { times }) => Math.max(end, times[times.length - 1]), 0), channels };
  });
}

/** Exporters repeat a time to make a jump. The repeat moves on by a hair, so that no interval is zero. */
function rising(times: Float32Array, owner: string): Float32Array {
  const back = times.findIndex((time, key) => time < times[key - 1]);
  if (back >= 0) throw new BunsenError(`${owner} goes back in time at key ${back}.`);
  for (let key = 1; key < times.length; key++) {
    const before = times[key - 1];
    if (times[key] <= before) times[key] = before + Math.max(Math.abs(before), 1) * 2 ** -22;
  }
  return times;
}

/** Quantized keys are only near unit length. A cubic key's tangents are no rotations, and stay as they are. */
function unitRotations(values: Float32Array, interpolation: AnimationChannel["interpolation"]): Float32Array {
  const [first, stride] = interpolation === "cubic" ? [4, 12] : [0, 4];
  for (let at = first; at < values.length; at += stride) {
    values.set(unit([values[at], values[at + 1], values[at + 2], values[at + 3]]), at);
  }
  return values;
}
