// Actions on keys and gamepads. WASD or a stick moves the ball, Space or A jumps, and R or Y rebinds the jump.
// The window's title names the button for the device in use.
import {
  Assets,
  Camera,
  createApp,
  Display,
  defaults,
  defineComponent,
  defineSystem,
  f32,
  Input,
  lookAt,
  MeshInstance,
  shapes,
  srgb,
  Transform,
} from "bunsen";
import { addDaylight, addGround } from "./shared/stage.ts";

const [RADIUS, SPEED, JUMP_SPEED, GRAVITY, REACH] = [0.6, 5, 8, 22, 3];

const Player = defineComponent("Player", { rise: f32() });

const setup = defineSystem("setup", "startup", ({ world }) => {
  world.resource(Input).bind({
    left: ["KeyA", "LeftStickLeft"],
    right: ["KeyD", "LeftStickRight"],
    up: ["KeyW", "LeftStickUp"],
    down: ["KeyS", "LeftStickDown"],
    jump: ["Space", "PadSouth"],
    rebind: ["KeyR", "PadNorth"],
  });
  const assets = world.resource(Assets);
  const mesh = assets.addMesh(shapes.sphere({ radius: RADIUS }));
  const paint = (color: number) =>
    MeshInstance({ mesh, material: assets.addMaterial({ baseColor: srgb(color), roughness: 0.3 }) });
  world.spawn(Player, paint(0xff7a1a), Transform({ position: [0, 1.5, 0] }));
  const marker = paint(0xdde6f0);
  for (let step = 0; step < 24; step++) {
    const angle = (step * Math.PI) / 12;
    world.spawn(
      marker,
      Transform({ position: [4 * Math.sin(angle), 0.1, 4 * Math.cos(angle)], scale: [0.5, 0.5, 0.5] }),
    );
  }
  addDaylight(world);
  addGround(world, { baseColor: srgb(0x35506b), roughness: 0.9 });
  world.spawn(Camera({ fov: 35 }), Transform(lookAt([0, 6, 10], [0, 0, 0.4])));
});

const move = defineSystem("move", "fixedUpdate", ({ world, time }) => {
  const input = world.resource(Input);
  const player = world.single(Player);
  let [x, y, z] = world.get(player, Transform).position;
  let { rise } = world.get(player, Player);
  const heading = input.vector("left", "right", "up", "down");
  x += heading.x * SPEED * time.delta;
  z += heading.y * SPEED * time.delta;
  if (y > RADIUS + 0.001) rise -= GRAVITY * time.delta;
  else {
    if (rise < 0) input.rumble({ low: 0.7, seconds: 0.1 });
    rise = input.wasPressed("jump") ? JUMP_SPEED : 0;
  }
  y = Math.max(y + rise * time.delta, RADIUS);
  const within = REACH / Math.max(Math.hypot(x, z), REACH);
  world.set(player, Transform, { position: [x * within, y, z * within] });
  world.set(player, Player, { rise });
});

const rebind = defineSystem("rebind", "update", ({ world }) => {
  const input = world.resource(Input);
  if (input.wasPressed("rebind")) {
    input.bind({ jump: [] });
    input.nextButton().then((button) => button && input.bind({ jump: [button] }));
  }
  const { window } = world.resource(Display);
  const jump = input.label("jump");
  if (window) window.title = jump ? `${jump} jumps, ${input.label("rebind")} rebinds` : "Press a button for jumping";
});

await createApp({ title: "Input", plugins: [defaults()], systems: [setup, move, rebind] }).run();
