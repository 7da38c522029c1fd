// 100,000 entities, each spun by an ordinary system. The GPU builds their matrices, culls them and draws them at once.
import {
  Assets,
  Camera,
  createApp,
  DirectionalLight,
  defaults,
  defineComponent,
  defineSystem,
  f32,
  lookAt,
  MeshInstance,
  rotateY,
  shapes,
  Transform,
} from "bunsen";

const COLUMNS = 400;
const ROWS = 250;

const Spin = defineComponent("Spin", { speed: f32(1) });

const setup = defineSystem("setup", "startup", ({ world, random }) => {
  const mesh = world.resource(Assets).addMesh(shapes.box({ width: 0.6, height: 0.6, depth: 0.6 }));
  for (let index = 0; index < COLUMNS * ROWS; index++) {
    const x = (index % COLUMNS) - COLUMNS / 2;
    const z = -Math.floor(index / COLUMNS);
    const height = Math.sin(x / 13) * Math.cos(z / 17);
    world.spawn(
      Transform({ position: [x, 7 * height, z] }),
      MeshInstance({ mesh, tint: [0.5 + 0.5 * height, 0.25 + 0.1 * height, 0.35 - 0.3 * height, 1] }),
      Spin({ speed: random.range(-3, 3) }),
    );
  }
  world.spawn(Camera, Transform(lookAt([0, 26, 8], [0, 0, -48])));
  world.spawn(DirectionalLight, Transform(lookAt([2, 3, 1])));
});

const spin = defineSystem("spin", "fixedUpdate", ({ world, time }) => {
  const { speed } = world.store(Spin);
  for (const entity of world.query(Spin, Transform)) rotateY(world, entity, speed[entity] * time.delta);
});

await createApp({ title: "Many cubes", plugins: [defaults()], systems: [setup, spin] }).run();
