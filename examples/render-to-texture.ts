// A camera films the performer into a texture, and a big screen shows it.
import {
  Assets,
  animatorOf,
  Camera,
  createApp,
  defaults,
  defineSystem,
  lookAt,
  MeshInstance,
  Parent,
  rotateY,
  shapes,
  spawnModel,
  srgb,
  Transform,
} from "bunsen";
import { addCamera, addDaylight, addGround } from "./shared/stage.ts";

const setup = defineSystem("setup", "startup", async ({ world }) => {
  const assets = world.resource(Assets);
  const performer = spawnModel(
    world,
    await assets.loadModel("examples/sprout.glb"),
    Transform({ position: [-2.3, 0, 1.2] }),
  );
  rotateY(world, performer, 0.5);
  animatorOf(world, performer).play("Wave");

  const target = assets.addRenderTarget({ width: 512, height: 288 });
  const filming = world.spawn(Camera({ target, fov: 32 }), Transform(lookAt([-0.9, 1.15, 3.1], [-2.3, 1.35, 1.2])));
  const screen = assets.addMaterial({ baseColorTexture: target, unlit: true });

  const mesh = assets.addMesh(shapes.box());
  const casing = MeshInstance({ mesh, material: assets.addMaterial({ baseColor: srgb(0x24262c), roughness: 0.4 }) });
  world.spawn(
    MeshInstance({ mesh, material: screen }),
    Transform({ position: [1, 1.75, -0.9], scale: [4.8, 2.7, 0.01] }),
  );
  world.spawn(casing, Transform({ position: [1, 1.75, -1], scale: [5, 2.9, 0.2] }));
  world.spawn(casing, Transform({ position: [1, 0.15, -1], scale: [1.6, 0.3, 0.6] }));
  world.spawn(casing, Transform({ position: [0, 0, 0.2], scale: [0.18, 0.22, 0.36] }), Parent({ entity: filming }));
  world.spawn(casing, Transform({ position: [0, -0.6, 0.2], scale: [0.04, 1.1, 0.04] }), Parent({ entity: filming }));

  addDaylight(world, [2, 4, 4]);
  addGround(world, { baseColor: srgb(0x6f9a58), roughness: 1 });
  addCamera(world, [-2.2, 2.2, 9], [0, 1.3, 0], 28);
});

await createApp({ title: "Render to texture", plugins: [defaults()], systems: [setup] }).run();
