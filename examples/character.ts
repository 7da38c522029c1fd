// A character climbs steps and a ramp, pushes crates, and collects sensors. WASD walks, and Space jumps.
import {
  Assets,
  CharacterController,
  Collider,
  ColliderShape,
  createApp,
  defaults,
  defineComponent,
  defineSystem,
  type Entity,
  Input,
  MeshInstance,
  Physics,
  physicsPlugin,
  RigidBody,
  shapes,
  srgb,
  Transform,
  type Vec3,
  type Vec4,
} from "bunsen";
import { addCamera, addDaylight, addGround } from "./shared/stage.ts";

const SPEED = 4;
const JUMP_SPEED = 5.5;

const Coin = defineComponent("Coin");

const setup = defineSystem("setup", "startup", ({ world }) => {
  const assets = world.resource(Assets);
  addDaylight(world);
  addGround(world, { baseColor: srgb(0x4c6648), roughness: 0.9 });
  addCamera(world, [0, 6, 12], [0, 0.8, 0]);
  world.spawn(Collider({ size: [2000, 1, 2000], offset: [0, -0.5, 0] }));

  const cube = assets.addMesh(shapes.box());
  const [stone, wood, blue] = [0xc9c4b8, 0xc87a32, 0x2a6fe0].map((color) =>
    assets.addMaterial({ baseColor: srgb(color), roughness: 0.6 }),
  );
  const block = (position: Vec3, scale: Vec3, material = stone, rotation?: Vec4): Entity =>
    world.spawn(MeshInstance({ mesh: cube, material }), Transform({ position, scale, rotation }), Collider);
  for (let step = 1; step <= 5; step++) block([0.7 * step - 5.2, step / 8, -1.5], [0.7, step / 4, 2.5]);
  block([0, 0.75, -1.5], [2.7, 1.5, 2.5]);
  block([3.14, 0.55, -1.5], [4, 0.3, 2.5], stone, [0, 0, -Math.sin(0.2), Math.cos(0.2)]);
  for (const x of [2, 2.9, 3.8]) world.add(block([x, 0.35, 2], [0.7, 0.7, 0.7], wood), RigidBody);

  const gold = assets.addMaterial({ baseColor: srgb(0xffc832), metallic: 1, roughness: 0.3 });
  const coin = MeshInstance({ mesh: assets.addMesh(shapes.sphere({ radius: 0.25 })), material: gold });
  for (const x of [-3, 0, 3]) {
    const sensor = Collider({ shape: ColliderShape.sphere, size: [0.5, 0.5, 0.5], sensor: true });
    world.spawn(Coin, coin, sensor, Transform({ position: [x, 2.4 - Math.abs(x) / 4, -1.5] }));
  }

  world.spawn(
    MeshInstance({ mesh: assets.addMesh(shapes.capsule({ radius: 0.35, height: 1.6 })), material: blue }),
    Transform({ position: [-1, 0.81, 2] }),
    Collider({ shape: ColliderShape.capsule, size: [0.7, 1.6, 0.7], mass: 70 }),
    CharacterController,
  );
});

const walk = defineSystem("walk", "fixedUpdate", ({ world }) => {
  const input = world.resource(Input);
  const hero = world.single(CharacterController);
  const { velocity, grounded } = world.store(CharacterController);
  const [x, z] = [input.axis("KeyA", "KeyD"), input.axis("KeyW", "KeyS")];
  const pace = SPEED / Math.max(Math.hypot(x, z), 1);
  velocity[hero * 3] = x * pace;
  velocity[hero * 3 + 2] = z * pace;
  if (grounded[hero] && input.wasPressed("Space")) velocity[hero * 3 + 1] = JUMP_SPEED;

  for (const { entity, other } of world.resource(Physics).started(Coin)) if (other === hero) world.despawn(entity);
});

await createApp({ title: "Character", plugins: [defaults(), physicsPlugin()], systems: [setup, walk] }).run();
