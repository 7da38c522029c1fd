// Each frame, a compute shader works out ripples into a texture, which an ordinary material uses as its normal map.
import {
  Assets,
  CustomPasses,
  createApp,
  defaults,
  defineSystem,
  Environment,
  MeshInstance,
  shapes,
  srgb,
} from "bunsen";
import { addCamera } from "./shared/stage.ts";

const SIDE = 512;

const setup = defineSystem("setup", "startup", async ({ world }) => {
  const assets = world.resource(Assets);
  const normalTexture = assets.addRenderTarget({ width: SIDE, height: SIDE });
  world.resource(CustomPasses).add({
    name: "ripples",
    at: "start",
    async setup(gpu, owned) {
      const pipeline = owned.use(await gpu.createComputePipeline({ compute: "examples/ripples.comp" }));
      return ({ texture, time }) => {
        const normals = texture(normalTexture);
        gpu.computePass({ name: "ripples", writes: [normals] }, (pass) => {
          pass.use(pipeline).bind({ normals }).push({ time: time.elapsed }).dispatchThreads(SIDE, SIDE);
        });
      };
    },
  });

  const water = assets.addMaterial({ normalTexture, baseColor: srgb(0xc0d4e0), metallic: 1, roughness: 0.08 });
  world.spawn(
    MeshInstance({ mesh: assets.addMesh(shapes.cylinder({ radius: 3, height: 0.1, segments: 96 })), material: water }),
  );
  const rim = assets.addMesh(shapes.torus({ radius: 3.05, tubeRadius: 0.16, segments: 96 }));
  world.spawn(
    MeshInstance({
      mesh: rim,
      material: assets.addMaterial({ baseColor: srgb(0xffcf7a), metallic: 1, roughness: 0.3 }),
    }),
  );

  Object.assign(world.resource(Environment), { sky: await assets.loadSky("examples/sunset.hdr"), bloom: 0.15 });
  addCamera(world, [-1.2, 1.5, 4.6], [0, 0.45, 0], 52);
});

await createApp({ title: "Compute pass", plugins: [defaults()], systems: [setup] }).run();
