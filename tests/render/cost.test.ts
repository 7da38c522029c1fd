// The counts behind the speed.
import { heapStats } from "bun:jsc";
import { expect, test } from "bun:test";
import { DirectionalLight, Graphics, MeshInstance, PointLight, rotateY, SpotLight, Static } from "bunsen";
import { everyTick } from "../support/apps.ts";
import { startStage } from "./stage.ts";

const spin = everyTick(({ world }) => {
  for (const entity of world.query(MeshInstance)) rotateY(world, entity, 0.01);
});

async function uploadedInOneFrame(stage) {
  for (let frame = 0; frame < 3; frame++) await stage.step();
  const { gpu } = stage.world.resource(Graphics);
  const before = gpu.statistics.uploadedBytes;
  await stage.step();
  return gpu.statistics.uploadedBytes - before;
}

test("after warm-up, frames create no Vulkan object and allocate no device memory, though entities come and go", async () => {
  const calls = [];
  const intercept = (name, next) =>
    !/^vk(Create|Allocate|UpdateDescriptor)/.test(name)
      ? next
      : function (...parameters) {
          calls.push(name);
          return next.apply(this, parameters);
        };
  using stage = await startStage({ systems: [spin], render: { vulkan: { intercept } } });
  const entities = Array.from({ length: 500 }, () => stage.spawnSquare({}));
  const churn = async (frames) => {
    for (let frame = 0; frame < frames; frame++) {
      stage.world.despawn(entities.shift());
      entities.push(stage.spawnSquare({}, { mesh: frame % 2 ? stage.box : stage.square }));
      await stage.step();
    }
  };
  await churn(4);
  expect(calls).toContain("vkCreateGraphicsPipelines");
  calls.length = 0;
  await churn(30);
  expect(calls).toEqual([]);
});

test("there is one draw call for each material, however many entities and meshes use it", async () => {
  using stage = await startStage();
  const materials = [stage.unlit, stage.assets.addMaterial(), stage.assets.addMaterial()];
  for (let index = 0; index < 3000; index++)
    stage.spawnSquare({}, { mesh: index % 2 ? stage.box : stage.square, material: materials[index % 3] });
  await stage.step();
  const perMaterial = stage.world.resource(Graphics).gpu.enabled.features.has("multiDrawIndirect") ? 1 : 2;
  expect(stage.report().drawCalls).toBe(3 * perMaterial + 1);
});

test("materials without holes share one draw call in each shadow cascade", async () => {
  using stage = await startStage({ render: { quality: { shadowCascades: 2, shadowSize: 64 } } });
  const solid = Array.from({ length: 5 }, () => ({}));
  for (const material of [...solid, { alphaMode: "mask" }, { castShadow: false }]) stage.spawnWall(material);
  await stage.step();
  const unshadowed = stage.report().drawCalls;
  stage.world.spawn(DirectionalLight({ shadows: true }));
  await stage.step();
  const forSolids = stage.gpu().enabled.features.has("multiDrawIndirect") ? 1 : solid.length;
  expect(stage.report().drawCalls - unshadowed).toBe(2 * (forSolids + 1));
});

test("each of more materials than one buffer of uniforms holds is drawn in its own colour", async () => {
  using stage = await startStage();
  const colorOf = (index) => [index % 2, (index >> 1) % 2, 1];
  const squares = Array.from({ length: 32 * 32 }, (_, index) => ({ index, x: index % 32, y: index >> 5 }));
  for (const { index, x, y } of squares) {
    const transform = { position: [x / 4 - 3.875, 3.875 - y / 4, 0], scale: [0.25, 0.25, 1] };
    stage.spawnWall({ unlit: true, baseColor: [...colorOf(index), 1] }, transform);
  }
  const { pixels } = await stage.picture();
  const shown = squares.map(({ x, y }) => [...pixels.slice((y * 64 + x) * 8).subarray(0, 3)].map((byte) => byte / 255));
  expect(shown).toEqual(squares.map(({ index }) => colorOf(index)));
});

test("a steady frame with shadows, lamps, glass and bloom makes fewer than 24 objects", async () => {
  const FRAMES = 20;
  const planted = [];
  const plant = everyTick(() => {
    for (let index = 0; index < planted.length; index++) planted[index] = { index };
  });
  using stage = await startStage({
    systems: [spin, { ...plant, name: "plant" }],
    render: { quality: { shadowSize: 64 } },
  });
  for (const material of [{}, { metallic: 1 }, { alphaMode: "blend" }]) stage.spawnWall(material);
  for (const light of [DirectionalLight({ shadows: true }), SpotLight, ...Array(5).fill(PointLight)])
    stage.world.spawn(light);
  stage.environment.bloom = 0.5;
  const countObjects = () =>
    Object.entries(heapStats().objectTypeCounts)
      .filter(([type]) => !/CodeBlock|Structure|Executable/.test(type)) // the compiler's own
      .reduce((sum, [, count]) => sum + count, 0);
  const madeIn = async (frames) => {
    Bun.gc(true);
    const before = countObjects();
    for (let frame = 0; frame < frames; frame++) await stage.step();
    return countObjects() - before;
  };
  await madeIn(5);
  const byCounting = await madeIn(0);
  const madeInAFrame = async () => ((await madeIn(FRAMES)) - byCounting) / FRAMES;
  expect(await madeInAFrame()).toBeLessThan(24);
  planted.length = 24;
  expect(await madeInAFrame()).toBeGreaterThan(24);
});

test("entities that stand still are not uploaded again, static or not", async () => {
  using stage = await startStage();
  for (let index = 0; index < 5000; index++) stage.spawnSquare({}, {}, ...(index < 2500 ? [Static] : []));
  expect(await uploadedInOneFrame(stage)).toBe(0);
});

test("spinning uploads one rotation for each entity, and nothing else", async () => {
  using stage = await startStage({ systems: [spin] });
  while (stage.world.size < 4095) stage.spawnSquare({});
  expect(await uploadedInOneFrame(stage)).toBe(4096 * 16);
});

test("entities outside the view are left out of the draws", async () => {
  let draws = null;
  const intercept = (name, next) =>
    name !== "vkCmdDrawIndexedIndirect"
      ? next
      : function (buffer, ...rest) {
          draws = buffer;
          return next.call(this, buffer, ...rest);
        };
  using stage = await startStage({ render: { vulkan: { intercept } } });
  const { gpu } = stage.world.resource(Graphics);
  const passes = [];
  const computePass = gpu.computePass.bind(gpu);
  gpu.computePass = (description, record) => {
    passes.push(description);
    computePass(description, record);
  };
  const outside = [
    [6, 0, 0],
    [-6, 0, 0],
    [0, 6, 0],
    [0, -6, 0],
    [0, 0, 101],
    [0, 0, -102],
  ];
  for (const position of [[0, 0, 0], [3, 3, 50], [-4, 0, -99], ...outside]) stage.spawnSquare({ position });
  await stage.step();
  const buffer = passes.flatMap(({ writes }) => writes).find(({ handle }) => handle === draws);
  const [indexCount, instanceCount] = new Uint32Array(buffer.read(0, 8));
  expect({ indexCount, instanceCount }).toEqual({ indexCount: 6, instanceCount: 3 });
});

test("a plain scene builds pipelines only to compose, cull, tone map, and draw its material and the default one", async () => {
  using stage = await startStage();
  stage.environment.tonemap = "neutral"; // the default, which set-up has rehearsed
  stage.spawnSquare({}, { mesh: stage.box });
  await stage.step();
  expect(stage.world.resource(Graphics).gpu.statistics.pipelinesCreated).toBe(5);
});
