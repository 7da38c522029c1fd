import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { Audio, audioPlugin, defineSystem, label, Sprites, Ui, uiPlugin } from "bunsen";
import * as fc from "fast-check";
import { matchByName } from "../../engine/assets/live/matching.ts";
import { AssetReloader } from "../../engine/assets/live/reloader.ts";
import { readSource } from "../../engine/assets/source-files.ts";
import { Problems } from "../../engine/base/problems.ts";
import { encodeWav, tone } from "../../tools/assets/synth.ts";
import { until } from "../support/until.ts";
import { gltfFile } from "./gltf-fixtures.ts";
import { startLive } from "./live-fixtures.ts";
import { pngRow } from "./png-fixtures.ts";

const [RED, GREEN] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
];
const obj = (x) => `mtllib a.mtl\nusemtl paint\nv 0 0 0\nv ${x} 0 0\nv 0 1 0\nf 1 2 3\n`;
const mtl = (color) => `newmtl paint\nKd ${color}\n`;
const pixelsOf = (assets, material) => [
  ...assets.texture(assets.material(material).baseColorTexture.texture).image.pixels,
];

test.concurrent("a texture keeps its pixels while its file is cut or gone, and takes any size when it is mended", async () => {
  using app = await startLive({ "a.png": pngRow() });
  const texture = await app.assets.loadTexture("a.png");
  const sprites = app.world.resource(Sprites);
  const frames = [sprites.addFrame(texture), sprites.addFrame(texture, [0, 0, 1, 1])];
  await app.save("a.png", pngRow({ row: GREEN }).subarray(0, 40));
  expect(app.problems.messages).toEqual([expect.stringContaining(`Cannot decode ${app.path("a.png")}`)]);
  await app.save("a.png", undefined);
  expect(app.problems.messages).toEqual([`Cannot read ${app.path("a.png")}: no such file.`]);
  expect([...app.assets.texture(texture).image.pixels]).toEqual(RED);

  await app.save("a.png", pngRow({ width: 2, row: [...GREEN, ...RED] }));
  expect([...app.assets.texture(texture).image.pixels]).toEqual([...GREEN, ...RED]);
  expect(frames.map((frame) => sprites.frame(frame).width)).toEqual([2, 1]);
  expect([app.problems.messages, app.log.infos]).toEqual([[], [`Reloaded ${app.path("a.png")}`]]);
  expect(app.report()).toMatchObject({ assetReloads: 1, failedReloads: 2 });
});

test.concurrent("a part follows its OBJ and MTL files, but for what the game has set", async () => {
  using app = await startLive({ "a.obj": obj(1), "a.mtl": mtl("1 0 0") });
  const { assets } = app;
  const model = await assets.loadModel("a.obj");
  const { mesh, material } = model.nodes[0].parts[0];
  assets.setMaterial(material, { metallic: 0, castShadow: false });
  await app.save("a.mtl", undefined);
  await app.save("a.mtl", `${mtl("0 1 0")}Pm 1\n`);
  expect(assets.material(material)).toMatchObject({ baseColor: [0, 1, 0, 1], metallic: 0, castShadow: false });
  await app.save("a.obj", obj(2).slice(0, -8));
  expect(assets.mesh(mesh).bounds.max[0]).toBe(1);
  await app.save("a.obj", obj(3));
  expect([assets.mesh(mesh).bounds.max[0], model.bounds.max[0]]).toEqual([3, 3]);
  expect(app.report()).toMatchObject({ assetReloads: 2, failedReloads: 2 });
});

test.concurrent("a glTF file follows its buffer, and an image that was missing when it loaded", async () => {
  const file = (x) => gltfFile([0, 0, 0, x, 0, 0, 0, 1, 0]).texture({ uri: "a.png" });
  using app = await startLive({ "a.gltf": file(1).text("a.bin"), "a.bin": file(1).binary });
  const [{ mesh, material }] = (await app.assets.loadModel("a.gltf")).nodes[0].parts;
  await app.save("a.bin", file(4).binary);
  expect(app.assets.mesh(mesh).bounds.max[0]).toBe(4);
  for (const row of [GREEN, RED]) {
    await app.save("a.png", pngRow({ row }));
    expect(pixelsOf(app.assets, material)).toEqual(row);
  }
  expect(app.report()).toMatchObject({ assetReloads: 3, failedReloads: 0 });
});

test.concurrent("an embedded image keeps its handle", async () => {
  const file = (row) =>
    gltfFile()
      .texture({ uri: `data:;base64,${pngRow({ row }).toString("base64")}` })
      .glb();
  using app = await startLive({ "a.glb": file(RED) });
  await app.assets.loadModel("a.glb");
  await app.save("a.glb", file(GREEN));
  expect([[...app.assets.texture(1).image.pixels], app.assets.has("texture", 2)]).toEqual([GREEN, false]);
});

test.concurrent("an unloaded asset is no longer watched, and its problem goes", async () => {
  using app = await startLive({ "a.obj": obj(1), "a.mtl": mtl("1 0 0"), "a.png": pngRow() });
  const model = await app.assets.loadModel("a.obj");
  await app.assets.loadTexture("a.png");
  await app.save("a.obj", "f 1 2 3\n");
  app.assets.unloadModel(model);
  app.write("a.obj", obj(2));
  await app.save("a.png", pngRow({ row: GREEN }));
  expect([app.problems.messages, app.log.infos]).toEqual([[], [`Reloaded ${app.path("a.png")}`]]);
});

test.concurrent("a read that a later write overtakes is never shown", async () => {
  using app = await startLive({ "a.txt": "first" });
  using reloader = new AssetReloader(app.log, new Problems(app.log));
  const [path, files, shown] = [app.path("a.txt"), new Map(), []];
  readSource(path, files);
  const read = (files) => {
    const text = String(readSource(path, files));
    if (text === "half") app.write("a.txt", "half and the rest");
    return () => shown.push(text);
  };
  reloader.watch(path, { path, files, read });
  app.write("a.txt", "half");
  await until("the reload", () => reloader.applyFinished() ?? shown.length > 0);
  expect(shown).toEqual(["half and the rest"]);
});

test.concurrent("text is laid out in a font as it was last saved whole", async () => {
  const nunito = (weight) =>
    readFileSync(Bun.resolveSync(`@expo-google-fonts/nunito/${weight}/Nunito_${weight}.ttf`, import.meta.dir));
  const show = defineSystem("show", "update", ({ world }) => world.resource(Ui).show(label("Wide words")));
  const plugins = [uiPlugin(), { name: "show", build: (app) => app.addSystems(show) }];
  using app = await startLive({ "a.ttf": nunito("200ExtraLight"), "b.ttf": nunito("900Black") }, { plugins });
  const ui = app.world.resource(Ui);
  const width = () => app.step().then(() => ui.find("Wide words").width);
  ui.setTheme({ font: await ui.loadFont("b.ttf") });
  const black = await width();
  ui.setTheme({ font: await ui.loadFont("a.ttf") });
  const light = await width();
  expect(light).toBeLessThan(black);
  await app.save("a.ttf", nunito("900Black").subarray(0, 5000));
  expect(await width()).toBe(light);
  await app.save("a.ttf", nunito("900Black"));
  expect(await width()).toBe(black);
});

test.concurrent("a cut sound is a problem until it is mended, also with no device", async () => {
  const wav = (frequency) => encodeWav(tone({ frequency, seconds: 0.1 }));
  using app = await startLive({ "a.wav": wav(400) }, { plugins: [audioPlugin()] });
  await app.world.resource(Audio).loadSound("a.wav");
  await app.save("a.wav", wav(600).subarray(0, 500));
  expect(app.problems.messages).toEqual([`Cannot load ${app.path("a.wav")}: it is cut short.`]);
  await app.save("a.wav", wav(600));
  expect(app.problems.messages).toEqual([]);
});

test("matching gives no old item twice, and keeps every name that is in both lists", () => {
  const list = fc.array(fc.record({ name: fc.constantFrom("", "a", "b", "1 a") }), { maxLength: 6 });
  const property = fc.property(list, list, (before, now) => {
    const origins = matchByName(before, now);
    const used = origins.filter((origin) => origin !== -1);
    expect(new Set(used).intersection(new Set(before.keys())).size).toBe(used.length);
    for (const [index, { name }] of now.entries()) {
      const isFirst = now.findIndex((each) => each.name === name) === index;
      const origin = before.findIndex((each) => each.name === name);
      if (isFirst && origin >= 0) expect(origins[index]).toBe(origin);
    }
  });
  fc.assert(property, { seed: 1 });
});
