// The scenes as plain data, which each subject builds with its own API.
import { field, fromAbove, overPartOf, type Placement, type Point, seeded, type Viewpoint } from "./placement.ts";
import { type Geometry, prism } from "./prism.ts";

export interface Scene extends Placement {
  view: Viewpoint;
}

export function spinningCubes(count: number): Scene {
  return { ...field(count), view: overPartOf(Math.sqrt(count)) };
}

/** All of them are in view. */
export function litCubes(): Scene {
  return { ...field(10_000), view: { eye: [0, 112, 42], target: [0, 0, 8] } };
}

export function oneCube(): Scene {
  return { ...field(1, 1, 0), speeds: Float32Array.of(2), view: fromAbove(1.5) };
}

/** The same circle whatever the number of static cubes, low enough that a field of 1,000 fills most of the view. */
export function circlingView(seconds: number): Viewpoint {
  return { eye: [10 * Math.sin(seconds), 20, 10 * Math.cos(seconds)], target: [0, 0, 0] };
}

export interface VariedScene extends Scene {
  meshes: Geometry[];
  materials: { color: Point; roughness: number }[];
  /** For each object, chosen independently, so that few objects share both. */
  meshOf: Uint16Array;
  materialOf: Uint16Array;
  ground: { side: number; height: number };
  shadowDistance: number;
}

export function varied(): VariedScene {
  const placement = field(10_000);
  const random = seeded(2);
  const choices = (count: number): Uint16Array =>
    Uint16Array.from({ length: placement.count }, () => Math.floor(random() * count));
  return {
    ...placement,
    view: overPartOf(100),
    meshes: Array.from({ length: 500 }, (_, index) =>
      prism({
        sides: 3 + (index % 6),
        bottom: 0.2 + 0.2 * random(),
        top: 0.05 + 0.3 * random(),
        height: 0.4 + random(),
      }),
    ),
    materials: Array.from({ length: 100 }, () => ({
      color: [random(), random(), random()],
      roughness: 0.3 + 0.7 * random(),
    })),
    meshOf: choices(500),
    materialOf: choices(100),
    ground: { side: 110, height: -0.7 },
    shadowDistance: 50,
  };
}

export interface TreesScene extends Scene {
  /** An earlier object, or -1. */
  parents: Int32Array;
}

/** 1,000 trees of 1 + 3 + 6 + 18 + 72 cubes, in which every cube turns. */
export function trees(): TreesScene {
  const branching = [3, 2, 3, 4];
  const roots = field(1000, 10);
  const { count, positions, speeds } = field(100_000);
  const parents = new Int32Array(count);
  let next = 0;
  const grow = (parent: number, position: ArrayLike<number>, level: number): void => {
    const index = next++;
    parents[index] = parent;
    positions.set(position, index * 3);
    const children = branching[level] ?? 0;
    const reach = 2.4 * 0.65 ** level;
    for (let child = 0; child < children; child++) {
      const angle = (2 * Math.PI * child) / children;
      grow(index, [reach * Math.cos(angle), 1, reach * Math.sin(angle)], level + 1);
    }
  };
  for (let tree = 0; tree < roots.count; tree++) grow(-1, roots.positions.subarray(tree * 3, tree * 3 + 3), 0);
  return { count, positions, speeds, parents, view: overPartOf(Math.sqrt(count)) };
}

export interface ChurnScene extends Scene {
  alive: number;
  /** This many of the oldest go in each frame, and as many come. */
  turnover: number;
  /** The nth object ever made stands at `order[n % count]`. */
  order: Uint32Array;
}

export function churn(): ChurnScene {
  const scene = spinningCubes(60_000);
  const random = seeded(3);
  const order = Uint32Array.from({ length: scene.count }, (_, index) => index);
  for (let index = order.length - 1; index > 0; index--) {
    const other = Math.floor(random() * (index + 1));
    [order[index], order[other]] = [order[other], order[index]];
  }
  return { ...scene, alive: 50_000, turnover: 1000, order };
}

export interface CrowdScene extends Scene {
  /** In assets/. */
  model: string;
  clip: string;
}

/** Here `speeds` are how fast each character plays its clip, so that no two share a pose. */
export function crowd(): CrowdScene {
  const { count, positions, speeds } = field(500, 2, 0);
  const view: Viewpoint = { eye: [0, 22, 38], target: [0, 0, 6] };
  return { count, positions, speeds: speeds.map((speed) => 1 + speed / 6), view, model: "hero.glb", clip: "Run" };
}
