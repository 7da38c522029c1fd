// A Radiance HDR panorama is both the backdrop and the only light. The left and right arrow keys turn it.
import {
  Assets,
  createApp,
  defaults,
  defineSystem,
  Environment,
  Input,
  type MaterialInput,
  MeshInstance,
  shapes,
  srgb,
  Transform,
} from "bunsen";
import { addCamera } from "./shared/stage.ts";

const setup = defineSystem("setup", "startup", async ({ world }) => {
  const assets = world.resource(Assets);
  const environment = world.resource(Environment);
  environment.sky = await assets.loadSky("examples/sunset.hdr");
  environment.bloom = 0.15;

  const mesh = assets.addMesh(shapes.sphere({ segments: 64, rings: 32 }));
  const looks: MaterialInput[] = [
    { roughness: 0.9 },
    { metallic: 1, roughness: 0 },
    { metallic: 1, roughness: 0.3, baseColor: srgb(0xffcf7a) },
  ];
  for (const [index, look] of looks.entries())
    world.spawn(
      MeshInstance({ mesh, material: assets.addMaterial(look) }),
      Transform({ position: [1.2 * (index - 1), 0, 0] }),
    );
  addCamera(world, [0, 0.25, 3.1], [0, 0.25, 0], 48);
});

const turn = defineSystem("turn", "update", ({ world, time }) => {
  world.resource(Environment).skyRotation += world.resource(Input).axis("ArrowRight", "ArrowLeft") * time.delta;
});

await createApp({ title: "HDR sky", plugins: [defaults()], systems: [setup, turn] }).run();
