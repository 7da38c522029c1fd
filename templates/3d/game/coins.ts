import { Assets, defineComponent, defineSystem, label, rotateY, spawnModel, Transform, Ui } from "bunsen";
import { Player } from "./player.ts";

const COUNT = 8;
/** How near the player must come to a coin, in metres. */
const REACH = 0.9;

export const Coin = defineComponent("Coin", {});

export const dropCoins = defineSystem("dropCoins", "startup", async ({ world }) => {
  const model = await world.resource(Assets).loadModel("coin.glb");
  for (let index = 0; index < COUNT; index++) {
    const angle = (2 * Math.PI * index) / COUNT;
    spawnModel(world, model, Coin, Transform({ position: [4 * Math.cos(angle), 0.7, 4 * Math.sin(angle)] }));
  }
});

export const spinCoins = defineSystem("spinCoins", "fixedUpdate", ({ world, time }) => {
  for (const coin of world.query(Coin)) rotateY(world, coin, 2.5 * time.delta);
});

export const collectCoins = defineSystem("collectCoins", "fixedUpdate", ({ world }) => {
  const player = world.single(Player);
  const [playerX, , playerZ] = world.get(player, Transform).position;
  for (const coin of world.query(Coin)) {
    const [x, , z] = world.get(coin, Transform).position;
    if (Math.hypot(x - playerX, z - playerZ) > REACH) continue;
    world.despawn(coin);
    world.set(player, Player, { score: world.get(player, Player).score + 1 });
  }
});

export const showScore = defineSystem("showScore", "update", ({ world }) => {
  const { score } = world.get(world.single(Player), Player);
  const text = world.query(Coin).length > 0 ? `Coins: ${score}` : "You found them all!";
  world.resource(Ui).show(label(text, { anchor: "topLeft", margin: 24, size: 40, shadow: true }));
});
