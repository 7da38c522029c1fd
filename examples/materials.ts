// Physically based materials under the procedural sky: metal, plastic and lacquer, from smooth to rough.
import {
  Assets,
  createApp,
  defaults,
  defineSystem,
  type MaterialInput,
  MeshInstance,
  shapes,
  srgb,
  Transform,
} from "bunsen";
import { addCamera, addDaylight, addGround } from "./shared/stage.ts";

const COLUMNS = 6;
const ROWS: MaterialInput[] = [
  { baseColor: srgb(0xffcf7a), metallic: 1 },
  { baseColor: srgb(0xd42a20) },
  // The coat keeps its sharp reflection however rough the paint below it is.
  { baseColor: srgb(0x1560d8), metallic: 0.8, clearcoat: 1, clearcoatRoughness: 0.03 },
];

const setup = defineSystem("setup", "startup", ({ world }) => {
  const assets = world.resource(Assets);
  const mesh = assets.addMesh(shapes.sphere({ segments: 48, rings: 24 }));
  const step = {
    mesh: assets.addMesh(shapes.box({ width: 7.6, height: 2, depth: 1.3 })),
    material: assets.addMaterial({ baseColor: srgb(0x4a4e58), roughness: 0.9 }),
  };
  for (const [row, look] of ROWS.entries()) {
    const [y, z] = [0.25 + 0.85 * row, -1.3 * row];
    world.spawn(MeshInstance(step), Transform({ position: [0, y - 1, z] }));
    for (let column = 0; column < COLUMNS; column++) {
      const material = assets.addMaterial({ ...look, roughness: 0.05 + (0.8 * column) / (COLUMNS - 1) });
      world.spawn(MeshInstance({ mesh, material }), Transform({ position: [1.2 * column - 3, y + 0.5, z] }));
    }
  }
  addDaylight(world);
  addGround(world, { baseColor: srgb(0xd8bc8c), roughness: 0.9 });
  addCamera(world, [-2, 2, 8], [-0.1, 1.45, -0.6], 32);
});

await createApp({ title: "Materials", plugins: [defaults()], systems: [setup] }).run();
