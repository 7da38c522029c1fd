import { expect, test } from "bun:test";
import { button, column, defineSystem, Input, panel, row, slider, toggle } from "bunsen";
import { everyTick } from "../support/apps.ts";
import { startScreen } from "./screens.ts";

async function startMenu(options = {}) {
  const state = { volume: 0.5, shake: false, done: [] };
  const action = (name, more = {}) => button(name, () => state.done.push(name), more);
  const describe = () =>
    panel({ anchor: "center", width: 500, onBack: () => state.done.push("back") }, [
      action("Play"),
      action("Locked", { disabled: true }),
      slider({ label: "Volume", value: state.volume, step: 0.1, onChange: (value) => (state.volume = value) }),
      toggle({ label: "Shake", value: state.shake, onChange: (value) => (state.shake = value) }),
      row({ gap: 8 }, [action("Left", { grow: 2 }), action("Right", { grow: 1 })]),
    ]);
  return Object.assign(await startScreen(describe, options), { state });
}

test.each([
  ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Enter", "Escape"],
  ["KeyW", "KeyS", "KeyA", "KeyD", "Space", "Escape"],
  ["PadUp", "PadDown", "PadLeft", "PadRight", "PadSouth", "PadEast"],
  ["LeftStickUp", "LeftStickDown", "LeftStickLeft", "LeftStickRight", "PadSouth", "PadEast"],
])("%s and its fellows work every control while the game is paused", async (up, down, left, right, accept, back) => {
  using app = await startMenu({ systems: [defineSystem("pause", "update", ({ time }) => (time.paused = true))] });
  await app.tap(accept, down, left, left, left, right, down, accept, down, right, accept, down, up, accept, back);
  expect(app.state).toEqual({ volume: 0.3, shake: true, done: ["Play", "Right", "Left", "back"] });
});

test("Tab goes round the controls that are enabled, and backwards with Shift", async () => {
  using app = await startMenu();
  await app.tap("Tab");
  expect(app.ui.focused.text).toBe("Volume");
  await app.hold("ShiftLeft", true);
  await app.tap("Tab", "Tab");
  expect(app.ui.focused.text).toBe("Right");
});

test("a held direction repeats after a delay, and a slider stops at its end", async () => {
  using app = await startMenu();
  await app.tap("PadDown");
  await app.hold("PadRight", true);
  expect(app.ui.events).toEqual(["change"]);
  await app.step(0.25);
  expect(app.state.volume).toBe(0.6);
  await app.step(0.25);
  expect(app.state.volume).toBe(0.7);
  for (let frame = 0; frame < 6; frame++) await app.step(0.25);
  expect(app.state.volume).toBe(1);
});

test("a click counts when it is released on the control where it began, even within one frame", async () => {
  using app = await startMenu();
  const point = (name) => app.input.simulatePointer(app.ui.find(name).center);
  point("Left");
  await app.hold("MouseLeft", true);
  point("Right");
  await app.hold("MouseLeft", false);
  point("Locked");
  await app.tap("MouseLeft");
  expect(app.state.done).toEqual([]);
  point("Right");
  app.input.simulate("MouseLeft", true);
  await app.hold("MouseLeft", false);
  expect(app.state.done).toEqual(["Right"]);
  await app.tap("ArrowUp");
  expect(app.ui.focused.text).toBe("Shake");
});

test("a slider follows a drag that leaves it", async () => {
  using app = await startMenu();
  const { x, width, center } = app.ui.find("Volume");
  app.input.simulatePointer({ x: x + width - 25, y: center.y });
  await app.hold("MouseLeft", true);
  expect(app.state.volume).toBe(1);
  app.input.simulatePointer({ x: 0, y: 0 });
  await app.hold("MouseLeft", false);
  expect(app.state.volume).toBe(0);
});

test("the game sees no press that a menu takes, and every press that a HUD leaves", async () => {
  const seen = new Set();
  const watch = everyTick(({ world }) => {
    const input = world.resource(Input);
    for (const each of ["Space", "KeyS", "MouseLeft"]) if (input.wasPressed(each) || input.isDown(each)) seen.add(each);
  });
  let menu = true;
  using app = await startScreen(
    () => [
      button("Pause", () => {}, { focusable: false }),
      menu && panel({ modal: true }, [button("Go", () => (menu = false))]),
    ],
    { systems: [watch] },
  );
  app.input.simulatePointer({ x: 900, y: 600 });
  await app.tap("KeyS", "MouseLeft");
  await app.hold("Space", true);
  await app.step();
  await app.hold("Space", false);
  expect([menu, seen.size]).toEqual([false, 0]);
  await app.tap("KeyS", "MouseLeft", "Space");
  expect(seen.size).toBe(3);
});

test("the focus starts again on a new screen, but stays on a button that changes its own text", async () => {
  let [names, id] = [["Play", "Quality: low", "Quit"], undefined];
  using app = await startScreen(() =>
    column(
      { id },
      names.map((name) => button(name, () => {})),
    ),
  );
  const focusAfter = async (...next) => {
    names = next;
    await app.step();
    return app.ui.focused.text;
  };
  await app.tap("ArrowDown");
  expect(await focusAfter("Play", "Quality: high", "Quit")).toBe("Quality: high");
  expect(await focusAfter("Resume", "Quality: high", "Quit")).toBe("Resume");
  await app.tap("ArrowUp");
  id = "named";
  expect(await focusAfter(...names)).toBe("Resume");
  await app.tap("ArrowUp");
  expect(await focusAfter("Continue", ...names)).toBe("Quit");
});

test("a bot can press only what no modal element covers", async () => {
  const done = [];
  const action = (name) => button(name, () => done.push(name));
  using app = await startScreen(() => [action("Under"), panel({ anchor: "center", modal: true }, [action("Over")])]);
  app.ui.press("Over");
  expect(() => app.ui.press("Under")).toThrow("The buttons and toggles are: Over.");
  expect([done, app.ui.focused.text]).toEqual([["Over"], "Over"]);
});
