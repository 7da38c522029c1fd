import {
  type Addable,
  Assets,
  Collider,
  ColliderShape,
  DirectionalLight,
  defineComponent,
  defineSystem,
  type Entity,
  Environment,
  f32,
  lookAt,
  MeshInstance,
  Static,
  shapes,
  spawnModel,
  srgb,
  Transform,
  type Vec2,
  type World,
} from "bunsen";
import { vec3 } from "gl-matrix";
import { Art } from "./art.ts";
import { easing } from "./floor.ts";
import { Phase } from "./match.ts";

/** How far from the beacon the hero may go, in metres. */
export const ARENA_RADIUS = 16;
/** The width of the square that the ground texture covers. */
export const GROUND_TEXTURE_METRES = 52;

/** Wide enough that no shape of window shows its edge. */
const GROUND_METRES = 400;
/** Their heights. */
const COLUMNS: Record<string, number> = { pillar: 3.2, stump: 0.8 };
const COLUMN_RADIUS = 0.7;
/** The sky is cool and the setting sun is rose, so that the only gold comes from the beacon and its keeper. */
const DUSK = { sky: [0.075, 0.13, 0.33], sun: srgb(0xe0a0b8) };
const DAWN = { sky: [0.2, 0.27, 0.45], sun: [1.3, 0.85, 0.45] };
const DAWN_RATE = 1.2;
/** Low, for long shadows. */
const TO_SUN = [-3, 1.2, 1.3];

/** A circle that the hero and the enemies cannot enter. */
export const Obstacle = defineComponent("Obstacle", { radius: f32(1) }, { requires: [Transform] });

/** An obstacle that stops shots too. */
const Cover = defineComponent("Cover", {}, { requires: [Obstacle] });

export const Ground = defineComponent("Ground");

/** For the crates to bounce off. */
export function columnCollider(radius: number, height: number): Addable {
  return Collider({
    shape: ColliderShape.cylinder,
    size: [2 * radius, height, 2 * radius],
    offset: [0, height / 2, 0],
  });
}

export const buildArena = defineSystem("buildArena", "startup", ({ world }) => {
  const { arena } = world.resource(Art).models;
  spawnModel(world, arena, Static);
  for (const { name, position } of arena.nodes) {
    if (!(name in COLUMNS)) continue;
    const column = world.spawn(Transform({ position }), Obstacle({ radius: COLUMN_RADIUS }), Static);
    world.add(column, columnCollider(COLUMN_RADIUS, COLUMNS[name]));
    // Shots fly over the stumps.
    if (name === "pillar") world.add(column, Cover);
  }
  spawnGround(world);

  Object.assign(world.resource(Environment), {
    background: srgb(0x0c1024),
    skyLight: [...DUSK.sky],
    groundLight: [0.22, 0.12, 0.14],
    exposure: 1.15,
    bloom: 0.7,
  });
  const sun = DirectionalLight({ color: DUSK.sun, intensity: 5, shadows: true, shadowDistance: 56 });
  world.spawn(sun, Transform(lookAt(TO_SUN)));
});

/** A win brings the morning. */
export const lightSky = defineSystem("lightSky", "fixedUpdate", ({ world, time }) => {
  const wanted = Phase.get(world) === "won" ? DAWN : DUSK;
  const share = easing(DAWN_RATE, time.delta);
  const [environment, sun] = [world.resource(Environment), world.single(DirectionalLight)];
  vec3.lerp(environment.skyLight, environment.skyLight, wanted.sky, share);
  const { color } = world.get(sun, DirectionalLight);
  world.set(sun, DirectionalLight, { color: vec3.lerp(color, color, wanted.sun, share) });
});

/** Its material is the last to be made, and so the last drawn: what stands on it then saves it some pixels. */
function spawnGround(world: World): void {
  const assets = world.resource(Assets);
  const mesh = assets.addMesh(shapes.plane({ width: GROUND_METRES, depth: GROUND_METRES }));
  const material = assets.addMaterial({
    textures: { stonesData: world.resource(Art).ground },
    shader: "game/ground.glsl",
    uniforms: { flame: 1, textureMetres: GROUND_TEXTURE_METRES },
    unlit: true,
    castShadow: false,
  });
  world.spawn(MeshInstance({ mesh, material }), Ground, Static);
  world.spawn(Collider({ size: [GROUND_METRES, 2, GROUND_METRES], offset: [0, -1, 0] }));
}

export function isInCover(world: World, [x, z]: Vec2): boolean {
  const { position } = world.store(Transform);
  const { radius } = world.store(Obstacle);
  for (const cover of world.query(Cover))
    if ((position[cover * 3] - x) ** 2 + (position[cover * 3 + 2] - z) ** 2 < radius[cover] ** 2) return true;
  return false;
}

/** Moves an entity, which takes up a circle of the floor, to the edge of an obstacle that it has entered. */
export function pushOut(world: World, obstacle: Entity, entity: Entity, radius: number): void {
  const { position } = world.store(Transform);
  const x = position[entity * 3] - position[obstacle * 3];
  const z = position[entity * 3 + 2] - position[obstacle * 3 + 2];
  const distance = Math.sqrt(x * x + z * z);
  const overlap = radius + world.store(Obstacle).radius[obstacle] - distance;
  if (overlap <= 0 || distance === 0) return;
  position[entity * 3] += (x / distance) * overlap;
  position[entity * 3 + 2] += (z / distance) * overlap;
}
