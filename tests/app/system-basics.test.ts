import { expect, test } from "bun:test";
import { Camera, createApp, defineSystem, rotateY, Transform, World } from "bunsen";
import { startGame } from "bunsen/testing";

test("a NaN or a missing number is refused by name, and leaves the entity as it was", () => {
  const world = new World({ maxEntities: 8 });
  const entity = world.spawn(Transform({ position: [1, 2, 3] }));
  const before = world.get(entity, Transform);
  expect(() => Camera({ fov: NaN })).toThrow("Camera.fov needs a number, not NaN");
  expect(() => Transform({ position: [0, undefined, 0] })).toThrow("Transform.position needs 3 numbers");
  expect(() => world.set(entity, Transform, { scale: [NaN, 1, 1] })).toThrow("Transform.scale needs 3 numbers");
  for (const angle of [NaN, undefined, Infinity]) expect(() => rotateY(world, entity, angle)).toThrow("finite angle");
  expect(world.get(entity, Transform)).toEqual(before);
  expect(() => Camera({ far: Infinity })).not.toThrow();
});

test("a system can log and quit without a plugin", async () => {
  const leave = defineSystem("leave", "update", ({ time, log, quit }) => {
    if (time.frame < 2) return;
    log.info("Goodbye");
    quit();
  });
  using game = await startGame(createApp({ systems: [leave] }));
  await game.frames(1);
  expect(game.quitting).toBe(false);
  await game.frames(1);
  expect([game.quitting, game.logged.info]).toEqual([true, ["Goodbye"]]);
});
