import { BunsenError } from "../base/errors.ts";
import { checkOptions } from "../base/options.ts";
import { createMesh, type MeshData } from "./mesh.ts";

/** A point of a shape's outline in the half plane of radius and height, with its normal and texture coordinate. */
type OutlinePoint = [radius: number, y: number, normalRadius: number, normalY: number, v: number];
type Vector = [number, number, number];
type Vertex = [position: Vector, normal: Vector, uv: [number, number]];
/** Rows of vertices. Seen from the front, columns run to the right and rows run down. */
type Patch = Vertex[][];

const MAX_SEGMENTS = 1024;

/** Ready-made meshes for `Assets.addMesh`. Each is centred on the origin, with Y up, and by default 1 across. */
export const shapes = {
  /** Each face shows the whole texture. */
  box(options: { width?: number; height?: number; depth?: number } = {}): MeshData {
    checkOptions("shapes.box", options, ["width", "height", "depth"]);
    const { width = 1, height = 1, depth = 1 } = options;
    checkSizes("box", { width, height, depth });
    const faces: [normal: Vector, right: Vector, down: Vector][] = [
      [axis(2, 1), axis(0, 1), axis(1, -1)],
      [axis(2, -1), axis(0, -1), axis(1, -1)],
      [axis(0, 1), axis(2, -1), axis(1, -1)],
      [axis(0, -1), axis(2, 1), axis(1, -1)],
      [axis(1, 1), axis(0, 1), axis(2, 1)],
      [axis(1, -1), axis(0, 1), axis(2, -1)],
    ];
    return stitch(
      faces.map(([normal, right, down]) =>
        quad((u, v) => {
          const position = [width, height, depth].map(
            (size, i) => size * (normal[i] / 2 + right[i] * (u - 0.5) + down[i] * (v - 0.5)),
          );
          return [position as Vector, normal, [u, v]];
        }),
      ),
    );
  },

  /** Faces +Y, with the top of the texture towards -Z. The texture repeats `uvScale` times each way. */
  plane(options: { width?: number; depth?: number; uvScale?: number } = {}): MeshData {
    checkOptions("shapes.plane", options, ["width", "depth", "uvScale"]);
    const { width = 1, depth = 1, uvScale = 1 } = options;
    checkSizes("plane", { width, depth, uvScale });
    return stitch([
      quad((u, v) => [[(u - 0.5) * width, 0, (v - 0.5) * depth], axis(1, 1), [u * uvScale, v * uvScale]]),
    ]);
  },

  /** `segments` go around and `rings` from pole to pole. The middle of the texture faces +Z. */
  sphere(options: { radius?: number; segments?: number; rings?: number } = {}): MeshData {
    checkOptions("shapes.sphere", options, ["radius", "segments", "rings"]);
    const { radius = 0.5, segments = 32, rings = 16 } = options;
    checkSizes("sphere", { radius });
    checkCounts("sphere", 3, { segments });
    checkCounts("sphere", 2, { rings });
    const outline = steps(rings, (t): OutlinePoint => {
      const [sin, cos] = turn(t / 2);
      return [radius * sin, radius * cos, sin, cos, t];
    });
    return stitch([revolve(outline, segments)]);
  },

  /** Closed at both ends. */
  cylinder(options: { radius?: number; height?: number; segments?: number } = {}): MeshData {
    checkOptions("shapes.cylinder", options, ["radius", "height", "segments"]);
    const { radius = 0.5, height = 1, segments = 32 } = options;
    checkSizes("cylinder", { radius, height });
    checkCounts("cylinder", 3, { segments });
    const side = steps(1, (t): OutlinePoint => [radius, (0.5 - t) * height, 1, 0, t]);
    return stitch([revolve(side, segments), cap(radius, height / 2, segments), cap(radius, -height / 2, segments)]);
  },

  /** Points along +Y. */
  cone(options: { radius?: number; height?: number; segments?: number } = {}): MeshData {
    checkOptions("shapes.cone", options, ["radius", "height", "segments"]);
    const { radius = 0.5, height = 1, segments = 32 } = options;
    checkSizes("cone", { radius, height });
    checkCounts("cone", 3, { segments });
    const side = steps(1, (t): OutlinePoint => [radius * t, (0.5 - t) * height, height, radius, t]);
    return stitch([revolve(side, segments), cap(radius, -height / 2, segments)]);
  },

  /** `height` is from tip to tip. Each round end has `rings` rings. */
  capsule(options: { radius?: number; height?: number; segments?: number; rings?: number } = {}): MeshData {
    checkOptions("shapes.capsule", options, ["radius", "height", "segments", "rings"]);
    const { radius = 0.25, height = 1, segments = 32, rings = 8 } = options;
    checkSizes("capsule", { radius, height });
    checkCounts("capsule", 3, { segments });
    checkCounts("capsule", 1, { rings });
    const straight = height - 2 * radius;
    if (straight < 0) throw new BunsenError(`A capsule's height includes its ends, so it is at least ${2 * radius}.`);
    const end = (half: number) =>
      steps(rings, (t): OutlinePoint => {
        const [sin, cos] = turn((half + t) / 4);
        const distance = ((half + t) * Math.PI * radius) / 2 + half * straight;
        return [
          radius * sin,
          radius * cos + (0.5 - half) * straight,
          sin,
          cos,
          distance / (Math.PI * radius + straight),
        ];
      });
    return stitch([revolve([...end(0), ...end(1)], segments)]);
  },

  /** Lies flat. `radius` reaches the middle of the tube, which has `sides` sides. */
  torus(options: { radius?: number; tubeRadius?: number; segments?: number; sides?: number } = {}): MeshData {
    checkOptions("shapes.torus", options, ["radius", "tubeRadius", "segments", "sides"]);
    const { radius = 0.375, tubeRadius = 0.125, segments = 32, sides = 16 } = options;
    checkSizes("torus", { radius, tubeRadius });
    checkCounts("torus", 3, { segments, sides });
    if (tubeRadius > radius) throw new BunsenError(`A torus's tubeRadius is at most its radius, ${radius}.`);
    const outline = steps(sides, (t): OutlinePoint => {
      const [sin, cos] = turn(t);
      return [radius + tubeRadius * sin, tubeRadius * cos, sin, cos, t];
    });
    return stitch([revolve(outline, segments)]);
  },
};

function axis(index: number, sign: number): Vector {
  return [0, 0, 0].with(index, sign) as Vector;
}

/** Samples from 0 to 1, both ends included. */
function steps<Sample>(count: number, sample: (t: number) => Sample): Sample[] {
  return Array.from({ length: count + 1 }, (_, step) => sample(step / count));
}

/** Sine and cosine of a fraction of a turn, exact at the quarters so that poles and seams close. */
function turn(fraction: number): [sin: number, cos: number] {
  const snap = (value: number) => (Math.abs(value) < 1e-12 ? 0 : value);
  return [snap(Math.sin(2 * Math.PI * fraction)), snap(Math.cos(2 * Math.PI * fraction))];
}

function quad(vertex: (u: number, v: number) => Vertex): Patch {
  return steps(1, (v) => steps(1, (u) => vertex(u, v)));
}

/** Sweeps an outline, given from the top down, around Y. The seam is at the back. */
function revolve(outline: OutlinePoint[], segments: number): Patch {
  return outline.map(([radius, y, normalRadius, normalY, v]) =>
    steps(segments, (u): Vertex => {
      const [x, z] = turn(u - 0.5);
      return [
        [radius * x, y, radius * z],
        [normalRadius * x, normalY, normalRadius * z],
        [u, v],
      ];
    }),
  );
}

/** A disc that faces away from the origin, with the texture laid flat on it. */
function cap(radius: number, y: number, segments: number): Patch {
  const up = Math.sign(y);
  const outline = steps(1, (t): OutlinePoint => [radius * (up > 0 ? t : 1 - t), y, 0, up, 0]);
  const project = ([x, , z]: Vector): [number, number] => [(x / radius + 1) / 2, ((up * z) / radius + 1) / 2];
  return revolve(outline, segments).map((row) =>
    row.map(([position, normal]) => [position, normal, project(position)]),
  );
}

function stitch(patches: Patch[]): MeshData {
  const vertices = patches.flat(2);
  const apart = (a: number, b: number) => vertices[a][0].some((value, i) => value !== vertices[b][0][i]);
  const indices: number[] = [];
  const triangle = (a: number, b: number, c: number) => {
    // At a pole, one half of each quad has no area.
    if (apart(a, b) && apart(b, c) && apart(c, a)) indices.push(a, b, c);
  };
  let first = 0;
  for (const patch of patches) {
    const columns = patch[0].length;
    for (let row = 0; row < patch.length - 1; row++) {
      for (let column = 0; column < columns - 1; column++) {
        const above = first + row * columns + column;
        const below = above + columns;
        triangle(above, below, below + 1);
        triangle(above, below + 1, above + 1);
      }
    }
    first += patch.length * columns;
  }
  const [positions, normals, uvs] = [0, 1, 2].map((part) => vertices.flatMap((vertex) => vertex[part]));
  return createMesh({ positions, normals, uvs, indices });
}

function checkSizes(shape: string, sizes: Record<string, number>): void {
  for (const [name, size] of Object.entries(sizes)) {
    if (Number.isFinite(size) && size > 0) continue;
    throw new BunsenError(`A ${shape}'s ${name} is ${size}, and must be a number above 0.`);
  }
}

function checkCounts(shape: string, least: number, counts: Record<string, number>): void {
  for (const [name, count] of Object.entries(counts)) {
    if (Number.isInteger(count) && count >= least && count <= MAX_SEGMENTS) continue;
    throw new BunsenError(
      `A ${shape} has ${count} ${name}, and needs a whole number from ${least} to ${MAX_SEGMENTS}.`,
    );
  }
}
