import { expect, test } from "bun:test";
import { defineSystem, Input } from "bunsen";
import * as fc from "fast-check";
import { everyFrame, everyTick, startSimulation } from "../support/apps.ts";

const press = (input, button, down = true) => input.handle({ type: "button", button, down });

test.each([0.25, 1, 3])("a quick tap is seen by one tick and one frame at %d ticks a frame", async (ticksPerFrame) => {
  const seen = { tick: 0, frame: 0 };
  const count =
    (kind) =>
    ({ world }) => {
      seen[kind] += Number(world.resource(Input).wasPressed("jump"));
    };
  using app = await startSimulation({ systems: [everyTick(count("tick")), everyFrame(count("frame"))] });
  const input = app.world.resource(Input);
  input.bind({ jump: ["Space"] });
  await app.step(ticksPerFrame / 60);
  press(input, "Space");
  press(input, "Space", false);
  for (let frame = 0; frame < 10; frame++) await app.step(ticksPerFrame / 60);
  expect(seen).toEqual({ tick: 1, frame: 1 });
});

test("an action is held while any of its buttons is", () => {
  const input = new Input();
  input.bind({ left: ["KeyA", "ArrowLeft"], right: ["KeyD"] });
  press(input, "KeyA");
  press(input, "ArrowLeft");
  press(input, "KeyA", false);
  expect([input.axis("left", "right"), input.wasReleased("left"), input.wasReleased("KeyA")]).toEqual([
    -1,
    false,
    true,
  ]);
});

test("losing the focus releases everything", () => {
  const input = new Input();
  press(input, "KeyW");
  input.handle({ type: "focus", focused: false });
  expect([input.isDown("KeyW"), input.wasReleased("KeyW")]).toEqual([false, true]);
});

test("a simulated control acts as a held one, and may be held part way", () => {
  const input = new Input();
  input.bind({ left: ["KeyA"], right: ["KeyD"] });
  input.simulate("right", 0.75);
  input.simulate("KeyA", 0.25);
  expect([input.axis("left", "right"), input.wasPressed("left"), input.wasPressed("right")]).toEqual([0.5, true, true]);
});

test("mouse movement and the wheel add up over a frame", () => {
  const input = new Input();
  for (const x of [3, 7]) input.handle({ type: "pointer", x, y: 1, deltaX: 4, deltaY: -1 });
  input.handle({ type: "wheel", deltaX: 0, deltaY: 2 });
  expect([input.pointer, input.movement, input.wheel]).toEqual([
    { x: 7, y: 1 },
    { x: 8, y: -2 },
    { x: 0, y: 2 },
  ]);
});

test("a misspelt control is an error, not a key that is never pressed", () => {
  const input = new Input();
  expect(() => input.bind({ up: ["W"] })).toThrow('"W" is not a button');
  expect(() => input.isDown("jupm")).toThrow("neither a button nor an action");
});

/** Counts the presses and releases of "jump" that ticks and frames see. */
async function startCounting(...systems) {
  const seen = { tick: 0, frame: 0, tickReleases: 0 };
  const app = await startSimulation({
    systems: [
      everyTick(({ world }) => {
        seen.tick += Number(world.resource(Input).wasPressed("jump"));
        seen.tickReleases += Number(world.resource(Input).wasReleased("jump"));
      }),
      everyFrame(({ world }) => {
        seen.frame += Number(world.resource(Input).wasPressed("jump"));
      }),
      ...systems,
    ],
  });
  const input = app.world.resource(Input);
  input.bind({ jump: ["Space", "PadSouth"], confirm: ["Space"] });
  async function run(frames = 5, seconds = 1 / 60) {
    for (let frame = 0; frame < frames; frame++) await app.step(seconds);
  }
  return Object.assign(app, { input, seen, run });
}

test("a press simulated in any stage, at any frame rate, is seen by one tick and one frame", async () => {
  const stages = fc.constantFrom("input", "preFixedUpdate", "fixedUpdate", "postFixedUpdate", "update", "render");
  const lengths = fc.array(fc.integer({ min: 0, max: 60 }), { maxLength: 8 });
  const property = fc.asyncProperty(stages, lengths, async (stage, milliseconds) => {
    using game = await startCounting(defineSystem("bot", stage, ({ world }) => world.resource(Input).simulate("jump")));
    for (const length of milliseconds) await game.step(length / 1000);
    await game.run();
    expect(game.seen).toEqual({ tick: 1, frame: 1, tickReleases: 0 });
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test("a press during a pause reaches no tick, even if it ends the pause", async () => {
  const resume = ({ world, time }) => {
    if (world.resource(Input).wasPressed("jump")) time.paused = false;
  };
  using game = await startCounting(defineSystem("resume", "input", resume));
  game.time.paused = true;
  press(game.input, "Space");
  await game.run();
  press(game.input, "Space", false);
  await game.run();
  expect([game.time.paused, game.seen]).toEqual([false, { tick: 0, frame: 1, tickReleases: 0 }]);
});

test("a release during a pause reaches the ticks that saw the press", async () => {
  using game = await startCounting();
  press(game.input, "Space");
  await game.run();
  game.time.paused = true;
  press(game.input, "Space", false);
  await game.run();
  game.time.paused = false;
  await game.run();
  expect(game.seen).toEqual({ tick: 1, frame: 1, tickReleases: 1 });
});

test.each([0, 3])(
  "a press of %d frames that a menu consumes is hidden from an action on the same key",
  async (frames) => {
    let open = true;
    const menu = ({ world }) =>
      open && world.resource(Input).wasPressed("confirm") && world.resource(Input).consume("confirm");
    using game = await startCounting(defineSystem("menu", "input", menu));
    press(game.input, "Space");
    await game.run(frames);
    if (frames)
      expect([game.input.isDown("jump"), game.input.value("jump"), game.input.isHeld("confirm")]).toEqual([
        false,
        0,
        true,
      ]);
    press(game.input, "Space", false);
    await game.run();
    expect(game.seen).toEqual({ tick: 0, frame: 0, tickReleases: 0 });
    open = false;
    press(game.input, "Space");
    await game.run();
    expect(game.seen).toMatchObject({ tick: 1, frame: 1 });
  },
);

test("a vector is no longer on a diagonal, and keeps a gentle push gentle", () => {
  const input = new Input();
  const read = () => input.vector("KeyA", "KeyD", "KeyW", "KeyS");
  input.simulate("KeyD", 0.5);
  expect(read()).toEqual({ x: 0.5, y: 0 });
  press(input, "KeyD");
  press(input, "KeyW");
  expect(read()).toEqual({ x: expect.closeTo(Math.SQRT1_2, 9), y: expect.closeTo(-Math.SQRT1_2, 9) });
});

test("bindings survive a trip through JSON, and a faulty set changes nothing", () => {
  const [input, later] = [new Input(), new Input()];
  input.bind({ jump: ["Space", "PadSouth"], duck: [] });
  later.bind(JSON.parse(JSON.stringify(input.bindings)));
  expect(() => later.bind({ jump: ["KeyJ"], duck: [null] })).toThrow('"null" is not a button');
  expect(() => later.bind({ jump: null })).toThrow("needs a list");
  expect(later.bindings).toEqual({ jump: ["Space", "PadSouth"], duck: [] });
});

test("the wait for a button skips one already held, swallows the next, and can be given up", async () => {
  const input = new Input();
  press(input, "Enter");
  const next = input.nextButton();
  press(input, "Enter", false);
  press(input, "KeyJ");
  input.bind({ jump: [await next] });
  expect([input.bindings.jump, input.wasPressed("KeyJ"), input.isDown("jump")]).toEqual([["KeyJ"], false, false]);

  const controller = new AbortController();
  const waits = [input.nextButton(), input.nextButton(controller.signal)];
  controller.abort();
  press(input, "KeyK");
  expect([await Promise.all(waits), input.wasPressed("KeyK")]).toEqual([[undefined, undefined], true]);
});

test("labels are what a player would say, and follow the keyboard's layout", () => {
  const input = new Input();
  const buttons = ["KeyW", "Digit1", "F11", "ArrowUp", "PageDown", "Numpad7", "ShiftLeft", "LeftStickUp"];
  const labels = ["W", "1", "F11", "Up", "Page Down", "Numpad 7", "Left Shift", "Left Stick Up"];
  expect(buttons.map((button) => input.label(button))).toEqual(labels);
  const french = new Input(undefined, { characterOf: (key) => ({ KeyW: "z", Digit1: "&" })[key] });
  expect([french.label("KeyW"), french.label("Digit1")]).toEqual(["Z", "1"]);
});

test("Backspace removes a whole character, in the order of typing, and nothing from no text", () => {
  const input = new Input();
  input.textEntry = true;
  input.simulateText("\b\b日本👍🏽\b");
  expect([input.edit("Zoe\u0308s"), input.edit("")]).toEqual(["Zo日本", "日本"]);
});

test("a simulated pointer moves as the mouse does", () => {
  const input = new Input();
  input.simulatePointer({ x: 10, y: 10 });
  input.simulatePointer({ x: 40, y: 5 });
  expect([input.pointer, input.movement, input.device]).toEqual([{ x: 40, y: 5 }, { x: 30, y: -5 }, "mouse"]);
  expect(() => input.simulatePointer(40, 5)).toThrow("takes { x, y }");
});
