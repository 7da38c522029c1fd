// One GLSL function turns rock to lava, and the engine lights it. Edit shaders/examples/lava.glsl while this runs.
import {
  Assets,
  createApp,
  DirectionalLight,
  defaults,
  defineSystem,
  Environment,
  lookAt,
  MeshInstance,
  PointLight,
  shapes,
  srgb,
  Transform,
} from "bunsen";
import { addCamera, addGround } from "./shared/stage.ts";

/** From cool to hot, as sRGB bytes. */
const FIRE = Uint8Array.of(0, 0, 0, 255, 170, 25, 5, 255, 255, 95, 10, 255, 255, 190, 70, 255);

const setup = defineSystem("setup", "startup", ({ world }) => {
  const assets = world.resource(Assets);
  const ramp = assets.addTexture({ width: 4, height: 1, pixels: FIRE }, { wrapU: "clamp", mipmaps: false });
  const mesh = assets.addMesh(shapes.sphere({ radius: 1, segments: 48, rings: 24 }));
  for (const [index, heat] of [0.3, 0.6, 1].entries()) {
    // `assets.setMaterial(material, { uniforms: { heat } })` changes one later.
    const material = assets.addMaterial({
      shader: "examples/lava.glsl",
      uniforms: { heat, cellsPerMetre: 2.8 },
      textures: { ramp },
    });
    const x = 2.3 * (index - 1);
    world.spawn(MeshInstance({ mesh, material }), Transform({ position: [x, 1, 0] }));
    world.spawn(
      PointLight({ color: srgb(0xff6a20), intensity: 14 * heat ** 2, range: 5 }),
      Transform({ position: [x, 1, 0] }),
    );
  }
  world.spawn(
    DirectionalLight({ color: srgb(0xb0ccff), shadows: true, shadowDistance: 20 }),
    Transform(lookAt([-3, 4, 1])),
  );
  addGround(world, { baseColor: srgb(0x38383c), roughness: 0.7 });
  addCamera(world, [0, 3.6, 8], [0, 0.85, 0], 28);
  Object.assign(world.resource(Environment), { bloom: 0.35, tonemap: "aces", skyLight: [0.15, 0.2, 0.32] });
});

await createApp({ title: "Custom material", plugins: [defaults()], systems: [setup] }).run();
