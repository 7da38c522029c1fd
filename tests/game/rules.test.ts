import { describe, expect, test } from "bun:test";
import { Camera, childrenOf, MeshInstance, screenRay, Transform } from "bunsen";
import { ARENA_RADIUS } from "../../game/arena.ts";
import { BEACON_HEALTH, BEACON_RADIUS, Beacon } from "../../game/beacon.ts";
import { Enemy, spawnEnemy } from "../../game/enemies.ts";
import { BRUTE, CRAWLER, STALKER } from "../../game/enemy-kinds.ts";
import { pointOf } from "../../game/floor.ts";
import { Health } from "../../game/health.ts";
import { HERO_HEALTH, HERO_RADIUS, HERO_SPEED, Hero } from "../../game/hero.ts";
import { SHOT_HEIGHT, Shot } from "../../game/shots.ts";
import { WAVES } from "../../game/waves.ts";
import { startEmptyMatch, startGame } from "./support.ts";

describe("the hero", () => {
  const diagonal = Math.SQRT1_2;
  test.each([
    [["KeyW"], 0, -1],
    [["KeyA"], -1, 0],
    [["KeyS"], 0, 1],
    [["KeyD"], 1, 0],
    [["ArrowUp", "ArrowRight"], diagonal, -diagonal],
    [["ArrowDown", "ArrowLeft"], -diagonal, diagonal],
  ])("moves at one speed, the way that %j points", async (keys, x, z) => {
    using game = await startEmptyMatch();
    game.placeHero(0, 7);
    await game.hold(keys, 20);
    await game.play(60);
    const [endX, endZ] = game.status().playerPosition;
    expect(endX).toBeCloseTo((x * HERO_SPEED) / 3, 2);
    expect(endZ - 7).toBeCloseTo((z * HERO_SPEED) / 3, 2);
  });

  test("is stopped by the beacon and by the edge of the arena", async () => {
    using game = await startEmptyMatch();
    await game.hold(["KeyW"], 90);
    expect(game.status().playerPosition[1]).toBeCloseTo(BEACON_RADIUS + HERO_RADIUS);
    await game.hold(["KeyS"], 200);
    expect(game.status().playerPosition[1]).toBeCloseTo(ARENA_RADIUS);
  });

  test("aims at what is under the pointer", async () => {
    using game = await startEmptyMatch();
    const { world, input } = game;
    input.pointer = { x: 1000, y: 200 };
    await game.play(1);
    const { origin, direction } = screenRay(world, world.first(Camera), input.pointer);
    const along = (SHOT_HEIGHT - origin[1]) / direction[1];
    const [x, z] = game.status().playerPosition;
    const { heading } = world.get(world.first(Hero), Hero);
    expect(heading).toBeCloseTo(Math.atan2(origin[0] + along * direction[0] - x, origin[2] + along * direction[2] - z));
    // Right of the hero and up the screen.
    expect([Math.sign(Math.sin(heading)), Math.sign(Math.cos(heading))]).toEqual([1, -1]);
  });

  test("loses one point of health to a crowd that bites at once", async () => {
    using game = await startEmptyMatch();
    for (const x of [-1, 1]) game.placeEnemy(STALKER, x, 5);
    await game.play(5);
    expect(game.status().playerHealth).toBe(HERO_HEALTH - 1);
  });
});

describe("shots", () => {
  test.each(["Space", "MouseLeft"])("are fired by %s, and burn out", async (button) => {
    using game = await startEmptyMatch();
    await game.hold([button]);
    expect(game.world.query(Shot)).toHaveLength(3);
    await game.play(60);
    expect(game.world.query(Shot)).toHaveLength(0);
  });

  test("are fired by a click that ends before the next tick", async () => {
    using game = await startEmptyMatch();
    await game.hold(["MouseLeft"], 0);
    await game.play(1);
    expect(game.world.query(Shot)).toHaveLength(3);
  });

  test("kill the enemy in their path, score it once, and spare the one behind the hero", async () => {
    using game = await startEmptyMatch();
    game.placeEnemy(CRAWLER, 3, 5);
    const spared = game.placeEnemy(CRAWLER, -3, 5);
    await game.hold(["aimRight", "fire"], 30);
    expect(game.world.query(Enemy)).toEqual([spared]);
    expect(game.status().score).toBe(CRAWLER.score);
  });

  test("make an enemy that survives them flash for a moment", async () => {
    using game = await startEmptyMatch();
    const brute = game.placeEnemy(BRUTE, 3, 5);
    const tint = () => game.world.get(childrenOf(game.world, brute)[0], MeshInstance).tint;
    await game.hold(["aimRight", "fire"], 3);
    expect(game.world.get(brute, Health).current).toBe(BRUTE.health - 3);
    expect(tint()[0]).toBeGreaterThan(2);
    await game.play(30);
    expect(tint()).toEqual([1, 1, 1, 1]);
  });

  test("are stopped by a pillar", async () => {
    using game = await startEmptyMatch();
    game.placeHero(6, 0);
    const sheltered = game.placeEnemy(CRAWLER, 11, 0);
    await game.hold(["aimRight", "fire"], 60);
    expect(game.world.get(sheltered, Health).current).toBe(CRAWLER.health);
  });
});

describe("the swarm", () => {
  test("sends crawlers to the beacon and stalkers to the hero", async () => {
    using game = await startEmptyMatch();
    game.placeHero(0, 12);
    spawnEnemy(game.app, CRAWLER, [0, -5]);
    spawnEnemy(game.app, STALKER, [0, 6]);
    await game.play(180);
    expect(game.status().beaconHealth).toBeLessThan(BEACON_HEALTH);
    expect(game.status().playerHealth).toBe(HERO_HEALTH - 1);
  });

  test("bites the beacon once a second", async () => {
    using game = await startEmptyMatch();
    game.placeEnemy(BRUTE, 0, -BEACON_RADIUS - BRUTE.radius);
    await game.play(150);
    expect(game.status().beaconHealth).toBe(BEACON_HEALTH - 3 * BRUTE.damage);
  });

  test("spreads out from a heap", async () => {
    using game = await startEmptyMatch();
    const { random } = game.app;
    for (let count = 0; count < 12; count++)
      game.placeEnemy(CRAWLER, random.range(-0.3, 0.3), random.range(-10.3, -9.7));
    await game.play(120);
    const points = game.world.query(Enemy).map((enemy) => pointOf(game.world, enemy));
    const gaps = points.flatMap(([x, z], index) => points.slice(0, index).map(([u, v]) => Math.hypot(x - u, z - v)));
    expect(Math.min(...gaps)).toBeGreaterThan(2 * CRAWLER.radius - 0.05);
  });
});

describe("a match", () => {
  const fell = (game, component) => game.world.set(game.world.first(component), Health, { current: 0 });

  test.each(["Enter", "KeyR", "Space", "MouseLeft"])("waits at the title until %s is pressed", async (button) => {
    using game = await startGame();
    const before = game.status();
    await game.hold(["KeyD"], 60);
    expect(game.status()).toEqual({ ...before, outcome: "title" });
    await game.hold([button]);
    expect(game.status().outcome).toBe("playing");
  });

  test("rests and heals between waves, and is won after the last", async () => {
    using game = await startGame("--start");
    game.world.set(game.world.first(Hero), Health, { current: 1 });
    game.setMatch({ surgesSent: WAVES[0].surges });
    await game.play(1);
    expect(game.status()).toMatchObject({ outcome: "playing", wave: 2, resting: true, enemies: 0 });
    expect(game.status().playerHealth).toBeGreaterThan(1);
    game.setMatch({ wave: WAVES.length, surgesSent: WAVES.at(-1).surges });
    await game.play(1);
    expect(game.status().outcome).toBe("won");
  });

  test.each([
    ["hero", Hero],
    ["beacon", Beacon],
  ])("is lost when the %s falls, which ends a headless run", async (_, component) => {
    using game = await startGame("--start");
    fell(game, component);
    await game.play(1);
    expect(game.status().outcome).toBe("lost");
    expect(game.app.quitting).toBe(true);
  });

  test("is not restarted by R while it lasts, nor by firing when it is over", async () => {
    using game = await startEmptyMatch();
    game.setMatch({ score: 70 });
    await game.hold(["KeyR"]);
    fell(game, Hero);
    await game.play(1);
    await game.hold(["Space"]);
    expect(game.status()).toMatchObject({ outcome: "lost", score: 70 });
  });

  test.each(["KeyR", "Enter"])("starts afresh with %s, and leaves no entity behind", async (key) => {
    const isEmber = (world, entity) =>
      world.components().some((each) => each.name === "Debris" && world.has(entity, each));
    const census = ({ world }) => world.size - world.query(Transform).filter((entity) => isEmber(world, entity)).length;
    using game = await startGame("--start");
    await game.play(1);
    const [status, entities] = [game.status(), census(game)];
    await game.hold(["fire", "moveLeft"], 240);
    fell(game, Beacon);
    await game.play(2);
    await game.hold([key]);
    expect(game.status()).toEqual(status);
    expect(census(game)).toBe(entities);
    expect(game.world.size).toBeLessThanOrEqual(entities + 1);
  });
});
