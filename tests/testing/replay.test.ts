import { expect, test } from "bun:test";
import { join } from "node:path";
import { defineComponent, f32 } from "bunsen";
import { playReplay, startGame, temporaryFolder } from "bunsen/testing";
import { appThat } from "./apps.ts";

const Drop = defineComponent("Drop", { size: f32() });

/** From tick 5 on, each tick adds a drop of any size up to `largest`. */
const rain = (largest) =>
  appThat(
    "fixedUpdate",
    ({ world, time, random }) => time.tick >= 5 && world.spawn(Drop({ size: random.range(0, largest) })),
  );

test("a replay ends in the recorded state, and a changed game fails at the first tick that differs", async () => {
  using folder = temporaryFolder();
  const file = join(folder.path, "rain.replay");
  using recorded = await startGame(rain(1), { seed: 9, framesPerSecond: 25, flags: ["--record", file] });
  await recorded.seconds(1);
  const { stateHash } = recorded;
  recorded[Symbol.dispose]();

  using replayed = await playReplay(rain(1), file);
  expect([replayed.time.frame, replayed.time.tick, replayed.stateHash]).toEqual([25, 60, stateHash]);
  await expect(playReplay(rain(2), file)).rejects.toThrow("at tick 5 ");
  await expect(playReplay(rain(1), join(folder.path, "none.replay"))).rejects.toThrow("none.replay");
});
