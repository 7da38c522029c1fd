// 256 small lamps and three spotlights. Lights are sorted into clusters, so a pixel pays only for those that reach it.
import {
  Assets,
  createApp,
  defaults,
  defineComponent,
  defineSystem,
  Environment,
  f32,
  lookAt,
  MeshInstance,
  Parent,
  PointLight,
  rotateY,
  SpotLight,
  Static,
  shapes,
  srgb,
  Transform,
  type Vec3,
} from "bunsen";
import { addCamera, addGround } from "./shared/stage.ts";

const LAMPS = 256;

const Spin = defineComponent("Spin", { speed: f32() });

const setup = defineSystem("setup", "startup", ({ world, random }) => {
  const assets = world.resource(Assets);
  const bulb = {
    mesh: assets.addMesh(shapes.sphere({ radius: 0.06, segments: 8, rings: 4 })),
    material: assets.addMaterial({ unlit: true }),
  };
  const carousels = [0.12, -0.08].map((speed) => world.spawn(Transform, Spin({ speed })));
  for (let lamp = 0; lamp < LAMPS; lamp++) {
    const [angle, distance] = [2.4 * lamp, Math.sqrt(22 + 1.3 * lamp)];
    const color = [0, 2.1, 4.2].map((shift) => (0.5 + 0.5 * Math.cos(angle + 0.35 * distance + shift)) ** 2) as Vec3;
    world.spawn(
      PointLight({ color, intensity: 1.6, range: 2.2 }),
      MeshInstance({ ...bulb, tint: [1 + 8 * color[0], 1 + 8 * color[1], 1 + 8 * color[2], 1] }),
      Transform({ position: [distance * Math.sin(angle), random.range(0.4, 0.8), distance * Math.cos(angle)] }),
      Parent({ entity: carousels[lamp % 2] }),
    );
  }

  const rig = world.spawn(Transform, Spin({ speed: 0.5 }));
  for (const angle of [0, 2.1, 4.2]) {
    const aim = Transform(lookAt([0, 6, 0], [2.6 * Math.sin(angle), 0, 2.6 * Math.cos(angle)]));
    world.spawn(
      SpotLight({ color: srgb(0xfff0d8), intensity: 140, range: 12, innerAngle: 8, outerAngle: 17 }),
      aim,
      Parent({ entity: rig }),
    );
  }

  world.spawn(
    MeshInstance({ mesh: assets.addMesh(shapes.torus({ radius: 2.1, tubeRadius: 0.45, segments: 48 })) }),
    Static,
  );
  const pillar = {
    mesh: assets.addMesh(shapes.capsule({ radius: 0.3, height: 2.6, segments: 12, rings: 4 })),
    material: assets.addMaterial({ roughness: 0.35 }),
  };
  for (let x = -18; x <= 18; x += 2.4) {
    for (let z = -18; z <= 18; z += 2.4)
      if (Math.hypot(x, z) > 4) world.spawn(MeshInstance(pillar), Transform({ position: [x, 0, z] }), Static);
  }
  addGround(world, { baseColor: [0.5, 0.5, 0.5], roughness: 0.45 });
  addCamera(world, [4, 8.5, 14], [0, 0, 1.5], 40);
  Object.assign(world.resource(Environment), {
    background: [0.002, 0.003, 0.008],
    skyLight: [0.01, 0.014, 0.03],
    groundLight: [0, 0, 0],
    bloom: 0.3,
  });
});

const spin = defineSystem("spin", "fixedUpdate", ({ world, time }) => {
  for (const entity of world.query(Spin)) rotateY(world, entity, world.get(entity, Spin).speed * time.delta);
});

await createApp({ title: "Many lights", plugins: [defaults()], systems: [setup, spin] }).run();
