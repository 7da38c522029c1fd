import type { Collider as Native } from "@dimforge/rapier3d-compat";
import { type ReadonlyVec3, vec3 } from "gl-matrix";
import type { Vec3 } from "../ecs/fields.ts";
import { type Context, fromVector, toVector } from "./rapier.ts";

/** The gap that a character keeps from what it touches, in metres. Without one, rounding would get it stuck. */
const SKIN = 0.01;
/** The most that a move is cut short to keep that gap from a surface that it only grazes. */
const MOST_SETBACK = 5 * SKIN;
/** Enough for a corner of three surfaces. */
const MOST_SLIDES = 4;
/** From a centre to its sole, in metres. */
const LONGEST_LEG = 1000;
const DOWN: Vec3 = [0, -1, 0];

/** What a move ran into. */
export interface Obstacle {
  readonly collider: Native;
  readonly point: Vec3;
  readonly normal: Vec3;
  /** How far the shape can go and still keep its gap. Below 0 if it is too near already. */
  readonly room: number;
}

/**
 * Moves a collider's shape through the world by casting it. Rapier has a controller for this, but on a level floor that
 * now and then loses a whole move or sinks in, because it casts along the very surface that it rests on.
 */
export class Mover {
  position: Vec3;
  readonly #rotation;
  readonly #filter;

  /** `level` is the least Y that the normal of a floor has. */
  constructor(
    private readonly context: Context,
    private readonly collider: Native,
    private readonly level: number,
    accepts: (other: Native) => boolean,
  ) {
    this.position = fromVector(collider.translation());
    this.#rotation = collider.rotation();
    const flags = context.rapier.QueryFilterFlags.EXCLUDE_SENSORS;
    this.#filter = [flags, collider.collisionGroups(), undefined, undefined, accepts] as const;
  }

  /** Gets out of what it was put in, or what has moved into it. Dynamic bodies get out by themselves. */
  escape(): void {
    const { shape } = this.collider;
    const overlapping: Native[] = [];
    const collect = (other: Native): boolean => overlapping.push(other) > 0;
    this.context.space.intersectionsWithShape(toVector(this.position), this.#rotation, shape, collect, ...this.#filter);
    for (const other of overlapping) {
      if (other.parent()?.isDynamic()) continue;
      const contact = other.contactShape(shape, toVector(this.position), this.#rotation, SKIN);
      if (contact) this.#shift(fromVector(contact.normal1), SKIN - contact.distance);
    }
  }

  /** The floor within `depth` below, if there is one. */
  findFloor(depth: number): Obstacle | undefined {
    const below = this.#cast(DOWN, depth);
    const floor = below && (below.normal[1] >= this.level || this.#isLedge(below)) ? below : undefined;
    const underfoot = this.#plumb(depth);
    return underfoot && underfoot.room < (below?.room ?? Infinity) + SKIN / 10 ? underfoot : floor;
  }

  /** Goes down to the floor within `depth` below, if there is one. */
  land(depth: number): Obstacle | undefined {
    const floor = this.findFloor(depth);
    if (floor) this.#shift(DOWN, floor.room);
    return floor;
  }

  /** Moves along whatever is in the way, and gives those things. A walk goes up floors, and takes all else as upright. */
  slide(motion: ReadonlyVec3, walking: boolean = false): Obstacle[] {
    const met: Obstacle[] = [];
    const left = vec3.copy([0, 0, 0], motion);
    const ground = walking ? this.#plumb(SKIN) : undefined;
    const isBox = ground?.collider.shape.type === this.context.rapier.ShapeType.Cuboid;
    // Once it is turned back, it is in a corner.
    while (met.length < MOST_SLIDES && vec3.dot(left, motion) > 1e-12) {
      const length = vec3.length(left);
      const direction = vec3.normalize([0, 0, 0], left);
      // A move along the top of a box cannot meet it, though a cast along a very large one may say so.
      const clear = ground && isBox && vec3.dot(direction, ground.normal) > -1e-6;
      const obstacle = this.#cast(direction, length, clear ? ground.collider : undefined);
      const travel = obstacle ? Math.max(obstacle.room, 0) : length;
      this.#shift(direction, travel);
      if (!obstacle) break;
      met.push(obstacle);
      const [x, y, z] = obstacle.normal;
      vec3.scale(left, direction, length - travel);
      if (walking && y >= this.level) left[1] = -(left[0] * x + left[2] * z) / y;
      else {
        if (walking) left[1] = 0;
        const wall = vec3.normalize([0, 0, 0], [x, walking ? 0 : y, z]);
        vec3.scaleAndAdd(left, left, wall, -vec3.dot(left, wall));
      }
    }
    return met;
  }

  #shift(direction: ReadonlyVec3, distance: number): void {
    this.position = vec3.scaleAndAdd([0, 0, 0], this.position, direction, distance) as Vec3;
  }

  #cast(direction: ReadonlyVec3, distance: number, except?: Native): Obstacle | undefined {
    const [flags, groups, , , accepts] = this.#filter;
    const filter = [flags, groups, except, undefined, accepts] as const;
    const start = [toVector(this.position), this.#rotation, toVector(direction), this.collider.shape] as const;
    const hit = this.context.space.castShape(...start, 0, distance + MOST_SETBACK, false, ...filter);
    if (!hit) return undefined;
    const normal = fromVector(hit.normal1);
    const room = hit.time_of_impact - Math.min(SKIN / Math.abs(vec3.dot(direction, normal)), MOST_SETBACK);
    return room <= distance ? { collider: hit.collider, point: fromVector(hit.witness1), normal, room } : undefined;
  }

  /** The floor straight below the centre. A ray is exact, where a round shape's cast can miss a very large box. */
  #plumb(depth: number): Obstacle | undefined {
    const { rapier, space } = this.context;
    const leg = this.collider.castRay(new rapier.Ray(this.collider.translation(), toVector(DOWN)), LONGEST_LEG, false);
    if (!(leg > 0 && leg < LONGEST_LEG)) return undefined;
    const ray = new rapier.Ray(toVector(this.position), toVector(DOWN));
    const hit = space.castRayAndGetNormal(ray, leg + SKIN + depth, true, ...this.#filter);
    if (!hit || hit.normal.y < this.level) return undefined;
    const [point, normal] = [fromVector(ray.pointAt(hit.timeOfImpact)), fromVector(hit.normal)];
    return { collider: hit.collider, point, normal, room: hit.timeOfImpact - leg - SKIN };
  }

  /** A round foot on an edge gets a slanted normal, so this looks at the surface just beyond the edge. */
  #isLedge({ collider, point, normal }: Obstacle): boolean {
    const origin = vec3.scaleAndAdd([0, 0, 0], point, vec3.normalize([0, 0, 0], [normal[0], 0, normal[2]]), -SKIN);
    origin[1] += 2 * SKIN;
    const ray = new this.context.rapier.Ray(toVector(origin), toVector(DOWN));
    const hit = collider.castRayAndGetNormal(ray, 4 * SKIN, true);
    return hit !== null && hit.timeOfImpact > 0 && hit.normal.y >= this.level;
  }
}
