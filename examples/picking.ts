// The ray through the pointer finds the nearest ball, and debug lines mark it. WASD flies, and dragging looks around.
import {
  Assets,
  Camera,
  createApp,
  DebugLines,
  Display,
  defaults,
  defineComponent,
  defineSystem,
  type Entity,
  FlyControls,
  f32,
  Input,
  lookAt,
  MeshInstance,
  type Ray,
  screenRay,
  shapes,
  srgb,
  Transform,
  type Vec3,
  worldMatrix,
} from "bunsen";
import { vec3 } from "gl-matrix";
import { addDaylight, addGround } from "./shared/stage.ts";

const YELLOW: Vec3 = [1, 0.8, 0.05];

const Ball = defineComponent("Ball", { radius: f32() });

const setup = defineSystem("setup", "startup", ({ world, random }) => {
  const assets = world.resource(Assets);
  const look = { mesh: assets.addMesh(shapes.sphere({ radius: 1 })), material: assets.addMaterial({ roughness: 0.3 }) };
  for (let index = 0; index < 40; index++) {
    const [angle, distance] = [2.4 * index, index && 1.2 + 1.15 * Math.sqrt(index)];
    const radius = index === 0 ? 0.9 : random.range(0.3, 0.6);
    const position: Vec3 = [distance * Math.sin(angle), radius, distance * Math.cos(angle)];
    world.spawn(MeshInstance(look), Transform({ position, scale: [radius, radius, radius] }), Ball({ radius }));
  }
  addDaylight(world);
  addGround(world, { baseColor: srgb(0x404650), roughness: 0.9 });
  world.spawn(Camera({ fov: 35 }), FlyControls, Transform(lookAt([4, 4.8, 7.5], [0, 1.1, 0])));
});

/** How far along the ray it first meets a sphere. Infinity if it never does. */
function distanceTo({ origin, direction }: Ray, centre: Vec3, radius: number): number {
  const offset = vec3.subtract([0, 0, 0], centre, origin);
  const along = vec3.dot(offset, direction);
  const distance = along - Math.sqrt(radius ** 2 - vec3.squaredLength(offset) + along ** 2);
  return distance > 0 ? distance : Infinity;
}

const pick = defineSystem("pick", "postUpdate", ({ world }) => {
  const { width, height } = world.resource(Display).size;
  const ray = screenRay(world, world.single(Camera), world.resource(Input).pointer ?? { x: width / 2, y: height / 2 });
  let nearest: { ball?: Entity; distance: number } = { distance: Infinity };
  for (const ball of world.query(Ball)) {
    const distance = distanceTo(ray, world.get(ball, Transform).position, world.get(ball, Ball).radius);
    if (distance < nearest.distance) nearest = { ball, distance };
    world.set(ball, MeshInstance, { tint: [0.1, 0.35, 0.6, 1] });
  }

  const lines = world.resource(DebugLines);
  for (let at = -10; at <= 10; at++) {
    lines.line([at, 0.01, -10], [at, 0.01, 10], [0.15, 0.2, 0.28]);
    lines.line([-10, 0.01, at], [10, 0.01, at], [0.15, 0.2, 0.28]);
  }
  if (nearest.ball === undefined) return;
  world.set(nearest.ball, MeshInstance, { tint: [0.9, 0.16, 0.03, 1] });
  const { position, scale } = world.get(nearest.ball, Transform);
  lines.box(vec3.subtract([0, 0, 0], position, scale), vec3.add([0, 0, 0], position, scale), YELLOW);
  lines.axes(worldMatrix(world, nearest.ball), 2);
  lines.sphere(vec3.scaleAndAdd([0, 0, 0], ray.origin, ray.direction, nearest.distance), 0.15);
});

await createApp({ title: "Picking", plugins: [defaults()], systems: [setup, pick] }).run();
