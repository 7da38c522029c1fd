import { describe, expect, test } from "bun:test";
import { Camera, MeshInstance, screenRay } from "bunsen";
import { startGame } from "bunsen/testing";
import { vec2 } from "gl-matrix";
import { ARENA_RADIUS } from "../../game/arena.ts";
import { BEACON_HEALTH, BEACON_RADIUS, Beacon } from "../../game/beacon.ts";
import { Crate } from "../../game/crates.ts";
import { dropPickUp, PickUp } from "../../game/drops.ts";
import { Enemy, spawnEnemy } from "../../game/enemies.ts";
import { BRUTE, CRAWLER, MITE, STALKER } from "../../game/enemy-kinds.ts";
import { pointOf } from "../../game/floor.ts";
import { Health } from "../../game/health.ts";
import { DASHING, HERO_RADIUS, Hero } from "../../game/hero.ts";
import { SHOT_HEIGHT, Shot } from "../../game/shots.ts";
import { levelsOf, NO_UPGRADES, powersAt } from "../../game/upgrades.ts";
import { WAVES } from "../../game/waves.ts";
import {
  beatWave,
  fell,
  focused,
  lastLight,
  placeEnemy,
  placeHero,
  setMatch,
  startEmptyMatch,
  startMatch,
  status,
} from "./support.ts";

const { speed: HERO_SPEED, health: HERO_HEALTH } = powersAt(1, NO_UPGRADES);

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
    placeHero(game, 0, 7);
    game.hold(...keys);
    await game.ticks(20);
    game.release();
    await game.ticks(60);
    const [endX, endZ] = status(game).playerPosition;
    expect(endX).toBeCloseTo((x * HERO_SPEED) / 3, 2);
    expect(endZ - 7).toBeCloseTo((z * HERO_SPEED) / 3, 2);
  });

  test("walks at half speed with the stick half way", async () => {
    using game = await startEmptyMatch();
    game.push("LeftStickRight", 0.5);
    await game.seconds(1);
    game.release();
    await game.seconds(1);
    expect(status(game).playerPosition[0]).toBeCloseTo(HERO_SPEED / 2, 2);
  });

  test("is stopped by the beacon and by the edge of the arena", async () => {
    using game = await startEmptyMatch();
    game.hold("KeyW");
    await game.ticks(90);
    game.release();
    expect(status(game).playerPosition[1]).toBeCloseTo(BEACON_RADIUS + HERO_RADIUS);
    game.hold("KeyS");
    await game.ticks(200);
    expect(status(game).playerPosition[1]).toBeCloseTo(ARENA_RADIUS);
  });

  test("aims at what is under the pointer", async () => {
    using game = await startEmptyMatch();
    const { world } = game;
    const pointer = { x: 1000, y: 200 };
    game.point(pointer);
    await game.ticks(240);
    const { origin, direction } = screenRay(world, world.first(Camera), pointer);
    const along = (SHOT_HEIGHT - origin[1]) / direction[1];
    const [x, z] = status(game).playerPosition;
    const { heading } = world.get(world.first(Hero), Hero);
    expect(heading).toBeCloseTo(Math.atan2(origin[0] + along * direction[0] - x, origin[2] + along * direction[2] - z));
    // Right of the hero and up the screen.
    expect([Math.sign(Math.sin(heading)), Math.sign(Math.cos(heading))]).toEqual([1, -1]);
  });

  test("dashes unhurt through an enemy, and must then wait to dash again", async () => {
    using game = await startEmptyMatch();
    placeEnemy(game, STALKER, 2, 5);
    game.hold("KeyD", "dash");
    await game.ticks(11);
    game.release();
    expect(status(game).playerPosition[0]).toBeCloseTo((DASHING.speed * 11) / 60);
    expect(status(game).playerHealth).toBe(HERO_HEALTH);
    await game.ticks(40);
    const [x] = status(game).playerPosition;
    game.hold("dash");
    await game.ticks(10);
    expect(status(game).playerPosition[0]).toBeCloseTo(x);
  });

  test("is healed by a heart, mends the beacon with oil, and clears a ring with a flare", async () => {
    using game = await startEmptyMatch();
    for (const component of [Hero, Beacon]) game.world.set(game.world.first(component), Health, { current: 1 });
    placeEnemy(game, MITE, 5, 5);
    const spared = placeEnemy(game, MITE, 12, 5);
    for (const gift of ["heart", "oil", "flare"]) dropPickUp(game, [2, 5], gift);
    await game.ticks(60);
    expect(status(game)).toMatchObject({ playerHealth: 4, beaconHealth: 61 });
    expect([game.world.query(Enemy), game.world.query(PickUp)]).toEqual([[spared], []]);
  });

  test("loses one point of health to a crowd that bites at once", async () => {
    using game = await startEmptyMatch();
    for (const x of [-1, 1]) placeEnemy(game, STALKER, x, 5);
    await game.ticks(5);
    expect(status(game).playerHealth).toBe(HERO_HEALTH - 1);
  });
});

describe("shots", () => {
  test.each(["Space", "MouseLeft"])("are fired by %s, and burn out", async (button) => {
    using game = await startEmptyMatch();
    game.hold(button);
    await game.ticks(1);
    game.release();
    expect(game.world.query(Shot)).toHaveLength(3);
    await game.ticks(60);
    expect(game.world.query(Shot)).toHaveLength(0);
  });

  test("are fired by a click that ends before the next tick", async () => {
    using game = await startEmptyMatch();
    game.hold("MouseLeft");
    game.release();
    await game.ticks(1);
    expect(game.world.query(Shot)).toHaveLength(3);
  });

  test("kill the enemy in their path, score it once, and spare the one behind the hero", async () => {
    using game = await startEmptyMatch();
    placeEnemy(game, CRAWLER, 3, 5);
    const spared = placeEnemy(game, CRAWLER, -3, 5);
    game.hold("aimRight", "fire");
    await game.ticks(30);
    expect(game.world.query(Enemy)).toEqual([spared]);
    expect(status(game).score).toBe(CRAWLER.score);
  });

  test("make an enemy that survives them flash for a moment", async () => {
    using game = await startEmptyMatch();
    const brute = placeEnemy(game, BRUTE, 3, 5);
    const tint = () => game.world.get(brute, MeshInstance).tint;
    game.hold("aimRight", "fire");
    await game.ticks(3);
    game.release();
    expect(game.world.get(brute, Health).current).toBe(BRUTE.health - 3);
    expect(tint()[0]).toBeGreaterThan(2);
    await game.ticks(30);
    expect(tint()).toEqual([1, 1, 1, 1]);
  });

  test("scatter a stack of crates, which stands until then", async () => {
    using game = await startEmptyMatch();
    const crates = game.world.query(Crate);
    const places = crates.map((crate) => pointOf(game.world, crate));
    const moved = () => crates.filter((crate, index) => vec2.distance(pointOf(game.world, crate), places[index]) > 0.5);
    await game.ticks(120);
    expect(moved()).toEqual([]);
    placeHero(game, places[1][0] - 4, places[1][1]);
    game.hold("aimRight", "fire");
    await game.ticks(120);
    expect(moved().length).toBeGreaterThanOrEqual(3);
  });

  test("are stopped by a pillar", async () => {
    using game = await startEmptyMatch();
    placeHero(game, 6, 0);
    const sheltered = placeEnemy(game, CRAWLER, 11, 0);
    game.hold("aimRight", "fire");
    await game.ticks(60);
    expect(game.world.get(sheltered, Health).current).toBe(CRAWLER.health);
  });
});

describe("the swarm", () => {
  test("sends crawlers to the beacon and stalkers to the hero", async () => {
    using game = await startEmptyMatch();
    placeHero(game, 0, 12);
    spawnEnemy(game, CRAWLER, [0, -5]);
    spawnEnemy(game, STALKER, [0, 6]);
    await game.until(() => status(game).playerHealth === HERO_HEALTH - 1, { seconds: 3 });
    await game.until(() => status(game).beaconHealth < BEACON_HEALTH, { seconds: 3 });
  });

  test("bites the beacon once a second", async () => {
    using game = await startEmptyMatch();
    placeEnemy(game, BRUTE, 0, -BEACON_RADIUS - BRUTE.radius);
    await game.ticks(150);
    expect(status(game).beaconHealth).toBe(BEACON_HEALTH - 3 * BRUTE.damage);
  });

  test("spreads out from a heap", async () => {
    using game = await startEmptyMatch();
    const { random } = game;
    for (let count = 0; count < 12; count++)
      placeEnemy(game, CRAWLER, random.range(-0.3, 0.3), random.range(-10.3, -9.7));
    await game.ticks(120);
    const points = game.world.query(Enemy).map((enemy) => pointOf(game.world, enemy));
    const gaps = points.flatMap(([x, z], index) => points.slice(0, index).map(([u, v]) => Math.hypot(x - u, z - v)));
    expect(Math.min(...gaps)).toBeGreaterThan(2 * CRAWLER.radius - 0.05);
  });
});

describe("a match", () => {
  test.each(["Enter", "Space", "PadSouth"])("waits at the title until %s is pressed", async (button) => {
    using game = await startGame(lastLight);
    await game.ticks(60);
    expect(status(game)).toMatchObject({ outcome: "title", score: 0, beaconHealth: BEACON_HEALTH });
    await game.tap(button);
    expect(status(game).outcome).toBe("playing");
  });

  test("stands still while it is paused, and runs again after a visit to the title", async () => {
    using game = await startMatch();
    await game.tap("Escape");
    const { stateHash } = game;
    await game.frames(30);
    expect([status(game).screen, game.stateHash]).toEqual(["pause", stateHash]);
    await game.tap("ArrowDown", "ArrowDown", "Enter");
    expect([status(game).screen, game.time.paused]).toEqual(["title", false]);
  });

  test("offers an upgrade and heals between waves, and is won after the last", async () => {
    using game = await startMatch();
    game.world.set(game.world.first(Hero), Health, { current: 1 });
    await beatWave(game);
    await game.tap("ArrowRight");
    const { id } = focused(game);
    await game.tap("Enter");
    expect(levelsOf(game.world)).toEqual({ ...NO_UPGRADES, [id]: 1 });
    expect(status(game)).toMatchObject({ screen: "playing", wave: 2, enemies: 0 });
    expect(status(game).playerHealth).toBeGreaterThan(1);
    setMatch(game, { wave: WAVES.length });
    await beatWave(game);
    expect(status(game).outcome).toBe("won");
  });

  test.each([
    ["hero", Hero],
    ["beacon", Beacon],
  ])("is lost when the %s falls, which ends a headless run", async (_, component) => {
    using game = await startMatch();
    await fell(game, component);
    expect([status(game).outcome, game.quitting]).toEqual(["lost", true]);
  });

  test("is not restarted by the fire button that the player was hammering as it ended", async () => {
    using game = await startEmptyMatch();
    game.world.set(game.world.first(Hero), Health, { current: 0 });
    await game.tap("Space", "Space", "Space");
    expect(status(game).outcome).toBe("lost");
  });

  test("starts afresh, and leaves no entity behind", async () => {
    using game = await startMatch();
    await game.ticks(2);
    const [{ highScore: _, ...atFirst }, entities] = [status(game), game.world.size];
    game.hold("fire", "moveLeft");
    await game.ticks(240);
    game.release();
    await fell(game, Beacon);
    await game.tap("Enter");
    expect(status(game)).toMatchObject(atFirst);
    expect(game.world.size).toBe(entities);
  });
});
