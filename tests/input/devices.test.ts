import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { join } from "node:path";
import { PAD_BUTTON_CODES } from "../../engine/platform/sdl-abi.ts";
import { type Display, startDisplay } from "../support/display.ts";
import { until } from "../support/until.ts";
import { startWithGamepads } from "../support/virtual-gamepad.ts";

const DUALSHOCK_4 = { vendor: 0x054c, product: 0x09cc };

describe.skipIf(process.platform !== "linux")("in a window", () => {
  let display: Display;
  beforeAll(async () => {
    display = await startDisplay({ width: 400, height: 300 });
  });
  afterAll(() => display[Symbol.asyncDispose]());

  function startGame() {
    const env = { ...display.env, LC_ALL: "C.UTF-8" };
    const game = startWithGamepads(join(import.meta.dir, "echo-game.ts"), ["--size=320x200"], { env });
    const state = () => JSON.parse(game.stdout.split("\n").at(-2) ?? "{}");
    const reaches = (what, condition) => until(what, () => state().pads && condition(state()), 20);
    const shows = async (expected) => {
      const matches = (now) => Object.keys(expected).every((key) => Bun.deepEquals(now[key], expected[key]));
      await reaches("a state", matches).catch(() => expect(state()).toMatchObject(expected));
    };
    // An earlier game's window may linger while this one starts.
    const focus = () => shows({ presses: [] }).then(() => display.findWindow("^Echo$"));
    return Object.assign(game, { state, reaches, shows, focus });
  }

  test("a gamepad's buttons, sticks, triggers and motors work, and it can end the game", async () => {
    using game = startGame();
    const pad = await game.plugIn();
    const buttons = [...Object.keys(PAD_BUTTON_CODES).filter((name) => name !== "PadSelect"), "PadLeftTrigger"];
    await pad.tap(...buttons);
    await game.shows({ presses: buttons, device: "gamepad", hint: "A" });
    expect(await pad.rumbles()).toEqual([{ low: 1, high: 0.2 }]);

    await pad.moveStick("left", 0.36, -0.48);
    await pad.hold("PadRightTrigger", 0.525);
    await game.reaches("the trigger", ({ trigger }) => trigger > 0);
    // Both are half way from their dead zones, of 0.2 and 0.05, to the end.
    const near = (value) => expect.closeTo(value, 3);
    expect(game.state()).toMatchObject({ stick: { x: near(0.3), y: near(-0.4) }, trigger: near(0.5) });

    await pad.tap("PadSelect");
    expect([await game.exited, game.stderr]).toEqual([0, ""]);
  });

  test("unplugging the first of two pads releases what it held, and the second carries on", async () => {
    using game = startGame();
    const [first, second] = [await game.plugIn(), await game.plugIn(DUALSHOCK_4)];
    await first.hold("PadSouth");
    await first.moveStick("left", 1, 0);
    const pads = [first, second].map(({ id }) => ({ id, jumping: id === first.id }));
    await game.shows({ jumping: true, stick: { x: 1, y: 0 }, pads });
    await first.unplug();
    await game.shows({ jumping: false, stick: { x: 0, y: 0 }, pads: [pads[1]] });
    await second.hold("PadSouth");
    await game.shows({ jumping: true, hint: "Cross" });
    await second.unplug();
    await game.shows({ jumping: false, pads: [], hint: "W", presses: ["PadSouth", "LeftStickRight", "PadSouth"] });
  });

  test("typed text arrives whole and presses nothing, and a held Backspace repeats", async () => {
    using game = startGame();
    await game.focus();
    await display.xdotool("key", "w", "F1");
    await game.shows({ presses: ["KeyW", "F1"], text: "" });
    await display.xdotool("key", "w", "space", "plusminus", "b", "BackSpace");
    await game.shows({ text: "w ±" });
    expect(game.state().presses).not.toContain("Space");
    await display.xdotool("keydown", "BackSpace");
    await game.shows({ text: "" });
    await display.xdotool("keyup", "BackSpace");
  });

  test("a relative mouse travels further than the screen is wide", async () => {
    using game = startGame();
    await display.xdotool("mousemove", "--window", await game.focus(), 100, 100, "key", "F2");
    await game.shows({ presses: ["F2"] });
    await until("the mouse to travel", async () => {
      await display.xdotool("mousemove_relative", 100, 0);
      return game.state().travel > 1000;
    });
  });
});
