// Day and night are states. Each plants its own prefabs, which pop up with a tween and end with it. P pauses.
import {
  Assets,
  child,
  createApp,
  DirectionalLight,
  defaults,
  defineEvent,
  definePrefab,
  defineState,
  defineSystem,
  Environment,
  every,
  Input,
  MeshInstance,
  PointLight,
  shapes,
  spawnPrefab,
  srgb,
  Transform,
  tween,
  type Vec3,
  type World,
} from "bunsen";
import { addCamera, addDaylight, addGround } from "./shared/stage.ts";

const Hour = defineState("Hour", ["day", "night"]);
const LightChanged = defineEvent<{ light: number }>("LightChanged");

const shape = (mesh: string, material: string) => (world: World) => {
  const assets = world.resource(Assets);
  return MeshInstance({ mesh: assets.named("mesh", mesh), material: assets.named("material", material) });
};
const Tree = definePrefab(
  child("trunk", shape("post", "wood"), Transform({ position: [0, 0.5, 0] })),
  child("top", shape("cone", "leaves"), Transform({ position: [0, 1.4, 0] })),
);
const Lamp = definePrefab(
  Tree,
  child("top", shape("ball", "glow"), PointLight({ color: srgb(0xffb060), intensity: 3 })),
);

const setup = defineSystem("setup", "startup", ({ world }) => {
  const assets = world.resource(Assets);
  assets.setName("mesh", "post", assets.addMesh(shapes.cylinder({ radius: 0.1, height: 1.4 })));
  assets.setName("mesh", "cone", assets.addMesh(shapes.cone({ radius: 0.6, height: 1.6 })));
  assets.setName("mesh", "ball", assets.addMesh(shapes.sphere({ radius: 0.25 })));
  assets.setName("material", "wood", assets.addMaterial({ baseColor: srgb(0x6b4a2f) }));
  assets.setName("material", "leaves", assets.addMaterial({ baseColor: srgb(0x2f7d45) }));
  assets.setName("material", "glow", assets.addMaterial({ emissive: [4, 2.4, 0.8] }));
  addDaylight(world);
  addGround(world, { baseColor: srgb(0xb9a878), roughness: 1 });
  addCamera(world, [0, 3, 10], [0, 1, 0]);
});

const planting = Hour.values.map((hour) =>
  defineSystem(`plant for the ${hour}`, Hour.enter(hour), ({ world }) => {
    for (let index = 0; index < 9; index++) {
      const position: Vec3 = [3.4 * Math.sin(index * 0.7), 0, 2.6 * Math.cos(index * 0.7)];
      const small = Transform({ position, scale: [0.5, 0.5, 0.5] });
      const plant = spawnPrefab(world, hour === "day" ? Tree : Lamp, small, Hour.during(hour));
      tween(world, plant, Transform, { scale: [1, 1, 1] }, { seconds: 0.8, delay: index * 0.08, easing: "outElastic" });
    }
    world.send(LightChanged, { light: hour === "day" ? 1 : 0.03 });
  }),
);

const turn = defineSystem(
  "turn",
  "fixedUpdate",
  ({ world }) => Hour.set(world, Hour.get(world) === "day" ? "night" : "day"),
  { when: every(3) },
);

const relight = defineSystem("relight", "update", ({ world }) => {
  for (const { light } of world.read(LightChanged)) {
    Object.assign(world.resource(Environment), { skyIntensity: light, fog: { density: 0.008, start: 25 } });
    tween(world, world.single(DirectionalLight), DirectionalLight, { intensity: 2.6 * light });
  }
});

const pause = defineSystem("pause", "update", ({ world, time }) => {
  if (world.resource(Input).wasPressed("KeyP")) time.paused = !time.paused;
});

await createApp({ title: "States", plugins: [defaults()], systems: [setup, ...planting, turn, relight, pause] }).run();
