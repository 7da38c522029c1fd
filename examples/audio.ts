// A humming ball circles the listener, and each post chimes as it passes. Space mutes the music. Best with headphones.
import {
  Assets,
  Audio,
  AudioListener,
  audioPlugin,
  createApp,
  DebugLines,
  defaults,
  defineComponent,
  defineResource,
  defineSystem,
  Input,
  MeshInstance,
  type Sound,
  shapes,
  srgb,
  Transform,
  type Vec3,
} from "bunsen";
import { addCamera, addDaylight, addGround } from "./shared/stage.ts";

const POSTS = 6;
const SECONDS_A_LAP = 9;
const NEAR = 1.5;

const Ball = defineComponent("Ball");
const Chime = defineResource<Sound>("Chime");

/** A place on an oval, so that the distance changes as well as the side. */
function around(laps: number, radius: number): Vec3 {
  const angle = 2 * Math.PI * laps;
  return [1.6 * radius * Math.cos(angle), 0.5, radius * Math.sin(angle)];
}

const setup = defineSystem("setup", "startup", async ({ world }) => {
  const assets = world.resource(Assets);
  const look = (color: number, mesh = shapes.sphere({ radius: 0.5 })) =>
    MeshInstance({
      mesh: assets.addMesh(mesh),
      material: assets.addMaterial({ baseColor: srgb(color), roughness: 0.4 }),
    });
  world.spawn(AudioListener, look(0xffffff), Transform({ position: [0, 0.5, 0] }));
  const ball = world.spawn(Ball, look(0xff6a1a), Transform({ position: around(0, 2.6) }));
  const post = look(0x2a8fd8, shapes.box());
  for (let index = 0; index < POSTS; index++)
    world.spawn(post, Transform({ position: around((index + 0.5) / POSTS, 3.8), scale: [0.4, 2, 0.4] }));
  addDaylight(world);
  addGround(world, { baseColor: srgb(0x404650), roughness: 0.9 });
  addCamera(world, [0, 7, 13], [0, 0, 0]);

  const audio = world.resource(Audio);
  world.provide(Chime, await audio.loadSound("examples/chime.wav"));
  audio.play(await audio.loadSound("examples/hum.wav"), { loop: true, follow: ball, near: NEAR, volume: 0.6 });
  audio.playMusic(await audio.loadMusic("examples/tune.wav"), { fade: 2 });
});

const circle = defineSystem("circle", "fixedUpdate", ({ world, time }) => {
  const laps = time.elapsed / SECONDS_A_LAP;
  world.set(world.single(Ball), Transform, { position: around(laps, 2.6) });
  const passed = (seconds: number): number => Math.round((POSTS * seconds) / SECONDS_A_LAP);
  if (passed(time.elapsed) > passed(time.elapsed - time.delta))
    world.resource(Audio).play(world.resource(Chime), { position: around(laps, 3.8), near: 3 });
});

const control = defineSystem("control", "update", ({ world }) => {
  const audio = world.resource(Audio);
  if (world.resource(Input).wasPressed("Space")) audio.setVolume("music", 1 - audio.volume("music"), { fade: 0.5 });
  world.resource(DebugLines).sphere(world.get(world.single(Ball), Transform).position, NEAR, [1, 0.5, 0.1]);
});

await createApp({ title: "Audio", plugins: [defaults(), audioPlugin()], systems: [setup, circle, control] }).run();
