import { defineSystem, Flipbook, Input, label, Sprite, Transform, Ui } from "bunsen";
import { isBush, Player, Star } from "./level.ts";

/** In texels a second. Change it and save while the game runs. */
const SPEED = 70;
/** How near the player must come to a star, in texels. */
const REACH = 10;

export const bindControls = defineSystem("bindControls", "startup", ({ world }) => {
  world.resource(Input).bind({
    left: ["KeyA", "ArrowLeft", "LeftStickLeft", "PadLeft"],
    right: ["KeyD", "ArrowRight", "LeftStickRight", "PadRight"],
    up: ["KeyW", "ArrowUp", "LeftStickUp", "PadUp"],
    down: ["KeyS", "ArrowDown", "LeftStickDown", "PadDown"],
  });
});

export const movePlayer = defineSystem("movePlayer", "fixedUpdate", ({ world, time }) => {
  const player = world.single(Player);
  const push = world.resource(Input).vector("left", "right", "down", "up");
  const step = SPEED * time.delta;
  let [x, y] = world.get(player, Transform).position;
  // One axis at a time, so that the player slides along a bush.
  if (!isBush(x + push.x * step + 5 * Math.sign(push.x), y)) x += push.x * step;
  if (!isBush(x, y + push.y * step + 3 * Math.sign(push.y))) y += push.y * step;
  world.set(player, Transform, { position: [x, y, 0] });
  world.set(player, Flipbook, push.x || push.y ? { speed: 1 } : { speed: 0, time: 0 });
  if (push.x) world.set(player, Sprite, { flipX: push.x < 0 });
});

export const collectStars = defineSystem("collectStars", "fixedUpdate", ({ world }) => {
  const player = world.single(Player);
  const [playerX, playerY] = world.get(player, Transform).position;
  for (const star of world.query(Star)) {
    const [x, y] = world.get(star, Transform).position;
    if (Math.hypot(x - playerX, y - playerY) > REACH) continue;
    world.despawn(star);
    world.set(player, Player, { score: world.get(player, Player).score + 1 });
  }
});

export const showScore = defineSystem("showScore", "update", ({ world }) => {
  const { score } = world.get(world.single(Player), Player);
  const text = world.query(Star).length > 0 ? `Stars: ${score}` : "You found them all!";
  world.resource(Ui).show(label(text, { anchor: "topLeft", margin: 24, size: 40, shadow: true }));
});
