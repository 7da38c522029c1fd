import {
  Assets,
  type MeshHandle,
  MeshInstance,
  Random,
  Static,
  shapes,
  srgb,
  Transform,
  type Vec3,
  type World,
} from "bunsen";
import { addGround } from "./stage.ts";

const ROOFS = [0xd9482f, 0x2f6fb0, 0xe8912c, 0x8a4a8f];
const LEAVES = [0x2c7048, 0x3f8a42, 0x1f5c48, 0xe0a030];

/** A tower within a ring road of radius 5, then houses, then a wood. */
export function addVillage(world: World): void {
  const assets = world.resource(Assets);
  const random = new Random(3);
  const material = assets.addMaterial({ roughness: 0.85 });
  const [box, cylinder, cone] = [shapes.box(), shapes.cylinder(), shapes.cone({ segments: 12 })].map((shape) =>
    assets.addMesh(shape),
  );
  const { positions, indices } = shapes.cylinder({ segments: 3 });
  // Without normals it is shaded flat. Its axes are swapped round to lay it on its side.
  const gable = assets.addMesh({
    positions: positions.map((_, at) => [positions[at + 1], -positions[at + 1], -positions[at - 2]][at % 3]),
    indices,
  });
  const add = (mesh: MeshHandle, color: number, position: Vec3, scale: Vec3): void => {
    world.spawn(MeshInstance({ mesh, material, tint: [...srgb(color), 1] }), Transform({ position, scale }), Static);
  };

  addGround(world, { baseColor: srgb(0x7fa653), roughness: 1 });
  add(cylinder, 0xd8c098, [0, 0, 0], [12.4, 0.04, 12.4]);
  add(cylinder, 0x7fa653, [0, 0, 0], [7.6, 0.12, 7.6]);
  add(cylinder, 0xf4ead8, [0, 2.25, 0], [2, 4.5, 2]);
  add(cylinder, 0xc8b8a0, [0, 4.5, 0], [2.5, 0.5, 2.5]);
  add(cone, ROOFS[0], [0, 5.85, 0], [2.9, 2.2, 2.9]);
  for (let house = 0; house < 9; house++) {
    const [x, z] = [8.6 * Math.sin(0.7 * house + 0.5), 8.6 * Math.cos(0.7 * house + 0.5)];
    const height = random.range(1.4, 2.3);
    add(box, 0xf4ead8, [x, height / 2, z], [2.4, height, 1.9]);
    add(gable, ROOFS[house % 4], [x, height + 0.35, z], [2.7, 1.4, 2.7]);
    add(box, 0x5a3a2a, [x - 0.5, 0.5, z], [0.5, 1, 1.94]);
    add(box, 0x3a5a80, [x + 0.5, 0.9, z], [0.5, 0.5, 1.94]);
  }
  for (let tree = 0; tree < 170; tree++) {
    const [angle, distance, size] = [2.4 * tree, 12.5 + 0.18 * tree, random.range(0.8, 1.4)];
    const [x, z] = [distance * Math.sin(angle), distance * Math.cos(angle)];
    const color = LEAVES[Math.floor(random.range(0, 3.4))];
    add(cylinder, 0x6b4530, [x, 0.4, z], [0.3, 0.8, 0.3]);
    add(cone, color, [x, 0.7 + size, z], [1.9 * size, 2 * size, 1.9 * size]);
    add(cone, color, [x, 0.7 + 1.9 * size, z], [1.3 * size, 1.6 * size, 1.3 * size]);
  }
}
