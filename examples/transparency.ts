// Tinted glass balls circle a character. They share one material, and are drawn from back to front wherever they are.
import {
  Assets,
  animatorOf,
  createApp,
  defaults,
  defineComponent,
  defineSystem,
  MeshInstance,
  Parent,
  rotateY,
  shapes,
  spawnModel,
  srgb,
  Transform,
  type Vec3,
} from "bunsen";
import { addCamera, addDaylight, addGround } from "./shared/stage.ts";

const COLORS = [0xff3050, 0xff9010, 0x30d860, 0x10c8e8, 0x3060ff, 0xc040f0];

const Carousel = defineComponent("Carousel");

const setup = defineSystem("setup", "startup", async ({ world, random }) => {
  const assets = world.resource(Assets);
  // The other modes are "mask", which cuts holes where alpha is low, and "additive", for flames and beams.
  const material = assets.addMaterial({ alphaMode: "blend", roughness: 0.15 });
  const mesh = assets.addMesh(shapes.sphere({ radius: 1 }));
  const carousel = world.spawn(Transform, Carousel);
  for (let index = 0; index < 26; index++) {
    const [angle, distance, radius] = [2.4 * index, 1.2 + 0.06 * index, random.range(0.25, 0.5)];
    const position: Vec3 = [distance * Math.sin(angle), 0.5 + ((0.75 * index) % 1.7), distance * Math.cos(angle)];
    world.spawn(
      MeshInstance({ mesh, material, tint: [...srgb(COLORS[index % COLORS.length]), 0.5] }),
      Transform({ position, scale: [radius, radius, radius] }),
      Parent({ entity: carousel }),
    );
  }
  animatorOf(world, spawnModel(world, await assets.loadModel("examples/sprout.glb"))).play("Wave");
  addDaylight(world);
  addGround(world, { baseColor: srgb(0xd8bc8c), roughness: 1 });
  addCamera(world, [0, 1.1, 7], [0, 1.25, 0], 28);
});

const turn = defineSystem("turn", "fixedUpdate", ({ world, time }) =>
  rotateY(world, world.single(Carousel), 0.3 * time.delta),
);

await createApp({ title: "Transparency", plugins: [defaults()], systems: [setup, turn] }).run();
