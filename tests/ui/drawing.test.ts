import { expect, test } from "bun:test";
import { Assets, bar, button, column, Environment, image, label, row } from "bunsen";
import { TextAtlas } from "../../engine/ui/text/atlas.ts";
import { Typesetter } from "../../engine/ui/text/typesetter.ts";
import { deviceLoss } from "../support/fake-failures.ts";
import { encodeSrgb, findPixels, pixelAt, within } from "../support/pixels.ts";
import { startDrawing } from "./screens.ts";

const [RED, GREEN, BLUE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [0, 0, 0],
];

test("boxes, bars and images land on their pixels, in their colours, and a HUD is one draw call", async () => {
  let elements = [];
  using app = await startDrawing(() => elements);
  app.world.resource(Environment).background = [0, 0, 0];
  const drawCalls = async () => {
    await app.step();
    return app.report().drawCalls;
  };
  const before = await drawCalls();
  elements = [
    row({ width: 40, height: 40, radius: 12, background: [1, 0, 0], border: 2, borderColor: [0, 1, 0] }),
    column({ anchor: "topRight", opacity: 0.5 }, [row({ width: 20, height: 20, background: [1, 1, 1, 0.5] })]),
    bar(0.25, { anchor: "bottomLeft", width: 80, height: 8, radius: 0, color: [0, 0, 1], background: [0, 0, 0] }),
    label("Hi", { anchor: "center", outline: true }),
  ];
  expect(await drawCalls()).toBe(before + 1);
  const pixels = Uint8Array.of(...RED, 255, ...BLUE, 255);
  const texture = app.world.resource(Assets).addTexture({ width: 2, height: 1, pixels });
  elements.push(image(texture, { anchor: "bottomRight", width: 16, region: [1, 0, 1, 1] }));
  const picture = await app.picture();
  const at = (x, y) => pixelAt(picture, x, y);
  expect([at(1, 1), at(20, 0), at(20, 1), at(20, 2), at(40, 20)]).toEqual([BLACK, GREEN, GREEN, RED, BLACK]);
  expect(at(118, 10)).toEqual(Array(3).fill(within(encodeSrgb(0.25))));
  expect([at(19, 92)[2] > 200, at(20, 92)]).toEqual([true, BLACK]);
  expect([at(112, 80), at(127, 95), at(111, 80)]).toEqual([BLUE, BLUE, BLACK]);
});

test("a modal element dims the whole picture and what was shown before it, but not itself", async () => {
  const white = { width: 10, height: 10, background: [1, 1, 1] };
  using app = await startDrawing(() => [row(white), row({ ...white, anchor: "center", modal: [0, 0, 0, 0.75] })], {
    size: "400x300",
  });
  app.world.resource(Environment).background = [1, 0, 0];
  const picture = await app.picture();
  const dim = within(encodeSrgb(0.25));
  expect([pixelAt(picture, 5, 5), pixelAt(picture, 399, 299), pixelAt(picture, 200, 150)]).toEqual([
    [dim, dim, dim],
    [dim, 0, 0],
    [255, 255, 255],
  ]);
});

test("text is rasterized in pixels, so small text on a dense screen is the same as large text", async () => {
  const pictures = [];
  for (const scale of [1, 4]) {
    using app = await startDrawing(() => label("Ag", { size: 64 / scale, anchor: "center" }), { scale });
    pictures.push(await app.picture());
  }
  expect(pictures[1].pixels).toEqual(pictures[0].pixels);
  const white = findPixels(pictures[0], (r) => r > 230);
  expect([white.x, white.y]).toEqual([within(64, 6), within(52, 6)]);
});

test("a screen looks the same after its text has churned and the device is lost", async () => {
  const loss = deviceLoss();
  let churn = [];
  using app = await startDrawing(() => [button("Play", () => {}), ...churn], {
    render: { vulkan: { intercept: loss } },
  });
  const first = await app.picture();
  expect(findPixels(first, (...color) => `${color}` === `${[0xff, 0xb3, 0x47]}`).share).toBeGreaterThan(0.01);
  for (let frame = 0; frame < 12; frame++) {
    churn = [label(`${frame}`, { size: 600, anchor: "center", wrap: false })];
    await app.step();
  }
  churn = [];
  expect((await app.picture()).pixels).toEqual(first.pixels);
  loss.lose("submit");
  for (let frame = 0; frame < 3; frame++) await app.step();
  expect([(await app.picture()).pixels, loss.losses]).toEqual([first.pixels, 1]);
});

test("the atlas uploads a line once, and grows only when one frame's text needs it", async () => {
  const typesetter = await Typesetter.create();
  let writes = 0;
  const gpu = { createTexture: ({ width }) => ({ width, write: () => writes++, [Symbol.dispose]() {} }) };
  using atlas = new TextAtlas(gpu, typesetter);
  const show = (...texts) =>
    atlas.fit(() => {
      for (const text of texts) {
        const [{ run }] = typesetter.lines(text, [], Infinity)[0].parts;
        const inscription = { run, size: 200, outline: 0, shift: 0 };
        expect([...atlas.tiles(inscription, 0, 200, { width: 500, height: 500 })].length).toBeLessThan(2);
      }
    });
  const words = Array.from({ length: 30 }, (_, index) =>
    `${100 + index}`.replace(/\d/g, (digit) => "abdeghnopq"[digit]),
  );
  expect([show("A"), show("A"), writes]).toEqual([true, true, 1]);
  for (const word of words) show("A", word);
  expect(atlas.texture.width).toBe(1024);
  expect([show(...words), atlas.texture.width]).toEqual([true, 2048]);
});
