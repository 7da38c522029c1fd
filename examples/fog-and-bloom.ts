// Glowing rings lead off into the fog. F turns the fog off and on, and B the bloom.
import {
  Assets,
  createApp,
  defaults,
  defineSystem,
  Environment,
  Input,
  MeshInstance,
  PointLight,
  Static,
  shapes,
  srgb,
  Transform,
} from "bunsen";
import { addCamera, addGround } from "./shared/stage.ts";

const FOG = { density: 0.04, start: 3 };
const BLOOM = 0.5;

const setup = defineSystem("setup", "startup", ({ world, random }) => {
  const assets = world.resource(Assets);
  const ring = assets.addMesh(shapes.torus({ radius: 1.6, tubeRadius: 0.05, segments: 64, sides: 8 }));
  // Only light that is brighter than 1 blooms.
  const neon = assets.addMaterial({ baseColor: [0, 0, 0], emissive: [6, 6, 6] });
  for (let index = 0; index < 10; index++) {
    const color = srgb(index % 2 ? 0x20b0ff : 0xff7020);
    world.spawn(
      MeshInstance({ mesh: ring, material: neon, tint: [...color, 1] }),
      PointLight({ color, intensity: 14, range: 9 }),
      Transform({ position: [0, 1.7, -5 * index], rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2] }),
    );
  }
  const trunk = {
    mesh: assets.addMesh(shapes.cylinder({ radius: 0.3, height: 40, segments: 12 })),
    material: assets.addMaterial({ baseColor: [0.2, 0.2, 0.2] }),
  };
  for (let index = 0; index < 140; index++) {
    const x = (index % 2 ? 1 : -1) * random.range(3.5, 28);
    world.spawn(MeshInstance(trunk), Transform({ position: [x, 0, random.range(-55, 0)] }), Static);
  }
  addGround(world, { baseColor: [0.1, 0.1, 0.1], roughness: 0.35 });
  addCamera(world, [2.6, 1.3, 7], [-0.3, 1.9, -3], 42);

  // Without a colour of its own, fog takes that of the sky or the background.
  Object.assign(world.resource(Environment), {
    fog: FOG,
    bloom: BLOOM,
    tonemap: "aces",
    background: srgb(0x35507c),
    skyLight: [0.04, 0.07, 0.14],
    groundLight: [0, 0, 0],
  });
});

const toggle = defineSystem("toggle", "update", ({ world }) => {
  const [input, environment] = [world.resource(Input), world.resource(Environment)];
  if (input.wasPressed("KeyF")) environment.fog = environment.fog ? undefined : FOG;
  if (input.wasPressed("KeyB")) environment.bloom = environment.bloom ? 0 : BLOOM;
});

await createApp({ title: "Fog and bloom", plugins: [defaults()], systems: [setup, toggle] }).run();
