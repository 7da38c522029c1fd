// Split screen: a camera travels with each of two runners, and an orthographic one draws a map over both.
import {
  Assets,
  animatorOf,
  Camera,
  createApp,
  defaults,
  defineComponent,
  defineSystem,
  f32,
  lookAt,
  Parent,
  rotateY,
  spawnModel,
  Transform,
  tintModel,
} from "bunsen";
import { addDaylight } from "./shared/stage.ts";
import { addVillage } from "./shared/village.ts";

const Lap = defineComponent("Lap", { speed: f32() });

const setup = defineSystem("setup", "startup", async ({ world }) => {
  const model = await world.resource(Assets).loadModel("examples/sprout.glb");
  for (const player of [0, 1]) {
    const pivot = world.spawn(Transform, Lap({ speed: 0.5 + 0.1 * player }));
    rotateY(world, pivot, 0.5 - 1.6 * player);
    const runner = spawnModel(world, model, Transform({ position: [-4.5 - player, 0, 0] }), Parent({ entity: pivot }));
    animatorOf(world, runner).play("Run");
    if (player === 1) tintModel(world, runner, [0.25, 1.1, 6]);
    // A viewport is x, y, width and height, as shares of the screen. The gap between these shows the background.
    const camera = Camera({ viewport: [0.503 * player, 0, 0.497, 1] });
    world.spawn(camera, Transform(lookAt([0.3, 1.5, 4], [0, 1.45, 0])), Parent({ entity: runner }));
  }
  // A height makes it orthographic, and a higher order draws it later.
  world.spawn(Camera({ height: 22, viewport: [0.41, 0.03, 0.18, 0.32], order: 1 }), Transform(lookAt([0, 20, 0])));

  addVillage(world);
  addDaylight(world, [-2, 4, 3]);
});

const run = defineSystem("run", "fixedUpdate", ({ world, time }) => {
  for (const pivot of world.query(Lap)) rotateY(world, pivot, world.get(pivot, Lap).speed * time.delta);
});

await createApp({ title: "Cameras", plugins: [defaults()], systems: [setup, run] }).run();
