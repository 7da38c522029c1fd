// A ball on a hinge swings into a wall of crates. Click to shove things, and press D to see the colliders.
import {
  Assets,
  Camera,
  Collider,
  ColliderShape,
  createApp,
  defaults,
  defineSystem,
  Input,
  Joint,
  JointType,
  MeshInstance,
  Parent,
  Physics,
  physicsPlugin,
  RigidBody,
  screenRay,
  shapes,
  srgb,
  Transform,
} from "bunsen";
import { vec3 } from "gl-matrix";
import { addCamera, addDaylight, addGround } from "./shared/stage.ts";

const setup = defineSystem("setup", "startup", ({ world, random }) => {
  const assets = world.resource(Assets);
  addDaylight(world);
  addGround(world, { baseColor: srgb(0x56606c), roughness: 0.9 });
  addCamera(world, [-5, 4.5, 12], [1, 2.2, 0]);
  world.spawn(Collider({ size: [200, 1, 200], offset: [0, -0.5, 0] }));

  const crate = { mesh: assets.addMesh(shapes.box()), material: assets.addMaterial({ roughness: 0.6 }) };
  for (let row = 0; row < 7; row++) {
    for (let column = 0; column < 7 - row; column++) {
      world.spawn(
        MeshInstance({ ...crate, tint: [0.9, random.range(0.15, 0.55), 0.05, 1] }),
        Transform({ position: [1, 0.3 + 0.6 * row, 0.64 * (column + row / 2 - 3)], scale: [0.6, 0.6, 0.6] }),
        RigidBody,
        Collider,
      );
    }
  }

  const steel = assets.addMaterial({ baseColor: srgb(0xb8c0cc), metallic: 1, roughness: 0.25 });
  const ball = world.spawn(
    MeshInstance({ mesh: assets.addMesh(shapes.sphere({ radius: 0.8 })), material: steel }),
    Transform({ position: [-5, 6.5, 0] }),
    RigidBody,
    Collider({ shape: ColliderShape.sphere, size: [1.6, 1.6, 1.6], mass: 60 }),
    Joint({ type: JointType.hinge, anchor: [5, 0, 0], axis: [0, 0, 1] }),
  );
  const rod = Transform({ position: [2.5, 0, 0], scale: [5, 0.08, 0.08] });
  world.spawn(MeshInstance({ mesh: crate.mesh, material: steel }), Parent({ entity: ball }), rod);
});

const shove = defineSystem("shove", "fixedUpdate", ({ world }) => {
  const [input, physics] = [world.resource(Input), world.resource(Physics)];
  if (input.wasPressed("KeyD")) physics.debug = !physics.debug;
  if (!input.pointer || !input.wasPressed("MouseLeft")) return;
  const ray = screenRay(world, world.single(Camera), input.pointer);
  const hit = physics.castRay(ray);
  if (hit) physics.applyImpulse(hit.entity, vec3.scale([0, 0, 0], ray.direction, 10), hit.point);
});

await createApp({ title: "Physics", plugins: [defaults(), physicsPlugin()], systems: [setup, shove] }).run();
