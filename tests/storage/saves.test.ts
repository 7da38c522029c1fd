import { expect, spyOn, test } from "bun:test";
import * as fs from "node:fs";
import { join } from "node:path";
import {
  Assets,
  bool,
  Camera,
  childrenOf,
  defineComponent,
  defineState,
  entityRef,
  f32,
  f64,
  findNode,
  float2,
  i32,
  MeshInstance,
  Parent,
  Persistent,
  Saves,
  shapes,
  spawnModel,
  storagePlugin,
  Transform,
  textureHandle,
  tintModel,
  u32,
} from "bunsen";
import * as fc from "fast-check";
import { startSimulation } from "../support/apps.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";
import { startProgram } from "../support/processes.ts";
import { until } from "../support/until.ts";

const Hero = defineComponent("Hero", {
  health: f32(3),
  alive: bool(true),
  friend: entityRef(),
  banner: textureHandle(),
  mana: f32(5),
});
const FIXTURE = fs.readFileSync(join(import.meta.dir, "fixtures/version-1.save"), "utf8");

async function start(folder, components = [Hero], options = {}) {
  const log = recordingLog();
  const app = await startSimulation({
    root: projectRoot,
    log,
    plugins: [storagePlugin({ folder, components })],
    ...options,
  });
  return Object.assign(app, { log, saves: app.world.resource(Saves), assets: app.world.resource(Assets) });
}

test("a NaN that was written straight to a store does not spoil a save", async () => {
  using app = await start(folderWith({}));
  app.world.store(Hero).health[app.world.spawn(Persistent, Hero)] = NaN;
  app.saves.save("slot");
  const [hero] = await app.saves.load("slot");
  expect(app.world.get(hero, Hero).health).toBeNaN();
});

test("a version 1 save opens, though fields and components have come and gone", async () => {
  using app = await start(folderWith({ "old.save": FIXTURE }));
  const { world, assets } = app;
  const mesh = assets.setName("mesh", "crate", assets.addMesh(shapes.box()));
  const [hero, tower] = await app.saves.load("old");
  const banner = await assets.loadTexture("examples/panels-color.png");
  expect(world.get(hero, Hero)).toEqual({ health: 7, alive: false, friend: world.ref(tower), banner, mana: 5 });
  expect(world.get(hero, Transform).position).toEqual([1, 2.5, -3]);
  const [crate] = childrenOf(world, hero);
  expect([world.get(crate, MeshInstance).mesh, world.get(crate, Camera).far]).toEqual([mesh, Infinity]);
  expect(childrenOf(world, tower)).not.toBeEmpty();
  expect(app.log.warnings).toEqual([]);
});

test("any values and references come back, in a world that is not empty", async () => {
  const Data = defineComponent("Data", { real: f64(), whole: i32(), pair: float2(), link: entityRef() });
  const record = fc.tuple(fc.double(), fc.integer(), fc.tuple(fc.float(), fc.float()), fc.nat(), fc.nat());
  using app = await start(folderWith(), [Data]);
  const { world } = app;
  const property = fc.asyncProperty(fc.array(record, { maxLength: 12 }), async (records) => {
    const made = records.map(([real, whole, pair]) => world.spawn(Persistent, Transform, Data({ real, whole, pair })));
    const outsider = world.spawn();
    for (const [index, [, , , link, parent]] of records.entries()) {
      world.set(made[index], Data, { link: world.ref(made[link % (made.length + 1)] ?? outsider) });
      if (parent % 20 < index) world.add(made[index], Parent({ entity: made[parent % 20] }));
    }
    const describe = (entities) => {
      const values = (entity) => entities.includes(entity) && Bun.inspect({ ...world.get(entity, Data), link: 0 });
      const parentOf = (entity) => world.has(entity, Parent) && world.get(entity, Parent).entity;
      const linked = (entity) => world.resolve(world.get(entity, Data).link);
      return entities.map((entity) => [entity, linked(entity), parentOf(entity)].map(values).join()).sort();
    };
    app.saves.save("any");
    expect(describe(await app.saves.load("any"))).toEqual(describe(made));
    expect(await app.saves.load("any", { replace: true })).toHaveLength(world.query(Persistent).length);
    for (const entity of world.query(Persistent)) world.despawn(entity);
    world.flush();
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test("a model comes back in another run with its pose, tint, losses and what it held", async () => {
  const folder = folderWith();
  using first = await start(folder);
  const model = await first.assets.loadModel("examples/sprout.glb");
  const leaves = model.nodes.filter(
    (node, index) => !node.parts.length && !model.nodes.some(({ parent }) => parent === index),
  );
  const [hand, lost] = leaves.map(({ name }) => name);
  const partOf = ({ nodes }) => nodes.flatMap(({ parts }) => parts).at(-1);
  {
    const { world } = first;
    const root = spawnModel(world, model, Persistent);
    world.set(findNode(world, root, hand), Transform, { position: [4, 5, 6] });
    world.spawn(Hero, MeshInstance(partOf(model)), Parent({ entity: findNode(world, root, hand) }));
    tintModel(world, root, [1, 0, 0]);
    world.despawn(findNode(world, root, lost));
    first.saves.save("model");
    world.flush();
  }
  using second = await start(folder);
  const { world, assets } = second;
  assets.addMesh(shapes.box());
  assets.addMaterial();
  const loading = second.saves.load("model");
  await second.step();
  expect(world.size).toBe(first.world.size);
  const [root] = await loading;
  const node = findNode(world, root, hand);
  expect([world.get(node, Transform).position, childrenOf(world, node)]).toEqual([[4, 5, 6], [world.single(Hero)]]);
  expect(world.get(world.single(Hero), MeshInstance)).toMatchObject(
    partOf(await assets.loadModel("examples/sprout.glb")),
  );
  for (const entity of world.query(MeshInstance)) expect(world.get(entity, MeshInstance).tint).toEqual([1, 0, 0, 1]);
  expect(() => findNode(world, root, lost)).toThrow("despawned");
  expect(second.log.warnings).toEqual([]);
});

test("a loaded entity still ends with its state", async () => {
  const Screen = defineState("Screen", ["playing", "lost"]);
  using app = await start(folderWith(), [Screen.during("playing")]);
  app.world.spawn(Persistent, Screen.during("playing"));
  app.saves.save("a");
  await app.saves.load("a");
  Screen.set(app.world, "lost");
  await app.step();
  expect(app.world.size).toBe(0);
});

test("a changed type or a lost name is a warning", async () => {
  const Changed = defineComponent("Hero", { health: float2(9) });
  using app = await start(folderWith({ "old.save": FIXTURE }), [Changed]);
  const [hero] = await app.saves.load("old");
  expect(app.world.get(hero, Changed).health).toEqual([9, 9]);
  expect(app.log.warnings).toEqual([expect.stringContaining("Hero.health"), expect.stringContaining('"crate"')]);
});

test("what cannot be saved is refused with its cure", async () => {
  using app = await start(folderWith());
  const entity = app.world.spawn(Persistent, MeshInstance({ mesh: app.assets.addMesh(shapes.box()) }));
  expect(() => app.saves.save("a")).toThrow(/MeshInstance.mesh.*setName/);
  app.world.add(entity, Parent({ entity: app.world.spawn(Transform) }));
  expect(() => app.saves.save("a")).toThrow("Make that Persistent too");
  expect(app.saves.list()).toEqual([]);
});

test.each([
  [{ maxEntities: 3 }, "world is full"],
  [{ root: import.meta.dir }, "no such file"],
])("a load that fails leaves the world as it was: %#", async (options, cause) => {
  using app = await start(folderWith({ "old.save": FIXTURE }), [Hero], options);
  const hero = app.world.spawn(Persistent, Hero);
  await expect(app.saves.load("old", { replace: true })).rejects.toThrow(cause);
  expect([app.world.size, app.world.exists(hero)]).toEqual([1, true]);
});

test("slots can be listed and removed, and their names cannot leave the folder", async () => {
  using app = await start(join(folderWith(), "new folder"));
  for (const slot of ["../a", "a/b", "a\\b", "C:a", "..", "", "NUL", "a\0", "a ", "a\n", "x".repeat(51), 1])
    expect(() => app.saves.save(slot)).toThrow("cannot name a save slot");
  for (const slot of ["Zoë 2", "auto", "gone"]) app.saves.save(slot);
  app.saves.remove("gone");
  expect(app.saves.list()).toEqual(["Zoë 2", "auto"]);
  await expect(app.saves.load("gone")).rejects.toThrow("no such file");
});

test.each([
  ["checksum", FIXTURE.replace('"health":7', '"health":8')],
  ["damaged", FIXTURE.slice(0, 200)],
  ["empty", ""],
  ["newer", FIXTURE.replace('"version":1', '"version":2')],
])("a bad save (%s) is reported, and outlives later saves", async (cause, text) => {
  const folder = folderWith({ "a.save": text, "a.save.kept-1": "earlier" });
  using app = await start(folder);
  expect([app.saves.has("a"), app.log.warnings]).toEqual([false, [expect.stringContaining(cause)]]);
  await expect(app.saves.load("a")).rejects.toThrow(cause);
  app.saves.save("a");
  app.saves.save("a");
  const kept = [1, 2].map((number) => fs.readFileSync(join(folder, `a.save.kept-${number}`), "utf8"));
  expect([kept, app.saves.list()]).toEqual([["earlier", text], ["a"]]);
});

test("no changed byte goes unnoticed", async () => {
  const folder = folderWith();
  using app = await start(folder);
  const property = fc.property(fc.nat(FIXTURE.length - 2), fc.integer({ min: 1, max: 255 }), (index, flip) => {
    const bytes = Buffer.from(FIXTURE);
    bytes[index] ^= flip;
    fs.writeFileSync(join(folder, "a.save"), bytes);
    return !app.saves.has("a");
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a disk that fills in mid-write leaves the earlier save whole", async () => {
  const folder = folderWith({ "a.save": FIXTURE });
  using app = await start(folder);
  const write = fs.writeFileSync;
  using _full = spyOn(fs, "writeFileSync").mockImplementation((path, data) => {
    write(path, data.slice(0, 20));
    throw Object.assign(new Error(), { code: "ENOSPC" });
  });
  expect(() => app.saves.save("a")).toThrow("the disk is full");
  expect([fs.readdirSync(folder), fs.readFileSync(join(folder, "a.save"), "utf8")]).toEqual([["a.save"], FIXTURE]);
});

test("a kill in mid-write leaves a whole save, and its litter is cleared later", async () => {
  const Counter = defineComponent("Counter", { count: u32() });
  const folder = folderWith();
  const litter = () => fs.readdirSync(folder).filter((name) => name !== "slot.save");
  using app = await start(folder, [Counter]);
  // A temporary file that is left shows that the kill came during a write.
  for (let attempt = 0; attempt < 30 && litter().length === 0; attempt++) {
    using program = startProgram(join(import.meta.dir, "saving-forever.ts"), [], { env: { BUNSEN_DATA: folder } });
    await until("the first save", () => program.stdout.includes("saved"));
    for (let look = 0; look < 100_000 && litter().length === 0; look++);
    program.child.kill("SIGKILL");
    await program.exited;
    const loaded = await app.saves.load("slot", { replace: true });
    const counts = new Set(loaded.map((entity) => app.world.get(entity, Counter).count));
    expect([loaded.length, counts.size]).toEqual([500, 1]);
  }
  for (const name of litter()) fs.utimesSync(join(folder, name), 0, 0);
  app.saves.save("slot");
  expect(litter()).toEqual([]);
});
