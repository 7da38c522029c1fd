// Edits a copy of the sample game while it runs.
import { expect, test } from "bun:test";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodePng } from "../../engine/assets/image-codec.ts";
import { bannerShare } from "../inspector/support.ts";
import { projectWith, startEditedGame } from "../live/edited-game.ts";
import { startDisplay } from "../support/display.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { findPixels } from "../support/pixels.ts";
import { until } from "../support/until.ts";

const TELL = `import { heapStats } from "bun:jsc";
import { existsSync } from "node:fs";
import { Assets, defineSystem, Graphics, PointLight, RigidBody } from "bunsen";
import { Art } from "./art.ts";
import { Health } from "./health.ts";
import { Hero } from "./hero.ts";
import { Match } from "./match.ts";
import { statusOf } from "./status.ts";

export const tell = defineSystem("tell", "update", ({ world, time }) => {
  const match = world.single(Match);
  if (time.frame === 2) world.set(match, Match, { score: 1234 });
  for (const entity of [world.single(Hero), ...world.query(Health).slice(0, 2)]) world.set(entity, Health, { current: 100 });
  const measuring = existsSync("measure");
  if (measuring) Bun.gc(true);
  process.send({
    ...statusOf(world),
    ...world.get(match, Match),
    tick: time.tick,
    hero: world.ref(world.single(Hero)),
    bodies: world.query(RigidBody).length,
    lamps: world.query(PointLight).map((lamp) => world.get(lamp, PointLight).intensity),
    crateVertices: world.resource(Assets).mesh(world.resource(Art).parts.crate.mesh).positions.length,
    objects: world.resource(Graphics).gpu.countObjects(),
    memory: measuring && { heap: heapStats().heapSize, resident: process.memoryUsage.rss() },
  });
});`;

function copyOfGame() {
  const folder = projectWith({ "game/tell.ts": TELL });
  for (const name of ["game", "assets", "shaders"])
    cpSync(join(projectRoot, name), join(folder, name), { recursive: true });
  const app = readFileSync(join(folder, "game/app.ts"), "utf8").replace(
    "app.report(",
    "app.addSystems(tell);\napp.report(",
  );
  writeFileSync(join(folder, "game/app.ts"), `import { tell } from "./tell.ts";\n${app}`);
  return folder;
}

const original = (name) => readFileSync(join(projectRoot, name));
const flatPng = (color, side = 8) =>
  encodePng({ width: side, height: side, pixels: new Uint8Array(side * side * 4).map((_, at) => color[at % 4]) });
const CLEAN_END = { validationErrors: 0, leakedObjects: 0 };

test("in a window, a system, a helper, a component, a texture and a model are changed, broken and mended", async () => {
  await using display = await startDisplay();
  const env = { ...display.env, SDL_AUDIODRIVER: "dummy", BUNSEN_DATA: folderWith() };
  const words = ["--start", "--validate", "--seed=1", "--size=480x270", "--report=report.json"];
  using game = await startEditedGame(copyOfGame(), "game/main.ts", words, { env });
  const window = await display.findWindow("^Last Light");
  const shows = (what, matches) => until(what, async () => matches(await display.capture(window)));
  const first = await game.sees(({ score }) => score === 1234);
  const playsOn = async (condition = () => true) => {
    const { tick } = game.state;
    const state = await game.sees((state) => state.tick > tick && condition(state));
    expect(state.score).toBeGreaterThanOrEqual(1234);
    expect(state).toMatchObject({ hero: first.hero, bodies: first.bodies, outcome: "playing" });
  };
  const hasBanner = (picture) => bannerShare(picture) > 0.03;

  const brightness = "LIGHT.intensity * brightness * flicker";
  await game.edit("game/beacon.ts", brightness, "123");
  await playsOn(({ lamps }) => lamps.includes(123));
  await shows("no banner", (picture) => !hasBanner(picture));
  await game.edit(
    "game/beacon.ts",
    "intensity: 123",
    "intensity: lihgt",
    /game\/beacon\.ts:\d+:\d+: ReferenceError: lihgt/,
  );
  await shows("the banner", hasBanner);
  const { tick } = await game.sees();
  expect((await game.sees()).tick).toBe(tick);
  await game.edit("game/beacon.ts", "lihgt", "124");
  await playsOn(({ lamps }) => lamps.includes(124));
  await shows("the banner to go", (picture) => !hasBanner(picture));

  await game.edit("game/beacon.ts", "intensity: 124", "intensity: facing(0)[3] * 125");
  await playsOn(({ lamps }) => lamps.includes(125));
  await game.edit(
    "game/floor.ts",
    "Math.cos(heading / 2)]",
    "Math.cos(heading / 2) * ]",
    /game\/floor\.ts:\d+:\d+: Unexpected \]/,
  );
  await shows("the banner", hasBanner);
  await playsOn();
  await game.edit("game/floor.ts", "* ]", "* -1]");
  await playsOn(({ lamps }) => lamps.includes(-125));
  await game.save("game/beacon.ts", original("game/beacon.ts"));

  await game.edit("game/match.ts", "score: u32(),", "score: u32(), combo: u8(3),");
  await playsOn(({ combo }) => combo === 3);
  await game.edit("game/match.ts", "u8(3)", "4", /game\/match\.ts:\d+:\d+: TypeError: Match.combo must be a field/);
  await playsOn(({ combo }) => combo === 3);
  await game.edit("game/match.ts", "combo: 4", "combo: f32(4)");
  await playsOn(({ combo }) => combo === 3);

  const isGreen = (picture) => findPixels(picture, (r, g, b) => g > 40 && g > 2 * r && g > 2 * b).share > 0.15;
  const green = await flatPng([0, 255, 0, 255]);
  expect(isGreen(await display.capture(window))).toBe(false);
  await game.save("assets/ground.png", green);
  await shows("a green ground", isGreen);
  await game.save("assets/ground.png", original("assets/ground.png").subarray(0, 5000), /error: .*ground\.png/);
  await shows("the banner over a green ground", (picture) => hasBanner(picture) && isGreen(picture));
  await game.save("assets/ground.png", original("assets/ground.png"));
  await shows("the old ground", (picture) => !isGreen(picture) && !hasBanner(picture));
  await playsOn();

  await game.save("assets/crate.glb", original("assets/brute.glb"));
  await playsOn(({ crateVertices }) => crateVertices !== first.crateVertices);
  await game.save("assets/crate.glb", original("assets/crate.glb").subarray(0, 900), /error: .*crate\.glb/);
  await playsOn(({ crateVertices }) => crateVertices !== first.crateVertices);
  await game.save("assets/crate.glb", original("assets/crate.glb"));
  await playsOn(({ crateVertices }) => crateVertices === first.crateVertices);

  expect(await game.stop(), game.output).toBe(0);
  expect(JSON.parse(game.read("report.json"))).toMatchObject({ ...CLEAN_END, assetReloads: 4, failedReloads: 4 });
}, 180_000);

test("200 mixed reloads give no validation error, and leave as many GPU objects as there were", async () => {
  const folder = copyOfGame();
  const words = ["--headless", "--validate", "--size=64x36", "--report=report.json"];
  using game = await startEditedGame(folder, "game/main.ts", words);
  const texts = Object.fromEntries(
    ["game/swarm.ts", "game/floor.ts", "game/match.ts", "shaders/game/lens.frag", "shaders/game/ground.glsl"].map(
      (name) => [name, game.read(name)],
    ),
  );
  const touch = (name) => (round) => game.save(name, `${texts[name]}\n// ${round}\n`);
  const edits = [
    touch("game/swarm.ts"),
    touch("game/floor.ts"),
    (round) =>
      game.save("game/match.ts", texts["game/match.ts"].replace("score: u32(),", `score: u32(), field${round}: u8(),`)),
    touch("shaders/game/lens.frag"),
    touch("shaders/game/ground.glsl"),
    async (round) => game.save("assets/ground.png", await flatPng([round, 90, 90, 255], 4 + round)),
    (round) => game.save("assets/crate.glb", original(round % 2 ? "assets/crate.glb" : "assets/brute.glb")),
    (round) => game.save("assets/beacon.glb", original(round % 2 ? "assets/beacon.glb" : "assets/lantern.glb")),
  ];
  async function measure() {
    // What the frames in flight still hold is freed a few frames later.
    const { tick } = game.state;
    await game.sees((state) => state.tick > tick + 20);
    writeFileSync(join(folder, "measure"), "");
    const state = await game.sees(({ memory }) => memory);
    await Bun.file(join(folder, "measure")).delete();
    return state;
  }

  const start = await measure();
  const rounds = 26;
  let warm = start;
  for (let round = 0; round < rounds; round++) {
    for (const edit of edits) await edit(round);
    if (round === 1) warm = await measure();
  }
  const end = await measure();
  expect(end.objects).toBe(start.objects);
  expect(await game.stop(), game.output).toBe(0);
  const report = JSON.parse(game.read("report.json"));
  expect(report).toMatchObject({ ...CLEAN_END, codeReloads: 3 * rounds, assetReloads: 3 * rounds, failedReloads: 0 });
  expect(report.shaderReloads).toBeGreaterThanOrEqual(2 * rounds);

  const growth = (kind) => Math.round((end.memory[kind] - warm.memory[kind]) / ((rounds - 2) * edits.length) / 1024);
  console.log(
    `For each reload the heap grew by ${growth("heap")} KB, and resident memory by ${growth("resident")} KB.`,
  );
  expect(growth("heap")).toBeLessThan(500);
}, 300_000);
