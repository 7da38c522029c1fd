// One cube with a colour map, one that adds normal, occlusion and metallic-roughness maps, and one that also glows.
import {
  Assets,
  createApp,
  defaults,
  defineComponent,
  defineSystem,
  Environment,
  type MaterialInput,
  MeshInstance,
  rotateY,
  shapes,
  srgb,
  Transform,
} from "bunsen";
import { addCamera, addDaylight, addGround } from "./shared/stage.ts";

const Turning = defineComponent("Turning");

const setup = defineSystem("setup", "startup", async ({ world }) => {
  const assets = world.resource(Assets);
  const [color, normal, surface, emissive] = await Promise.all(
    ["color", "normal", "surface", "emissive"].map((map) => assets.loadTexture(`examples/panels-${map}.png`)),
  );
  // The slot decides whether an image is read as sRGB. Occlusion is its red, roughness its green and metalness its blue.
  const painted: MaterialInput = { baseColorTexture: color, roughness: 0.5 };
  const shaped: MaterialInput = {
    ...painted,
    normalTexture: normal,
    occlusionTexture: surface,
    metallicRoughnessTexture: surface,
    metallic: 1,
    roughness: 1,
  };
  const glowing: MaterialInput = { ...shaped, emissiveTexture: emissive, emissive: [4, 4, 4] };

  const mesh = assets.addMesh(shapes.box());
  for (const [index, look] of [painted, shaped, glowing].entries()) {
    const place = Transform({ position: [1.55 * (index - 1), 0.5, 0] });
    rotateY(
      world,
      world.spawn(MeshInstance({ mesh, material: assets.addMaterial(look) }), place, Turning),
      0.95 - 0.35 * index,
    );
  }
  addDaylight(world, [-3, 3, 3]);
  addGround(world, { baseColor: srgb(0xd8bc8c), roughness: 0.8 });
  addCamera(world, [0, 1.6, 4.4], [0, 0.65, 0], 37);
  world.resource(Environment).bloom = 0.3;
});

const turn = defineSystem("turn", "fixedUpdate", ({ world, time }) => {
  for (const entity of world.query(Turning)) rotateY(world, entity, 0.2 * time.delta);
});

await createApp({ title: "Texture maps", plugins: [defaults()], systems: [setup, turn] }).run();
