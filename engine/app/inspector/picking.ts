import { getAllEntities } from "bitecs";
import { mat4, vec3 } from "gl-matrix";
import { Assets } from "../../assets/assets.ts";
import type { MeshHandle } from "../../assets/handles.ts";
import type { Mesh } from "../../assets/mesh.ts";
import { BunsenError } from "../../base/errors.ts";
import type { AnyComponent } from "../../ecs/component.ts";
import type { Entity } from "../../ecs/entity.ts";
import type { World } from "../../ecs/world.ts";
import { screenRay, viewportOf } from "../../scene/camera.ts";
import { Camera, MeshInstance } from "../../scene/components.ts";
import { Display } from "../../scene/display.ts";
import { SceneGraph } from "../../scene/scene-graph.ts";
import { Sprite } from "../../scene/sprites/sprite-components.ts";

/** How near to a sprite's pivot a click must be, in pixels. */
const SPRITE_REACH = 40;

export interface Point {
  x: number;
  y: number;
}

export function contains(area: Point & { width: number; height: number }, { x, y }: Point): boolean {
  return x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height;
}

/** The sprite nearest to a point of the screen, or else the mesh seen there. A skinned mesh counts in its rest pose. */
export function pickEntity(world: World, point: Point): Entity | undefined {
  const { size } = world.resource(Display);
  const camera = entitiesWith(world, Camera)
    .map((entity) => ({ entity, ...world.get(entity, Camera) }))
    .filter(({ entity, active, target }) => active && !target && contains(viewportOf(world, entity, size), point))
    .sort((a, b) => a.order - b.order || a.entity - b.entity)
    .at(-1)?.entity;
  if (camera === undefined || !world.hasResource(SceneGraph)) return undefined;
  try {
    return pickSprite(world, camera, point) ?? pickMesh(world, camera, point);
  } catch (error) {
    // A camera that cannot see is in the banner already.
    if (error instanceof BunsenError) return undefined;
    throw error;
  }
}

function pickSprite(world: World, camera: Entity, point: Point): Entity | undefined {
  const [ray, beside] = [0, SPRITE_REACH].map((shift) => screenRay(world, camera, { ...point, x: point.x + shift }));
  const [graph, matrix] = [world.resource(SceneGraph), mat4.create()];
  return least(entitiesWith(world, Sprite), (entity) => {
    const pivot = mat4.getTranslation([0, 0, 0], graph.worldMatrix(matrix, entity));
    const depth = vec3.dot(vec3.subtract([0, 0, 0], pivot, ray.origin), ray.direction);
    const [under, edge] = [ray, beside].map((each) => vec3.scaleAndAdd([0, 0, 0], each.origin, each.direction, depth));
    const reaches = vec3.distance(pivot, under) / vec3.distance(edge, under);
    return depth > 0 && reaches <= 1 ? reaches : Infinity;
  });
}

function pickMesh(world: World, camera: Entity, point: Point): Entity | undefined {
  const ray = screenRay(world, camera, point);
  const ahead = vec3.add([0, 0, 0], ray.origin, ray.direction);
  const [assets, graph, toLocal] = [world.resource(Assets), world.resource(SceneGraph), mat4.create()];
  return least(entitiesWith(world, MeshInstance), (entity) => {
    const mesh = world.store(MeshInstance).mesh[entity] as MeshHandle;
    if (!assets.has("mesh", mesh) || !mat4.invert(toLocal, graph.worldMatrix(toLocal, entity))) return Infinity;
    // The direction is not normalized again, so distances along it stay those of the world.
    const [origin, next] = [ray.origin, ahead].map((each) => vec3.transformMat4([0, 0, 0], each, toLocal));
    return distanceTo(assets.mesh(mesh), origin, vec3.subtract(next, next, origin));
  });
}

/** Along a ray, to the first triangle that it meets. */
function distanceTo({ bounds, mode, positions, indices }: Mesh, origin: vec3, direction: vec3): number {
  const slabs = bounds.min.map((low, axis) =>
    [low, bounds.max[axis]].map((at) => (at - origin[axis]) / direction[axis]),
  );
  const [enter, leave] = [
    Math.max(...slabs.map((slab) => Math.min(...slab))),
    Math.min(...slabs.map((slab) => Math.max(...slab))),
  ];
  if (mode !== "triangles" || enter > leave || leave < 0) return Infinity;
  const [a, b, c, normal] = Array.from({ length: 4 }, (): vec3 => [0, 0, 0]);
  const volume = (first: vec3, second: vec3, third: vec3): number => vec3.dot(vec3.cross(normal, first, second), third);
  let nearest = Infinity;
  for (let at = 0; at < indices.length; at += 3) {
    for (const [offset, corner] of [a, b, c].entries())
      for (let axis = 0; axis < 3; axis++) corner[axis] = positions[indices[at + offset] * 3 + axis] - origin[axis];
    // The ray passes inside a triangle when it has all three edges on the same side.
    const [u, v, w] = [volume(b, c, direction), volume(c, a, direction), volume(a, b, direction)];
    const distance = volume(a, b, c) / (u + v + w);
    if ((Math.min(u, v, w) >= 0 || Math.max(u, v, w) <= 0) && distance > 0) nearest = Math.min(nearest, distance);
  }
  return nearest;
}

function least(entities: readonly Entity[], score: (entity: Entity) => number): Entity | undefined {
  let best: { entity?: Entity; score: number } = { score: Infinity };
  for (const entity of entities) {
    const found = score(entity);
    if (found < best.score) best = { entity, score: found };
  }
  return best.entity;
}

/** Unlike a query, it does not make the world meet the component. */
function entitiesWith(world: World, component: AnyComponent): Entity[] {
  const known = world.components().some(({ name }) => name === component.name);
  return known ? getAllEntities(world).filter((entity) => world.has(entity, component)) : [];
}
