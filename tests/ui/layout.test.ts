import { expect, test } from "bun:test";
import { Assets, bar, button, column, image, label, row, slider, toggle, Ui } from "bunsen";
import { everyTick } from "../support/apps.ts";
import { startScreen } from "./screens.ts";

const block = (id, options = {}) => row({ id, width: 100, height: 50, ...options });

test("anchors keep their margin from the edges, and scale with the height of the screen", async () => {
  using app = await startScreen(() =>
    ["topLeft", "top", "center", "left", "bottomRight"].map((anchor) => block(anchor, { anchor, margin: 10 })),
  );
  expect(["topLeft", "top", "center", "left", "bottomRight"].map((id) => app.area(id).slice(0, 2))).toEqual([
    [10, 10],
    [590, 10],
    [590, 335],
    [10, 335],
    [1170, 660],
  ]);
  app.resize(3840, 2160);
  await app.step();
  expect(app.area("bottomRight")).toEqual([3510, 1980, 300, 150]);
  app.resize(480, 800);
  expect(app.ui.size).toEqual({ width: 960, height: 1600 });
});

test("a column fits its children, padding and gaps, and stretches those without a width", async () => {
  using app = await startScreen(() =>
    column({ id: "all", padding: [10, 20], gap: 5 }, [
      block("a"),
      false,
      block("b", { width: undefined }),
      block("badge", { anchor: "topRight", width: 8, offset: [4, -4] }),
    ]),
  );
  expect(["all", "a", "b", "badge"].map(app.area)).toEqual([
    [0, 0, 120, 145],
    [10, 20, 100, 50],
    [10, 75, 100, 50],
    [116, -4, 8, 50],
  ]);
});

test("growing children share a row by weight, but keep the room that their content needs", async () => {
  const growing = (id, grow, needs) => row({ id, grow }, [row({ width: needs })]);
  using app = await startScreen(() => [
    row({ width: 500 }, [block("fixed"), growing("a", 1, 20), growing("b", 3, 0)]),
    row({ width: 500 }, [growing("c", 1, 0), growing("d", 1, 400)]),
    row({ width: "fill", justify: "between" }, [block("e"), block("f"), block("g")]),
  ]);
  expect(["a", "b", "c", "d"].map((id) => app.ui.find(id).width)).toEqual([100, 300, 100, 400]);
  expect(["e", "f", "g"].map((id) => app.ui.find(id).x)).toEqual([0, 590, 1180]);
});

test("in a row that is too narrow the long text wraps, and the row grows down", async () => {
  using app = await startScreen(() =>
    row({ id: "row", width: 300 }, [
      label("Hint"),
      label("word ".repeat(20), { id: "long", size: 20, lineHeight: 1.5 }),
    ]),
  );
  const { lines, x, width } = app.ui.find("long");
  expect(app.ui.find("Hint").lines).toEqual(["Hint"]);
  expect(lines.length).toBeGreaterThan(2);
  expect([x + width, app.ui.find("row").height]).toEqual([300, lines.length * 30]);
});

test("an image with one side given keeps its shape", async () => {
  using app = await startScreen((world) => {
    const texture = world.resource(Assets).addTexture({ width: 4, height: 2, pixels: new Uint8Array(32) });
    return column({}, [image(texture, { id: "a", width: 40 }), image(texture, { id: "b", height: 40 })]);
  });
  expect(["a", "b"].map(app.area)).toEqual([
    [0, 0, 40, 20],
    [0, 20, 80, 40],
  ]);
});

test.each([
  [() => column([label("a")]), "A column takes an object"],
  [() => row({}, label("a")), "as a list"],
  [() => row({}, ["a"]), 'such as label("Hi")'],
  [() => label(undefined), "a string or a number"],
  [() => label("a".repeat(10_001)), "the limit is 10000"],
  [() => label("a", { colour: [1, 1, 1] }), 'no option "colour"'],
  [() => label("a", { color: 0xff0000 }), "srgb(0xff8800)"],
  [() => label("a", { anchor: "top-left" }), "topLeft"],
  [() => label("a", { font: Promise.resolve() }), "await ui.loadFont"],
  [() => bar(0 / 0), "not NaN"],
  [() => button("a"), "must be a function"],
  [() => toggle({ value: true }), "onChange must be a function"],
  [() => slider({ value: 1, min: 2, onChange() {} }), "above its min"],
])("a slip in an element is explained: %#", (make, message) => expect(make).toThrow(message));

test("showing from a tick, which would flicker, is an error", async () => {
  const systems = [everyTick(({ world }) => world.resource(Ui).show(label("a")))];
  await expect(startScreen(() => [], { systems })).rejects.toThrow('"update" or "postUpdate"');
});
