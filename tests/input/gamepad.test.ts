import { expect, test } from "bun:test";
import { Input } from "bunsen";
import * as fc from "fast-check";
import { everyTick, startSimulation } from "../support/apps.ts";

function plugIn(input, id, layout = "xbox") {
  input.handle({ type: "padAdded", id, name: "Pad", layout });
  return {
    press: (button, down = true) => input.handle({ type: "padButton", id, button, down }),
    move: (axis, value) => input.handle({ type: "padAxis", id, axis, value }),
    unplug: () => input.handle({ type: "padRemoved", id }),
  };
}

test("the dead zone is a circle, and keeps a stick's direction", () => {
  const position = fc.integer({ min: -100, max: 100 }).map((percent) => percent / 100);
  const property = fc.property(position, position, (x, y) => {
    const input = new Input();
    const pad = plugIn(input, 1);
    pad.move("rightX", x);
    pad.move("rightY", y);
    const length = Math.min(Math.max((Math.hypot(x, y) - 0.2) / 0.8, 0), 1);
    const angle = Math.atan2(y, x);
    expect(input.vector("RightStickLeft", "RightStickRight", "RightStickUp", "RightStickDown")).toEqual({
      x: expect.closeTo(length * Math.cos(angle), 9),
      y: expect.closeTo(length * Math.sin(angle), 9),
    });
  });
  fc.assert(property, { seed: 1 });
});

test("a stick that trembles at half way stays down", () => {
  const input = new Input();
  input.deadZone = 0;
  const pad = plugIn(input, 1);
  const states = [0.45, 0.55, 0.45, 0.55, 0.3].map((value) => {
    pad.move("leftY", value);
    return input.isDown("LeftStickDown");
  });
  expect(states).toEqual([false, true, true, true, false]);
});

test("a button that two pads hold stays down until both have let go or gone", () => {
  const input = new Input();
  const pads = [plugIn(input, 1), plugIn(input, 2)];
  for (const pad of pads) pad.press("PadSouth");
  pads[0].press("PadSouth", false);
  expect(input.isDown("PadSouth")).toBe(true);
  pads[1].unplug();
  expect([input.isDown("PadSouth"), input.wasReleased("PadSouth")]).toEqual([false, true]);
});

test("each player's press is seen once, on that player's pad, unless it is consumed", async () => {
  const jumps = [];
  const note = ({ world }) => jumps.push(...world.resource(Input).gamepads.filter((pad) => pad.wasPressed("jump")));
  using app = await startSimulation({ systems: [everyTick(note)] });
  const input = app.world.resource(Input);
  input.bind({ jump: ["PadSouth"] });
  const pads = [plugIn(input, 4), plugIn(input, 7)];
  pads[0].press("PadSouth");
  input.consume("jump");
  await app.step(3 / 60);
  pads[1].press("PadSouth");
  await app.step(3 / 60);
  expect(jumps.map(({ id }) => id)).toEqual([7]);
});

test("hints follow the device in use, and a drifting stick or a nudged mouse is not use", () => {
  const input = new Input();
  input.bind({ jump: ["Space", "PadSouth"] });
  const pad = plugIn(input, 1, "nintendo");
  pad.move("leftX", 0.25);
  expect([input.label("jump"), input.label("jump", "gamepad")]).toEqual(["Space", "B"]);
  pad.press("PadStart");
  input.handle({ type: "pointer", x: 1, y: 1, deltaX: 1, deltaY: 0 });
  expect([input.device, input.label("jump")]).toEqual(["gamepad", "B"]);
});

test("slips in a rumble or a dead zone are errors, with or without a pad", () => {
  const input = new Input();
  expect(() => input.rumble(0.5)).toThrow("takes an object");
  expect(() => input.rumble({ duration: 1 })).toThrow('no option "duration"');
  expect(() => Object.assign(input, { deadZone: 20 })).toThrow("below 1");
});
