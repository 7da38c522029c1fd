import { describe, expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { button, column, defineSettings, defineSystem, Input, label, Saves, storagePlugin, toggle, Ui } from "bunsen";
import { startGame, temporaryFolder } from "bunsen/testing";
import * as fc from "fast-check";
import { projectRoot } from "../support/files.ts";
import { runProgram } from "../support/processes.ts";
import { appThat, appWith, failureAtEndOf } from "./apps.ts";

describe("advancing", () => {
  test("ticks runs exactly that many, whatever the tick rate, frame rate and time scale", async () => {
    const rate = fc.integer({ min: 4, max: 240 });
    const counts = fc.array(fc.nat(12), { maxLength: 4 });
    const exact = fc.asyncProperty(
      rate,
      rate,
      fc.constantFrom(0.3, 1, 7),
      counts,
      async (ticksPerSecond, framesPerSecond, scale, counts) => {
        using game = await startGame(appWith({ ticksPerSecond }), { framesPerSecond });
        game.time.scale = scale;
        for (const count of counts) {
          await game.frames(1);
          const { tick } = game.time;
          await game.ticks(count);
          expect(game.time.tick).toBe(tick + count);
        }
      },
    );
    await fc.assert(exact, { seed: 1, numRuns: 25 });
  });

  test("two seconds at 30 frames a second are 60 frames and 120 ticks", async () => {
    using game = await startGame(appWith(), { framesPerSecond: 30 });
    await game.seconds(2);
    expect(game.time).toMatchObject({ frame: 60, tick: 120 });
  });

  test.each([{ paused: true }, { scale: 0 }])("ticks fails, rather than hangs, under %j", async (change) => {
    using game = await startGame(appThat("fixedUpdate", ({ time }) => time.tick === 3 && Object.assign(time, change)));
    await expect(game.ticks(5)).rejects.toThrow("Only 3 of 5 ticks ran, because the game is paused");
  });

  test("ticks waits out a short pause", async () => {
    using game = await startGame(appThat("update", ({ time }) => Object.assign(time, { paused: time.frame < 30 })));
    await game.ticks(5);
    expect(game.time.tick).toBe(5);
  });

  test("until stops in the first frame where its condition holds, and gives what it found", async () => {
    using game = await startGame(appWith());
    expect(await game.until(() => game.time.tick >= 7 && "found")).toBe("found");
    await game.until(() => true);
    expect(game.time.frame).toBe(7);
  });

  test("until says what it waited for, and how the game stands", async () => {
    using game = await startGame(appThat("update", ({ world }) => world.resource(Ui).show(label("Paused"))));
    await expect(game.until(() => game.world.size > 9, { seconds: 1 })).rejects.toThrow(
      "Waited 1 s of play in vain for: game.world.size > 9\nIt is at tick 60. The screen says: Paused",
    );
    game.time.paused = true;
    await expect(game.until(() => false, { seconds: 1, what: "rain" })).rejects.toThrow(
      "rain\nIt is at tick 60, and paused",
    );
  });

  test("until fails as soon as the game quits", async () => {
    using game = await startGame(appThat("update", ({ time }, host) => time.frame === 4 && host.quit()));
    await expect(game.until(() => false, { what: "rain" })).rejects.toThrow(
      "The game quit while the test waited for: rain",
    );
    expect(game.time.frame).toBe(4);
  });

  test("a system's error reaches the test", async () => {
    using game = await startGame(appThat("update", () => JSON.parse("{")));
    await expect(game.frames(1)).rejects.toThrow("JSON");
  });

  test("a missing await fails its own test, and no later one", async () => {
    const game = await startGame(appWith());
    game.frames(5);
    expect(() => game[Symbol.dispose]()).toThrow("`await` missing");
    await Bun.sleep(1);
  });

  test("a missing await is named", async () => {
    using game = await startGame(appWith());
    const [, second] = await Promise.allSettled([game.frames(5), game.frames(1)]);
    expect(second.reason.message).toContain("`await` missing");
  });
});

describe("input", () => {
  test("a hold lasts until its release, a tap is one press, and a push is partial", async () => {
    const seen = [];
    const note = (input) => seen.push([input.value("jump"), input.wasPressed("jump")]);
    using game = await startGame(appThat("fixedUpdate", ({ world }) => note(world.resource(Input))));
    game.hold("jump");
    await game.ticks(2);
    game.release();
    await game.ticks(1);
    await game.tap("Space");
    game.push("jump", 0.25);
    await game.ticks(1);
    expect(seen.map(([value]) => value)).toEqual([1, 1, 0, 1, 0, 0.25]);
    expect(seen.slice(0, 5).map(([, pressed]) => pressed)).toEqual([true, false, false, true, false]);
  });

  test("typed text reaches a game that takes text", async () => {
    let name = "";
    using game = await startGame(appThat("update", ({ world }) => (name = world.resource(Input).edit(name))));
    await expect(game.type("Zoë")).rejects.toThrow("textEntry is off");
    game.world.resource(Input).textEntry = true;
    await game.type("Zoëy\b");
    expect(name).toBe("Zoë");
  });

  test("controls are clicked by text or id, unless a player could not", async () => {
    const state = { count: 0, sound: false };
    const onPress = () => state.count++;
    const menu = () => [
      column({}, [
        label(`Count ${state.count}`),
        button("More", onPress, { id: "more" }),
        button("Locked", onPress, { disabled: true }),
        toggle({ label: "Sound", value: state.sound, onChange: (sound) => Object.assign(state, { sound }) }),
      ]),
      button("Under", onPress, { anchor: "bottomRight" }),
      button("Above", onPress, { anchor: "bottomRight" }),
      button("Away", onPress, { anchor: "topLeft", offset: [-900, 0] }),
    ];
    using game = await startGame(appThat("update", ({ world }) => world.resource(Ui).show(...menu())));
    for (const name of ["More", "more", "Sound"]) await game.click(name);
    expect(game.texts.slice(0, 4)).toEqual(["Count 2", "More", "Locked", "Sound"]);
    await expect(game.click("Locked")).rejects.toThrow("It may be disabled");
    await expect(game.click("Under")).rejects.toThrow('"Above" is in front of it');
    await expect(game.click("Away")).rejects.toThrow("off the screen");
    await expect(game.click("Less")).rejects.toThrow(
      'no "Less" to click. The buttons and toggles are: "More", "Locked"',
    );
    expect(state).toEqual({ count: 2, sound: true });
  });
});

describe("a game's surroundings", () => {
  test("a logged error fails the test at its end, unless it is taken", async () => {
    const app = appThat("startup", (_, { log }) => [log.info("hello"), log.warn("careful"), log.error("broken")]);
    using careless = await startGame(app);
    expect(careless.logged).toEqual({ info: ["hello"], warnings: ["careful"], errors: ["broken"] });
    expect(failureAtEndOf(careless)).toContain("The game logged an error:\n  broken");
    using careful = await startGame(app);
    expect(careful.takeErrors()).toEqual(["broken"]);
  });

  const Score = defineSettings("score", { best: 0 });
  const count = defineSystem("count", "fixedUpdate", ({ world }) => {
    if (world.resource(Input).isDown("jump")) Score.set(world, { best: Score.get(world).best + 1 });
  });
  const saving = appWith({ plugins: [storagePlugin()], systems: [count] });

  test("games of one App run at once, each with its own input and a folder that ends with it", async () => {
    const play = async (ticks) => {
      using game = await startGame(saving);
      game.hold("jump");
      await game.ticks(ticks);
      return { best: Score.get(game.world).best, folder: game.world.resource(Saves).folder };
    };
    const results = await Promise.all([40, 50, 60].map(play));
    expect(results.map(({ best }) => best)).toEqual([40, 50, 60]);
    expect(new Set(results.map(({ folder }) => folder)).size).toBe(3);
    expect(results.some(({ folder }) => existsSync(folder))).toBe(false);
  });

  test("a data folder carries settings to the next run", async () => {
    using folder = temporaryFolder();
    {
      using game = await startGame(saving, { dataFolder: folder.path });
      await game.tap("jump");
    }
    using game = await startGame(saving, { dataFolder: folder.path });
    expect(Score.get(game.world).best).toBe(1);
  });

  test("the sample game plays with neither Vulkan nor SDL2", async () => {
    const script = `import { startGame } from "bunsen/testing";
      import { createLastLight } from "./game/app.ts";
      using game = await startGame(createLastLight(), { flags: ["--autoplay"] });
      await game.ticks(5);
      console.log(game.report().game.outcome);`;
    const missing = join(projectRoot, "missing.so");
    const env = { ...process.env, BUNSEN_VULKAN: missing, BUNSEN_SDL2: missing, BUNSEN_SDL2_MIXER: missing };
    expect(await runProgram("-e", [script], { env })).toMatchObject({ code: 0, output: "playing\n" });
  });
});

test.each(
  [
    [() => startGame(appWith), "the App that createApp returns"],
    [() => startGame(appWith(), { sead: 1 }), 'no option "sead"'],
    [() => startGame(appWith(), { seed: 0.5 }), "needs a whole number"],
    [() => startGame(appWith(), { flags: "--start" }), "a list of words"],
    [() => startGame(appWith(), { flags: ["--start"] }), "Unknown flag --start"],
    [() => startGame(appWith(), { render: "yes" }), 'true, false or "everyFrame"'],
    [(game) => game.ticks(1.5), "a whole number of ticks"],
    [(game) => game.seconds(Infinity), "a finite number"],
    [(game) => game.until(true), "takes a function"],
    [(game) => game.until(async () => false), "cannot be async"],
    [(game) => game.tap("jmup"), "The actions are: jump"],
    [async (game) => game.push("jump", -1), "from 0 to 1"],
    [(game) => game.screenshot(), "{ render: true }"],
  ].map((row) => row.reverse()),
)("a mistake is answered with: %s", async (message, mistake) => {
  using game = await startGame(appWith());
  await expect(mistake(game)).rejects.toThrow(message);
});
