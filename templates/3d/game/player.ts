import { Assets, animatorOf, defineComponent, defineSystem, Input, spawnModel, Transform, u32 } from "bunsen";

/** In metres a second. Change it and save while the game runs. */
const SPEED = 5;
/** How far from the middle the player can go, in metres. */
const LIMIT = 5.2;

export const Player = defineComponent("Player", { score: u32() });

export const spawnPlayer = defineSystem("spawnPlayer", "startup", async ({ world }) => {
  world.resource(Input).bind({
    left: ["KeyA", "ArrowLeft", "LeftStickLeft", "PadLeft"],
    right: ["KeyD", "ArrowRight", "LeftStickRight", "PadRight"],
    up: ["KeyW", "ArrowUp", "LeftStickUp", "PadUp"],
    down: ["KeyS", "ArrowDown", "LeftStickDown", "PadDown"],
  });
  spawnModel(world, await world.resource(Assets).loadModel("player.glb"), Player);
});

export const movePlayer = defineSystem("movePlayer", "fixedUpdate", ({ world, time }) => {
  const player = world.single(Player);
  const push = world.resource(Input).vector("left", "right", "up", "down");
  const moving = push.x !== 0 || push.y !== 0;
  animatorOf(world, player).play(moving ? "Run" : "Idle", { fade: 0.15 });
  if (!moving) return;

  const { position } = world.get(player, Transform);
  const x = position[0] + push.x * SPEED * time.delta;
  const z = position[2] + push.y * SPEED * time.delta;
  const inside = Math.min(1, LIMIT / Math.hypot(x, z));
  const heading = Math.atan2(push.x, push.y);
  world.set(player, Transform, {
    position: [x * inside, 0, z * inside],
    rotation: [0, Math.sin(heading / 2), 0, Math.cos(heading / 2)],
  });
});
