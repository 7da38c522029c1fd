// Cascaded shadows from a sun that circles a village. They are sharp near the camera, and hold still when it moves.
import {
  createApp,
  DirectionalLight,
  defaults,
  defineSystem,
  Environment,
  lookAt,
  rotateY,
  srgb,
  Transform,
} from "bunsen";
import { addCamera } from "./shared/stage.ts";
import { addVillage } from "./shared/village.ts";

const setup = defineSystem("setup", "startup", ({ world }) => {
  // Less distance gives sharper shadows. `--quality` sets the number of cascades and their size.
  const sun = DirectionalLight({ color: srgb(0xffd9a8), intensity: 5, shadows: true, shadowDistance: 70 });
  world.spawn(sun, Transform(lookAt([-5, 2.4, 1.2])));

  Object.assign(world.resource(Environment), {
    background: srgb(0xf0d8b8),
    fog: { density: 0.012, start: 38 },
    skyLight: [0.2, 0.3, 0.55],
  });
  addVillage(world);
  addCamera(world, [9, 14, 20], [0, 1.2, 0]);
});

const circle = defineSystem("circle", "fixedUpdate", ({ world, time }) => {
  rotateY(world, world.single(DirectionalLight), 0.15 * time.delta);
});

await createApp({ title: "Shadows", plugins: [defaults()], systems: [setup, circle] }).run();
