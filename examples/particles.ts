// A camp fire of three emitters, and fireworks made of bursts. Space pauses time.
import {
  Assets,
  createApp,
  defaults,
  defineResource,
  defineSystem,
  type EffectHandle,
  Environment,
  Input,
  lookAt,
  MeshInstance,
  ParticleEmitter,
  Particles,
  PointLight,
  shapes,
  srgb,
  Transform,
} from "bunsen";
import { addCamera, addGround } from "./shared/stage.ts";

const Firework = defineResource<EffectHandle>("Firework");
const COLORS = [0xff5070, 0x50c0ff, 0xffd060, 0x80ff90, 0xc080ff].map(srgb);

const setup = defineSystem("setup", "startup", ({ world }) => {
  const particles = world.resource(Particles);
  const flame = particles.addEffect({
    lifetime: [0.5, 1],
    speed: [0.2, 0.8],
    spread: 30,
    radius: 0.35,
    gravity: [0, 2.5, 0],
    size: [0.5, 0.7, 0.1],
    color: [
      [1.6, 0.8, 0.15, 0],
      [1.4, 0.4, 0.04, 0.6],
      [0.7, 0.05, 0, 0],
    ],
  });
  const smoke = particles.addEffect({
    lifetime: [2.5, 4],
    spread: 20,
    gravity: [0.35, 0.2, 0],
    size: [0.6, 2.4],
    color: [
      [0.3, 0.15, 0.1, 0],
      [0.12, 0.1, 0.11, 0.3],
      [0.08, 0.08, 0.1, 0.15],
      [0.08, 0.08, 0.1, 0],
    ],
    blend: "alpha",
  });
  const embers = particles.addEffect({
    lifetime: [1, 2.2],
    speed: [1.5, 4],
    spread: 35,
    drag: 1,
    gravity: [0.5, 0.4, 0],
    size: [0.06, 0.03],
    color: [
      [12, 5, 1],
      [4, 0.5, 0, 0],
    ],
    stretch: 0.04,
  });
  world.spawn(ParticleEmitter({ effect: flame, rate: 110 }), Transform({ position: [0, 0.3, 0] }));
  world.spawn(ParticleEmitter({ effect: embers, rate: 35 }), Transform({ position: [0, 0.4, 0] }));
  world.spawn(ParticleEmitter({ effect: smoke, rate: 9 }), Transform({ position: [0, 1.2, 0] }));
  const firework = particles.addEffect({
    lifetime: [1.2, 2],
    speed: [7, 8],
    drag: 2,
    gravity: [0, -2, 0],
    size: [0.2, 0.14],
    color: [
      [9, 9, 9],
      [4, 4, 4],
      [2, 2, 2, 0],
    ],
    stretch: 0.15,
  });
  world.provide(Firework, firework);

  const assets = world.resource(Assets);
  const log = {
    mesh: assets.addMesh(shapes.box({ width: 0.18, height: 0.18, depth: 1 })),
    material: assets.addMaterial({ baseColor: srgb(0x4a2c1a), roughness: 1 }),
  };
  for (let turn = 0; turn < 7; turn++)
    world.spawn(
      MeshInstance(log),
      Transform(lookAt([0.55 * Math.cos(turn * 0.9), 0.2, 0.55 * Math.sin(turn * 0.9)], [0, 0.5, 0])),
    );
  world.spawn(PointLight({ color: srgb(0xff9040), intensity: 30, range: 12 }), Transform({ position: [0, 1.3, 0] }));
  addGround(world, { baseColor: [0.25, 0.22, 0.2], roughness: 1 });
  addCamera(world, [0, 1.6, 8], [0, 2.2, 0], 45);
  Object.assign(world.resource(Environment), { bloom: 0.4, background: srgb(0x0c1230), skyLight: [0.03, 0.04, 0.1] });
});

const launch = defineSystem("launch", "fixedUpdate", ({ world, time, random }) => {
  if (time.tick % 30 !== 1) return;
  const turn = Math.floor(time.tick / 30);
  const position = [(turn % 2 ? 1 : -1) * random.range(4, 12), random.range(6, 10), -16];
  world
    .resource(Particles)
    .burst(world.resource(Firework), position, { count: 220, tint: COLORS[turn % COLORS.length] });
});

const pause = defineSystem("pause", "update", ({ world, time }) => {
  if (world.resource(Input).wasPressed("Space")) time.paused = !time.paused;
});

await createApp({ title: "Particles", plugins: [defaults()], systems: [setup, launch, pause] }).run();
