// An OBJ file and a glTF file load while frames go on, and a bar shows how far they are. Space unloads them, which
// returns their GPU memory, and loads them again.
import {
  Assets,
  animatorOf,
  createApp,
  defaults,
  defineComponent,
  defineResource,
  defineSystem,
  type Entity,
  Input,
  MeshInstance,
  type Model,
  Parent,
  shapes,
  spawnModel,
  srgb,
  Transform,
  type Vec3,
  type World,
} from "bunsen";
import { addCamera, addDaylight, addGround, showStatus } from "./shared/stage.ts";

const FILES: Record<string, Vec3> = { "examples/lighthouse.obj": [0, 0.9, 0], "examples/sprout.glb": [1.1, 0.9, 1.7] };
const BAR_WIDTH = 0.4;

const Bar = defineComponent("Bar");
/** The models on show, each with its root entity. */
const Shown = defineResource("Shown", () => new Map<Model, Entity>());

function load(world: World): void {
  for (const [path, position] of Object.entries(FILES)) {
    world
      .resource(Assets)
      .loadModel(path)
      .then((model) => {
        const root = spawnModel(world, model, Transform({ position }));
        if (model.animations.length > 0) animatorOf(world, root).play("Wave");
        world.resource(Shown).set(model, root);
      });
  }
}

function unload(world: World): void {
  for (const [model, root] of world.resource(Shown)) {
    world.despawn(root);
    world.resource(Assets).unloadModel(model);
  }
  world.resource(Shown).clear();
}

const setup = defineSystem("setup", "startup", ({ world }) => {
  const assets = world.resource(Assets);
  addDaylight(world, [-3, 3, 4]);
  addGround(world, { baseColor: srgb(0x12708f), roughness: 0.25 });
  const camera = addCamera(world, [4.5, 4.4, 12.5], [0, 2.35, 0]);
  const bar = { mesh: assets.addMesh(shapes.box()), material: assets.addMaterial({ unlit: true, castShadow: false }) };
  world.spawn(MeshInstance(bar), Bar, Parent({ entity: camera }));
  load(world);
});

const update = defineSystem("update", "update", ({ world }) => {
  const assets = world.resource(Assets);
  if (world.resource(Input).wasPressed("Space") && assets.pending === 0) {
    if (world.resource(Shown).size > 0) unload(world);
    else load(world);
  }
  const { done, total } = assets.progress;
  const width = BAR_WIDTH * (assets.pending > 0 ? done / total : Math.sign(world.resource(Shown).size)) + 0.008;
  world.set(world.single(Bar), Transform, {
    position: [(width - BAR_WIDTH) / 2, -0.285, -1],
    scale: [width, 0.008, 0.001],
  });
  showStatus(world, assets.pending > 0 ? `Loading: ${done} of ${total}` : "Press Space to unload or load");
});

await createApp({ title: "Loading", plugins: [defaults()], systems: [setup, update] }).run();
