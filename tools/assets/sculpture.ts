import { srgb, type Vec3 } from "bunsen";
import { mat4, quat, vec3 } from "gl-matrix";

/** Where a shape goes. `turn` is in degrees about X, Y and Z. */
export interface Placement {
  at?: Vec3;
  turn?: Vec3;
  scale?: Vec3;
}

/** A circle of an outline. Its sRGB colour lasts until a later ring gives another. */
export type Ring = [radius: number, height: number, color?: number];

export interface LatheOptions extends Placement {
  sides: number;
  /** Moves each corner, for shapes that are worn or broken. */
  distort?: (corner: Vec3, ring: number) => Vec3;
  /** Darkens every other face by this share, so that facets show without any light. */
  facets?: number;
}

export interface Corner {
  position: Vec3;
  /** Linear. */
  color: Vec3;
}

/** Coloured triangles, built up from simple shapes. Models face +Z and stand on Y = 0. */
export class Sculpture {
  /** Three for each triangle. */
  readonly corners: Corner[] = [];

  /** A convex polygon, counter-clockwise from the front, in one linear colour or in a colour for each point. */
  polygon(points: Vec3[], color: Vec3 | ((point: Vec3) => Vec3)): this {
    for (let last = 2; last < points.length; last++) {
      const triangle = [points[0], points[last - 1], points[last]];
      if (triangle.some((point, index) => vec3.equals(point, triangle[(index + 1) % 3]))) continue;
      for (const position of triangle)
        this.corners.push({ position, color: typeof color === "function" ? color(position) : color });
    }
    return this;
  }

  /** Sweeps an outline, given from the bottom up, around Y. A radius of 0 closes an end. */
  lathe(outline: Ring[], { sides, distort = (corner) => corner, facets = 0, ...placement }: LatheOptions): this {
    const matrix = matrixOf(placement);
    const rings = outline.map(([radius, height], ring) => {
      const corner = (side: number): Vec3 => {
        const angle = (2 * Math.PI * (side + 0.5)) / sides;
        const point = distort([radius * Math.sin(angle), height, radius * Math.cos(angle)], ring);
        return vec3.transformMat4(point, point, matrix) as Vec3;
      };
      return radius === 0
        ? Array<Vec3>(sides).fill(corner(0))
        : Array.from({ length: sides }, (_, side) => corner(side));
    });
    let color = 0xffffff;
    for (let ring = 0; ring + 1 < rings.length; ring++) {
      color = outline[ring][2] ?? color;
      const [below, above] = [rings[ring], rings[ring + 1]];
      for (let side = 0; side < sides; side++) {
        const next = (side + 1) % sides;
        const shade = vec3.scale([0, 0, 0], srgb(color), 1 - facets * ((side + ring) % 2)) as Vec3;
        this.polygon([below[side], below[next], above[next], above[side]], shade);
      }
    }
    return this;
  }

  /** A box that stands on `at`, and has no underside. */
  block([width, height, depth]: Vec3, color: number, placement: Omit<Placement, "scale">): this {
    const outline: Ring[] = [
      [Math.SQRT1_2, 0, color],
      [Math.SQRT1_2, 1],
      [0, 1],
    ];
    return this.lathe(outline, { sides: 4, scale: [width, height, depth], ...placement });
  }

  /** A three-sided thorn. */
  spike(base: Vec3, tip: Vec3, radius: number, color: number): this {
    const axis = vec3.subtract([0, 0, 0], tip, base);
    const rotation = quat.rotationTo([0, 0, 0, 1], [0, 1, 0], vec3.normalize(axis, axis));
    const feet = [0, 1, 2].map((side) => {
      const foot = vec3.rotateY([0, 0, 0], [0, 0, radius], [0, 0, 0], (2 * Math.PI * side) / 3);
      return vec3.add(foot, vec3.transformQuat(foot, foot, rotation), base) as Vec3;
    });
    for (let side = 0; side < 3; side++) this.polygon([feet[side], feet[(side + 1) % 3], tip], srgb(color));
    return this;
  }

  /** Two pyramids, base to base. */
  gem(color: number, options: Partial<LatheOptions>): this {
    const outline: Ring[] = [
      [0, -1, color],
      [1, 0],
      [0, 1],
    ];
    return this.lathe(outline, { sides: 4, ...options });
  }
}

function matrixOf({ at = [0, 0, 0], turn = [0, 0, 0], scale = [1, 1, 1] }: Placement): mat4 {
  return mat4.fromRotationTranslationScale(mat4.create(), quat.fromEuler(quat.create(), ...turn), at, scale);
}
