import { expect, test } from "bun:test";
import {
  Assets,
  Flipbook,
  Parent,
  Particles,
  PixelCamera,
  Sprite,
  Sprites,
  Static,
  screenRay,
  TileMap,
  Transform,
} from "bunsen";
import { startSimulation } from "../support/apps.ts";
import { deviceLoss } from "../support/fake-failures.ts";
import { findPixels, pixelAt } from "../support/pixels.ts";
import { largestDifference, shareStage, shows, startStage } from "./stage.ts";

// An odd width, half the resolution and MSAA: none of them may show.
const [WIDTH, HEIGHT] = [65, 48];
let stage = null;
shareStage(
  (shared) => {
    stage = shared;
  },
  { size: `${WIDTH}x${HEIGHT}`, render: { quality: { renderScale: 0.5, samples: 4 } } },
);

const [RED, GREEN, BLUE, WHITE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
  [0, 0, 0],
];

function addImage(on, width, height, colorAt) {
  const texels = Array.from({ length: width * height }, (_, at) =>
    [...colorAt(at % width, Math.floor(at / width)), 255].slice(0, 4),
  );
  return on.world.resource(Assets).addTexture({ width, height, pixels: Uint8Array.from(texels.flat()) });
}

/** The world's origin is at the corner of pixel (32, 24), until the camera moves. */
function begin(zoom, on = stage) {
  on.world.add(on.camera, PixelCamera({ zoom }), Transform({ position: [0, 0, 0] }));
  const sprites = on.world.resource(Sprites);
  const texture = addImage(on, 2, 2, (x, y) => [RED, GREEN, BLUE, WHITE][2 * y + x]);
  const [red, green, blue, white] = sprites.addGrid(texture, { width: 1, height: 1 });
  return { world: on.world, sprites, red, green, blue, white, quarters: sprites.addFrame(texture) };
}

function expectPicture(picture, colorAt) {
  const wrong = [];
  for (let y = 0; y < picture.height; y++)
    for (let x = 0; x < picture.width; x++)
      if (String(pixelAt(picture, x, y)) !== String(colorAt(x, y)))
        wrong.push({ x, y, is: pixelAt(picture, x, y), not: colorAt(x, y) });
  expect(wrong.slice(0, 3)).toEqual([]);
}

/** An image of `side` texels with its top left at a pixel, on black. */
const placed = (left, top, zoom, side, colorAt) => (x, y) => {
  const [u, v] = [Math.floor((x - left) / zoom), Math.floor((y - top) / zoom)];
  return u >= 0 && u < side && v >= 0 && v < side ? colorAt(u, v) : BLACK;
};
const middle = async () => pixelAt(await stage.picture(), 32, 24);

test.each([1, 2, 3])(
  "at zoom %d each texel is a square of its own colour, wherever sprite and camera are",
  async (zoom) => {
    const { world, sprites } = begin(zoom);
    Object.assign(stage.environment, { tonemap: "aces", exposure: 3, bloom: 0.5 });
    const art = (x, y) => [16 * y + x, 255 - 16 * y - x, (37 * (16 * y + x)) % 256];
    const sprite = world.spawn(Sprite({ frame: sprites.addFrame(addImage(stage, 16, 16, art)) }));
    for (const [at, eye] of [
      [0, 0],
      [0.5, 0],
      [1.3, -0.4],
      [5000.7, 4999.1],
    ]) {
      world.set(sprite, Transform, { position: [at, at, 0] });
      world.set(stage.camera, Transform, { position: [eye, eye, 0] });
      const shift = Math.round(at * zoom) - Math.round(eye * zoom);
      expectPicture(await stage.picture(), placed(32 + shift - 8 * zoom, 24 - shift - 8 * zoom, zoom, 16, art));
    }
  },
);

test("the zoom is the largest whole one that fits, and screenRay knows it", async () => {
  const { world, white } = begin(0);
  world.set(stage.camera, PixelCamera, { width: 12, height: 10 });
  world.spawn(Sprite({ frame: white, pivot: [0, 1] }));
  expectPicture(
    await stage.picture(),
    placed(32, 24, 4, 1, () => WHITE),
  );
  const [x, y] = screenRay(world, stage.camera, { x: 40, y: 4 }).origin;
  expect([x, y]).toEqual([expect.closeTo(2), expect.closeTo(5)]);
});

test.each([
  ["a pivot", { pivot: [0, 0] }, {}, [32, 16], [RED, GREEN, BLUE, WHITE]],
  ["flipX", { pivot: [0, 0], flipX: true }, {}, [24, 16], [GREEN, RED, WHITE, BLUE]],
  ["flipY", { flipY: true }, {}, [28, 20], [BLUE, WHITE, RED, GREEN]],
  ["a tint", { tint: [1, 0, 1, 1] }, {}, [28, 20], [RED, BLACK, BLUE, [255, 0, 255]]],
  ["its parent's turn", {}, { rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] }, [28, 20], [GREEN, WHITE, RED, BLUE]],
])("a sprite obeys %s", async (_, sprite, parent, [left, top], colors) => {
  const { world, quarters } = begin(4);
  world.spawn(Sprite({ frame: quarters, ...sprite }), Parent({ entity: world.spawn(Transform(parent)) }));
  expectPicture(
    await stage.picture(),
    placed(left, top, 4, 2, (x, y) => colors[2 * y + x]),
  );
});

test("layers blend from low to high, with tile maps under the sprites of their own", async () => {
  const { world, sprites, red, green, blue } = begin(4);
  const half = [1, 1, 1, 0.5];
  const top = world.spawn(Sprite({ frame: red, layer: 3, tint: half }));
  const map = sprites.addTileMap({ rows: ["g"], legend: { g: green } });
  world.spawn(TileMap({ map, layer: 3, tint: half }), Transform({ position: [-0.5, -0.5, 0] }));
  world.spawn(Sprite({ frame: blue, layer: -2 }));
  expect(await middle()).toEqual(shows([0.5, 0.25, 0.25]));
  world.store(Sprite).layer[top] = -3;
  expect(await middle()).toEqual(shows([0, 0.5, 0.5]));
});

test("within a layer the later sprite is on top, though ids are reused and frames change", async () => {
  const { world, red, green, blue, white } = begin(4);
  const [first, second] = [red, green].map((frame) => world.spawn(Sprite({ frame })));
  expect(await middle()).toEqual(GREEN);
  world.despawn(first);
  world.flush();
  const third = world.spawn(Sprite({ frame: blue }));
  world.store(Sprite).frame[second] = white;
  expect(await middle()).toEqual(BLUE);
  world.store(Sprite).frame[third] = 0;
  expect(await middle()).toEqual(WHITE);
  world.set(third, Sprite, { frame: red });
  world.store(Sprite).frame[third] = 0;
  expect(await middle()).toEqual(WHITE);
  world.remove(second, Sprite);
  expect(await middle()).toEqual(BLACK);
});

test.each([
  [4, 0],
  [4096, 4090],
])("a tile map %d cells wide is exact to the pixel, also after a change", async (width, start) => {
  const { world, sprites } = begin(3);
  const art = (x, y) => [7 * x, 15 * y, 200];
  const tiles = sprites.addGrid(addImage(stage, 35, 18, art), { width: 16, height: 16, margin: 1, spacing: 1 });
  const map = sprites.addTileMap({ width, height: 2 });
  const cells = [
    [1, 0],
    [0, 1],
  ];
  for (const x of [0, 1]) for (const y of [0, 1]) sprites.tiles(map).set(start + x, 1 - y, tiles[cells[y][x]]);
  world.spawn(TileMap({ map }));
  world.set(stage.camera, Transform, { position: [16 * start + 16.1, 16.1, 0] });
  const expected = placed(32 - 48, 24 - 48, 3, 32, (x, y) => {
    const tile = cells[y >> 4][x >> 4];
    return tile === undefined ? BLACK : art(1 + 17 * tile + (x % 16), 1 + (y % 16));
  });
  expectPicture(await stage.picture(), expected);
  sprites.tiles(map).set(start, 1, 0);
  cells[0][0] = undefined;
  expectPicture(await stage.picture(), expected);
  sprites.removeTileMap(map);
  expectPicture(await stage.picture(), () => BLACK);
});

test("under an ordinary camera, a turned and filtered map has no seams, and meshes hide it", async () => {
  const { world, sprites, red } = begin(1);
  world.remove(stage.camera, PixelCamera);
  world.set(stage.camera, Transform, { position: [0, 0, 100] });
  const map = sprites.addTileMap({ rows: Array(60).fill("r".repeat(60)), legend: { r: red } });
  const rotation = [0, 0, Math.sin(0.1), Math.cos(0.1)];
  world.spawn(TileMap({ map }), Transform({ position: [-10.3, -14.7, 0], scale: [0.77, 0.77, 1], rotation }));
  expectPicture(await stage.picture(), () => RED);
  stage.spawnSquare({ position: [0, 0, 1], scale: [3, 3, 1] });
  expect(await middle()).toEqual(WHITE);
});

test("sprites of one texture are one draw in any layers, and only what changes is uploaded", async () => {
  const { world, sprites, red } = begin(1);
  const all = Array.from({ length: 900 }, (_, index) => world.spawn(Sprite({ frame: red, layer: index % 5 })));
  world.spawn(TileMap({ map: sprites.addTileMap({ rows: ["rr"], legend: { r: red } }) }));
  const uploaded = async () => {
    const before = stage.gpu().statistics.uploadedBytes;
    await stage.step();
    return stage.gpu().statistics.uploadedBytes - before;
  };
  for (let frame = 0; frame < 2; frame++) await uploaded();
  expect([await uploaded(), stage.report().drawCalls]).toEqual([0, 3]);
  for (const entity of all) world.store(Transform).position[entity * 3]++;
  // One page of positions, for at most both ticks.
  expect(await uploaded()).toBeWithin(1, 2 * 1024 * 12 + 1);
});

test("a sprite that joins thousands sends only its own place in the draw order", async () => {
  const { world, red } = begin(1);
  const all = Array.from({ length: 5000 }, () => world.spawn(Sprite({ frame: red })));
  world.store(Sprite).frame[all[0]] = 0;
  for (let frame = 0; frame < 3; frame++) await stage.step();
  const before = stage.gpu().statistics.uploadedBytes;
  world.store(Sprite).frame[all[0]] = red;
  await stage.step();
  // A page of frames, and one entry.
  expect([stage.gpu().statistics.uploadedBytes - before, stage.report().drawCalls]).toEqual([1024 * 4 + 4, 2]);
});

test("sprites, tiles and particles come back after a lost device, and static sprites follow world.set", async () => {
  const intercept = deviceLoss();
  using lossy = await startStage({ render: { vulkan: { intercept } } });
  const { world, sprites, red, green, blue } = begin(4, lossy);
  world.add(lossy.camera, Static);
  const sprite = world.spawn(Sprite({ frame: red, pivot: [1, 1] }), Static);
  world.spawn(TileMap({ map: sprites.addTileMap({ rows: ["g"], legend: { g: green } }) }), Static);
  const particles = world.resource(Particles);
  particles.burst(particles.addEffect({ speed: 0, size: 3, color: [1, 1, 1] }), [5, 5, 0]);
  await lossy.step();
  world.set(sprite, Sprite, { frame: blue });
  const before = await lossy.picture();
  expect(findPixels(before, (r, g, b) => b === 255 && r + g === 0).share).toBe(16 / 64 ** 2);
  intercept.lose("submit");
  await lossy.step();
  expect(largestDifference(before, await lossy.picture())).toBe(0);
  expect(intercept.losses).toBe(1);
});

test("a flip-book counts ticks, loops or ends, and restarts only for another animation", async () => {
  using app = await startSimulation();
  const { world } = app;
  const sprites = world.resource(Sprites);
  const frames = sprites.addGrid(
    addImage(app, 3, 1, () => RED),
    { width: 1, height: 1 },
  );
  const [walk, fall] = [true, false].map((loop) => sprites.addFlipbook({ frames, fps: 10, loop }));
  const entity = world.spawn(Flipbook({ animation: walk }));
  for (const [animation, shown] of [
    [walk, (step) => step % 3],
    [fall, (step) => Math.min(step, 2)],
  ]) {
    for (let tick = 0; tick < 27; tick++) {
      world.set(entity, Flipbook, { animation });
      expect(world.get(entity, Sprite).frame).toBe(frames[shown(Math.floor(tick / 6))]);
      expect(world.get(entity, Flipbook).finished).toBe(animation === fall && tick >= 18);
      await app.step();
    }
  }
});

test("mistakes in atlases and maps are named", async () => {
  using app = await startSimulation();
  const sprites = app.world.resource(Sprites);
  const texture = addImage(app, 4, 4, () => RED);
  const { small, large } = sprites.addAtlas(texture, { small: [3, 1, 1, 1], large: [0, 0, 2, 2] });
  expect(sprites.frame(small)).toEqual({ texture, x: 3, y: 1, width: 1, height: 1 });
  expect(() => sprites.addFrame(texture, [3, 0, 2, 1])).toThrow("within a 4×4 texture");
  for (const width of [0, 5, undefined])
    expect(() => sprites.addGrid(texture, { width, height: 1 })).toThrow("no cell");
  expect(() => sprites.addFlipbook({ frames: [small, undefined] })).toThrow("No frame has the handle undefined");
  expect(() => sprites.addTileMap({ rows: ["a", "ab"], legend: { a: small } })).toThrow('Row 2 of a tile map has "b"');
  expect(() => sprites.addTileMap({ rows: ["ab"], legend: { a: small, b: large } })).toThrow("tiles are 1×1");
  expect(() => sprites.addTileMap({ width: 1e6, height: 1 })).toThrow("1 to 4096 cells");
  expect(() => app.world.spawn(Sprite({ frame: 99 }))).toThrow("No frame has the handle 99");
  const tiles = sprites.tiles(sprites.addTileMap({ rows: ["a.", ".."], legend: { a: small } }));
  expect([tiles.get(0.9, 1.9), tiles.get(0, 0), tiles.get(-0.5, 1)]).toEqual([small, 0, 0]);
});
