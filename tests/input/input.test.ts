import { expect, test } from "bun:test";
import { Input } from "bunsen";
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
