// What the UI keeps from one frame to the next, and when it must not.
import { expect, spyOn, test } from "bun:test";
import { button, column, Graphics, label, row, slider } from "bunsen";
import * as fc from "fast-check";
import { Signature } from "../../engine/ui/signature.ts";
import { Typesetter } from "../../engine/ui/text/typesetter.ts";
import { pixelAt } from "../support/pixels.ts";
import { startDrawing, startScreen } from "./screens.ts";

test("a signature changes exactly when the data does", () => {
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, "a", null),
      fc.array(tie("data"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom("a", "b"), tie("data"), { maxKeys: 2 }),
    ),
  }));
  const property = fc.property(fc.array(data), (frames) => {
    const signature = new Signature();
    for (const [index, value] of frames.entries()) {
      signature.add(value);
      expect(signature.changed()).toBe(JSON.stringify(value) !== JSON.stringify(frames[index - 1]));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("only the elements that have changed are laid out again", async () => {
  let score = 0;
  using app = await startScreen(() => [column({}, [label("Score")]), label(score, { anchor: "right" })]);
  const before = app.ui.picture;
  await app.step();
  expect(app.ui.picture).toBe(before);
  score++;
  await app.step();
  expect(app.ui.picture.roots.map((root, index) => root === before.roots[index])).toEqual([true, false]);
});

test("a screen that looks the same calls the latest frame's callbacks, and follows a slider's format", async () => {
  let [version, unit] = [0, "m"];
  const calls = [];
  using app = await startScreen(() => {
    const made = version;
    return column({ onBack: () => calls.push(`back ${made}`) }, [
      button("Go", () => calls.push(`go ${made}`)),
      slider({ value: 1, onChange() {}, format: (value) => `${value} ${unit}` }),
    ]);
  });
  version++;
  await app.step();
  await app.tap("Enter", "Escape");
  expect(calls).toEqual(["go 1", "back 1"]);
  unit = "km";
  await app.step();
  expect(app.ui.find("1 km")).toBeDefined();
});

test("a still screen uploads nothing, though a colour that is changed in place shows", async () => {
  const background = [1, 0, 0];
  using app = await startDrawing(() => [row({ width: 9, height: 9, background }), label("Hi", { anchor: "center" })]);
  const { statistics } = app.world.resource(Graphics).gpu;
  for (let frame = 0; frame < 3; frame++) await app.step();
  const before = statistics.uploadedBytes;
  await app.step();
  expect(statistics.uploadedBytes).toBe(before);
  background.reverse();
  expect(pixelAt(await app.picture(), 4, 4)).toEqual([0, 0, 255]);
});

test("a score that counts up soon needs no more text rasterized", async () => {
  let score = 1000;
  using app = await startDrawing(() => label(`Score ${score}`));
  using rasterize = spyOn(Typesetter.prototype, "rasterize");
  for (; score < 1020; score++) await app.step();
  expect(rasterize).toHaveBeenCalled();
  rasterize.mockClear();
  for (score = 1111; score < 1120; score++) await app.step();
  // Only the 1 in the place of the hundreds is new.
  expect(rasterize.mock.calls.length).toBeLessThanOrEqual(1);
});
