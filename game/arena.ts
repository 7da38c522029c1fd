import {
  Assets,
  DirectionalLight,
  defineComponent,
  defineSystem,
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
import { Art } from "./art.ts";

/** How far from the beacon the hero may go, in metres. */
export const ARENA_RADIUS = 16;
/** The width of the square that the ground texture covers. */
export const GROUND_TEXTURE_METRES = 52;

/** Wide enough that no shape of window shows its edge. */
const GROUND_METRES = 400;
const COLUMNS = ["pillar", "stump"];
const COLUMN_RADIUS = 0.7;

/** Takes up a circle of the floor, and is kept out of obstacles. */
export const Body = defineComponent("Body", { radius: f32(0.5) }, { requires: [Transform] });

/** A circle that bodies cannot enter. */
export const Obstacle = defineComponent("Obstacle", { radius: f32(1) }, { requires: [Transform] });

/** An obstacle that stops shots too. */
export const Cover = defineComponent("Cover", {}, { requires: [Obstacle] });

export const buildArena = defineSystem("buildArena", "startup", ({ world }) => {
  const { arena } = world.resource(Art).models;
  spawnModel(world, arena, Static);
  for (const { name, position } of arena.nodes) {
    if (!COLUMNS.includes(name)) continue;
    const column = world.spawn(Transform({ position }), Obstacle({ radius: COLUMN_RADIUS }), Static);
    // Shots fly over the stumps.
    if (name === "pillar") world.add(column, Cover);
  }
  spawnGround(world);

  // Everything here is cool, so that the only warmth comes from the beacon and its keeper.
  Object.assign(world.resource(Environment), {
    background: srgb(0x0c1024),
    skyLight: [0.13, 0.19, 0.38],
    exposure: 1.15,
    groundLight: [0.22, 0.12, 0.14],
  });
  world.spawn(DirectionalLight({ color: srgb(0x9cb4ff), intensity: 1.3 }), Transform(lookAt([-3, 2, 1.6])));
});

function spawnGround(world: World): void {
  const assets = world.resource(Assets);
  const repeats = GROUND_METRES / GROUND_TEXTURE_METRES;
  const centring = (1 - repeats) / 2;
  const mesh = assets.addMesh(shapes.plane({ width: GROUND_METRES, depth: GROUND_METRES }));
  const material = assets.addMaterial({
    baseColorTexture: { texture: world.resource(Art).ground, transform: [repeats, 0, 0, repeats, centring, centring] },
    roughness: 1,
  });
  world.spawn(MeshInstance({ mesh, material }), Static);
}

export function isInCover(world: World, [x, z]: Vec2): boolean {
  const { position } = world.store(Transform);
  const { radius } = world.store(Obstacle);
  return world
    .query(Cover)
    .some((cover) => (position[cover * 3] - x) ** 2 + (position[cover * 3 + 2] - z) ** 2 < radius[cover] ** 2);
}

export const keepOutOfObstacles = defineSystem("keepOutOfObstacles", "fixedUpdate", ({ world }) => {
  const { position } = world.store(Transform);
  const bodyRadius = world.store(Body).radius;
  const obstacleRadius = world.store(Obstacle).radius;
  for (const obstacle of world.query(Obstacle)) {
    for (const body of world.query(Body)) {
      const x = position[body * 3] - position[obstacle * 3];
      const z = position[body * 3 + 2] - position[obstacle * 3 + 2];
      const distance = Math.sqrt(x * x + z * z);
      const overlap = bodyRadius[body] + obstacleRadius[obstacle] - distance;
      if (overlap <= 0 || distance === 0) continue;
      position[body * 3] += (x / distance) * overlap;
      position[body * 3 + 2] += (z / distance) * overlap;
    }
  }
});
