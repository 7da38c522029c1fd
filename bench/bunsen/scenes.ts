// Each scene as a game would write it: the public API and the default plugins.
import {
  type Addable,
  Assets,
  animatorOf,
  Camera,
  DirectionalLight,
  defineComponent,
  defineSystem,
  type Entity,
  f32,
  lookAt,
  MeshInstance,
  Parent,
  type RenderOptions,
  rotateY,
  Static,
  type System,
  shapes,
  spawnModel,
  Transform,
  type World,
} from "../../engine/index.ts";
import { CUBE_COLOR, CUBE_SIDE, field, LENS, positionOf, ROUGHNESS, SUN, type Viewpoint } from "../scenes/placement.ts";
import {
  churn,
  circlingView,
  crowd,
  litCubes,
  oneCube,
  type Scene,
  spinningCubes,
  trees,
  varied,
} from "../scenes/scenes.ts";
import { bouncingSprites } from "./sprites.ts";

export interface Game {
  systems: System[];
  render?: RenderOptions;
}

/** The settings that three.js is given too. On a software driver the default would shade fewer pixels. */
const EQUAL_SETTINGS: RenderOptions = { quality: { maxPixels: Infinity, renderScale: 1, samples: 1 } };

const Spin = defineComponent("Spin", { speed: f32(1) });

const spin = defineSystem("spin", "fixedUpdate", ({ world, time }) => {
  const { speed } = world.store(Spin);
  for (const entity of world.query(Spin, Transform)) rotateY(world, entity, speed[entity] * time.delta);
});

function addStage(world: World, { eye, target }: Viewpoint, shadowDistance?: number): void {
  const shadows = shadowDistance ? { shadows: true, shadowDistance } : {};
  world.spawn(Camera(LENS), Transform(lookAt(eye, target)));
  world.spawn(DirectionalLight({ intensity: SUN.intensity, ...shadows }), Transform(lookAt(SUN.from)));
}

function addCube(world: World): Addable {
  const assets = world.resource(Assets);
  return MeshInstance({
    mesh: assets.addMesh(shapes.box({ width: CUBE_SIDE, height: CUBE_SIDE, depth: CUBE_SIDE })),
    material: assets.addMaterial({ baseColor: [...CUBE_COLOR, 1], roughness: ROUGHNESS, metallic: 0 }),
  });
}

function spawnSpinning(world: World, scene: Scene, index: number, looks: Addable): Entity {
  return world.spawn(Transform({ position: positionOf(scene, index) }), Spin({ speed: scene.speeds[index] }), looks);
}

function moving(scene: Scene, render?: RenderOptions): Game {
  const setup = defineSystem("setup", "startup", ({ world }) => {
    const cube = addCube(world);
    for (let index = 0; index < scene.count; index++) spawnSpinning(world, scene, index, cube);
    addStage(world, scene.view);
  });
  return { systems: [setup, spin], render };
}

function standing(count: number): Game {
  const setup = defineSystem("setup", "startup", ({ world }) => {
    const cube = addCube(world);
    const placement = field(count);
    for (let index = 0; index < count; index++)
      world.spawn(Transform({ position: positionOf(placement, index) }), cube, Static);
    addStage(world, circlingView(0));
  });
  const circle = defineSystem("circle", "update", ({ world, time }) => {
    const { eye, target } = circlingView(time.elapsed);
    world.set(world.single(Camera), Transform, lookAt(eye, target));
  });
  return { systems: [setup, circle] };
}

function assorted(): Game {
  const scene = varied();
  const setup = defineSystem("setup", "startup", ({ world }) => {
    const assets = world.resource(Assets);
    const meshes = scene.meshes.map((geometry) => assets.addMesh(geometry));
    const materials = scene.materials.map(({ color, roughness }) =>
      assets.addMaterial({ baseColor: [...color, 1], roughness, metallic: 0 }),
    );
    for (let index = 0; index < scene.count; index++) {
      const looks = MeshInstance({ mesh: meshes[scene.meshOf[index]], material: materials[scene.materialOf[index]] });
      spawnSpinning(world, scene, index, looks);
    }
    const { side, height } = scene.ground;
    world.spawn(
      Transform({ position: [0, height, 0] }),
      MeshInstance({ mesh: assets.addMesh(shapes.plane({ width: side, depth: side })), material: materials[0] }),
    );
    addStage(world, scene.view, scene.shadowDistance);
  });
  return { systems: [setup, spin] };
}

function nested(): Game {
  const scene = trees();
  const setup = defineSystem("setup", "startup", ({ world }) => {
    const cube = addCube(world);
    const entities: Entity[] = [];
    for (const [index, parent] of scene.parents.entries()) {
      entities.push(spawnSpinning(world, scene, index, cube));
      if (parent >= 0) world.add(entities[index], Parent({ entity: entities[parent] }));
    }
    addStage(world, scene.view);
  });
  return { systems: [setup, spin] };
}

function churning(): Game {
  const scene = churn();
  const living = new Uint32Array(scene.alive);
  let cube: Addable;
  let made = 0;
  const spawnNext = (world: World): void => {
    living[made % scene.alive] = spawnSpinning(world, scene, scene.order[made % scene.count], cube);
    made++;
  };
  const setup = defineSystem("setup", "startup", ({ world }) => {
    cube = addCube(world);
    while (made < scene.alive) spawnNext(world);
    addStage(world, scene.view);
  });
  const replaceOldest = defineSystem("replaceOldest", "fixedUpdate", ({ world }) => {
    for (let replaced = 0; replaced < scene.turnover; replaced++) {
      world.despawn(living[made % scene.alive]);
      spawnNext(world);
    }
  });
  return { systems: [setup, replaceOldest, spin] };
}

function running(): Game {
  const scene = crowd();
  const setup = defineSystem("setup", "startup", async ({ world }) => {
    const model = await world.resource(Assets).loadModel(scene.model);
    for (let index = 0; index < scene.count; index++) {
      const root = spawnModel(world, model, Transform({ position: positionOf(scene, index) }));
      animatorOf(world, root).play(scene.clip, { speed: scene.speeds[index] });
    }
    addStage(world, scene.view);
  });
  return { systems: [setup] };
}

/** Light enough to run the thousands of frames that it takes the compiler to settle. */
function steady(): Game {
  const scene = spinningCubes(1000);
  const setup = defineSystem("setup", "startup", ({ world }) => {
    const cube = addCube(world);
    for (let index = 0; index < scene.count; index++) spawnSpinning(world, scene, index, cube);
    addStage(world, scene.view, 50);
  });
  return { systems: [setup, spin] };
}

export const GAMES: Record<string, () => Game> = {
  "moving-100k": () => moving(spinningCubes(100_000)),
  "moving-1m": () => moving(spinningCubes(1_000_000)),
  "static-1k": () => standing(1000),
  "static-1m": () => standing(1_000_000),
  "varied-10k": assorted,
  "hierarchy-100k": nested,
  "churn-50k": churning,
  "skinned-500": running,
  "sprites-100k": () => ({ systems: bouncingSprites(100_000) }),
  "frame-10k": () => moving(litCubes(), EQUAL_SETTINGS),
  startup: () => moving(oneCube(), EQUAL_SETTINGS),
  "shader-reload": () => moving({ ...oneCube(), speeds: Float32Array.of(0) }),
  garbage: steady,
};
