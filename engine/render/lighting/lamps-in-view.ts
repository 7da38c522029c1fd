import { vec3 } from "gl-matrix";
import { sphereInView, type View } from "../view.ts";
import { type Lamp, LIGHT_DEFINES } from "./lights.ts";

/** The `Lamps` block of `include/lights.glsl`. */
export type LampBlock = {
  count: number;
  firstSliceEnd: number;
  slicesPerOctave: number;
  furthestReach: number;
  all: Lamp[];
};

/** The lamps that reach into the view, and the slices that span them. */
export class LampsInView {
  readonly block: LampBlock = { count: 0, firstSliceEnd: 0, slicesPerOctave: 0, furthestReach: 0, all: [] };
  readonly #ranges = new Float32Array(LIGHT_DEFINES.MAX_LAMPS);

  choose(lamps: readonly Lamp[], view: View): void {
    const { block } = this;
    const { all } = block;
    let count = 0;
    for (const lamp of lamps) {
      if (
        lamp.range > 0 &&
        depthOf(lamp, view) + lamp.range < Infinity &&
        sphereInView(view, lamp.position, lamp.range)
      )
        all[count++] = lamp;
    }
    if (all.length > count) all.length = count;
    if (count > LIGHT_DEFINES.MAX_LAMPS) keepNearest(all, view);
    block.count = all.length;

    let nearest = Infinity;
    let furthest = -Infinity;
    let reach = 0;
    for (const lamp of all) {
      const depth = depthOf(lamp, view);
      nearest = Math.min(nearest, depth);
      furthest = Math.max(furthest, depth);
      reach = Math.max(reach, depth + lamp.range);
    }
    // The first and last slices take up the rest, so that one vast lamp does not crowd all the others into one slice.
    const usualRange = count === 0 ? 0 : this.#medianRange(all);
    const far = Math.max(furthest + usualRange, 1e-3);
    block.firstSliceEnd = Math.min(Math.max(nearest - usualRange, far / 100), far / 1.01);
    block.slicesPerOctave = (LIGHT_DEFINES.CLUSTERS_Z - 1) / Math.log2(far / block.firstSliceEnd);
    block.furthestReach = Math.max(far, reach);
  }

  #medianRange(lamps: readonly Lamp[]): number {
    const ranges = this.#ranges.fill(Infinity);
    for (let index = 0; index < lamps.length; index++) ranges[index] = lamps[index].range;
    return ranges.sort()[lamps.length >> 1];
  }
}

function depthOf({ position }: Lamp, { eye, forward }: View): number {
  return vec3.dot(position, forward) - vec3.dot(eye, forward);
}

function keepNearest(lamps: Lamp[], { eye }: View): void {
  // How far the lit region is from the camera: negative from inside it, so that a large light wins over a small one.
  const remoteness = ({ position, range }: Lamp): number => vec3.distance(position, eye) - range;
  lamps.sort((a, b) => remoteness(a) - remoteness(b)).splice(LIGHT_DEFINES.MAX_LAMPS);
}
