// What loading costs, so that playing need not.
import { expect, test } from "bun:test";
import { Camera, DirectionalLight, PointLight, SpotLight, spawnModel, Transform } from "bunsen";
import { gltfFile, thrice } from "../assets/gltf-fixtures.ts";
import { pngRow } from "../assets/png-fixtures.ts";
import { folderWith } from "../support/files.ts";
import { findPixels } from "../support/pixels.ts";
import { isLit, passesOfAFrame, startStage } from "./stage.ts";

/** A textured, skinned and morphed triangle, with enough joints to outgrow the smallest buffers. */
function modelFile() {
  const image = { uri: `data:image/png;base64,${pngRow().toString("base64")}` };
  const file = gltfFile()
    .texture(image)
    .skin(...Array.from({ length: 100 }, () => ({})));
  file.primitive.targets = [{ POSITION: file.floats(thrice(1, 0, 0), "VEC3") }];
  file.json.meshes[0].weights = [1];
  file.json.materials[0].emissiveFactor = [1, 1, 1];
  return file.glb();
}

const root = folderWith({ "assets/model.glb": modelFile() });

test("a feature that is off records no pass and makes no texture", async () => {
  using stage = await startStage();
  const gpu = stage.gpu();
  const made = [];
  const { createTexture } = gpu;
  gpu.createTexture = (description) => made.push(description.name) && createTexture.call(gpu, description);
  stage.spawnSquare({});
  stage.world.spawn(DirectionalLight);
  stage.world.spawn(PointLight);
  const basic = ["compose", "cull", "scene", "tonemap"];
  expect(await passesOfAFrame(stage)).toEqual(basic);
  expect(made).toEqual([]); // the scene's own targets date from set-up

  const extras = [DirectionalLight({ shadows: true }), ...new Array(5).fill(PointLight)].map((light) =>
    stage.world.spawn(light),
  );
  stage.environment.bloom = 0.5;
  expect(await passesOfAFrame(stage)).toEqual(expect.arrayContaining(["shadows", "clusters", "bloom"]));
  for (const entity of [...extras, ...stage.world.query(PointLight)]) stage.world.despawn(entity);
  stage.environment.bloom = 0;
  expect(await passesOfAFrame(stage)).toEqual(basic);
});

test("on a GPU, spawning what is loaded, mirroring it and adding lights create no pipeline", async () => {
  using stage = await startStage({ root, render: { quality: { specializeLights: false, shadowSize: 64 } } });
  const { world, assets } = stage;
  const model = await assets.loadModel("model.glb");
  const glass = assets.addMaterial({ alphaMode: "blend" });
  world.spawn(DirectionalLight({ shadows: true }));
  await stage.step();
  const { pipelinesCreated } = stage.gpu().statistics;
  for (let round = 0; round < 4; round++) {
    spawnModel(world, model, Transform({ scale: [round % 2 ? -1 : 1, 1, 1] }));
    stage.spawnSquare({}, { material: glass });
    for (const light of [PointLight, SpotLight, DirectionalLight]) world.spawn(light);
    world.spawn(Camera({ viewport: [0, 0, 0.5, 0.5] }));
    await stage.step();
  }
  expect(stage.gpu().statistics.pipelinesCreated).toBe(pipelinesCreated);
});

test("a software driver builds for more lamps three times at most, and never for fewer", async () => {
  using stage = await startStage({ render: { quality: { specializeLights: true } } });
  const counts = new Set();
  const stepAndCount = () => stage.step().then(() => counts.add(stage.gpu().statistics.pipelinesCreated));
  for (let lamps = 0; lamps < 10; lamps++) await stepAndCount().then(() => stage.world.spawn(PointLight));
  for (const lamp of stage.world.query(PointLight)) await stepAndCount().then(() => stage.world.despawn(lamp));
  expect(counts.size).toBe(1 + 3);
});

test("loading, drawing and unloading a model 200 times leaves GPU memory and objects where they began", async () => {
  using stage = await startStage({ root, size: "16x16" });
  const gpu = stage.gpu();
  async function measure() {
    await stage.step();
    gpu.wait();
    const objects = Map.groupBy(gpu.device.liveObjects(), ({ kind }) => kind);
    const counts = Object.fromEntries(objects.entries().map(([kind, all]) => [kind, all.length]));
    return { memory: gpu.memory.statistics, descriptorSets: gpu.statistics.descriptorSets, ...counts };
  }
  async function cycle(look = () => stage.step()) {
    const model = await stage.assets.loadModel("model.glb");
    const entity = spawnModel(stage.world, model);
    await look();
    stage.world.despawn(entity);
    stage.assets.unloadModel(model);
    await stage.step();
  }
  // Each of the frames in flight gets its own staging memory when it first uploads. The arrays of entities keep the
  // largest size that they have had, so these entities give them room for the model's too.
  for (let frame = 0; frame < 2; frame++) {
    for (let index = 0; index < 100; index++) stage.spawnSquare({ position: [99, 0, 0] });
    await stage.step();
  }
  const fresh = await measure();
  await cycle();
  const warm = await measure();
  for (let round = 1; round < 200; round++) await cycle();
  expect(await measure()).toEqual(warm);
  // The first load leaves only what is cached for the next of its kind: a pipeline, a sampler and a descriptor pool.
  expect(warm).toEqual({
    ...fresh,
    Pipeline: warm.Pipeline,
    Sampler: warm.Sampler,
    DescriptorPool: warm.DescriptorPool,
  });
  await cycle(async () => expect(findPixels(await stage.picture(), isLit).x).toBeGreaterThan(10));
});
