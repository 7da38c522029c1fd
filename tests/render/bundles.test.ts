import { expect, test } from "bun:test";
import { DirectionalLight, lookAt, Transform } from "bunsen";
import { BUNDLE_COPIES } from "../../engine/render/meshes/bundles.ts";
import { largestDifference, startStage } from "./stage.ts";

/** Pictures of a crowd as it thins, and the first indirect draw of the last view. */
async function drawCrowd(bundleMeshes) {
  using stage = await startStage({ render: { quality: { bundleMeshes, shadowSize: 128 } } });
  const material = stage.assets.addMaterial({});
  stage.world.spawn(DirectionalLight({ shadows: true, shadowDistance: 120 }), Transform(lookAt([3, 1, 2])));
  const crowd = Array.from({ length: 150 }, (_, index) => {
    // Ten columns, of which the last two are out of view.
    const position = [(index % 10) - 3.5, Math.floor(index / 10) / 2 - 3.5, index % 3];
    const scale = [index % 7 ? 0.4 : -0.4, 0.4, 0.4];
    return stage.spawnSquare({ position, scale }, { mesh: stage.box, material, tint: [index / 150, 0.5, 1, 1] });
  });
  let draws = null;
  const gpu = stage.gpu();
  const computePass = gpu.computePass.bind(gpu);
  gpu.computePass = (description, record) => {
    if (description.name === "cull") draws = description.writes[0];
    computePass(description, record);
  };
  const pictures = [];
  for (const leaving of [[], crowd.slice(100)]) {
    for (const entity of leaving) stage.world.despawn(entity);
    await stage.step();
    pictures.push(await stage.screenshot());
  }
  const [indexCount, instanceCount] = new Uint32Array(draws.read(0, 8));
  return { pictures, indexCount, instanceCount };
}

test("a crowd of small meshes looks the same in bundles, and takes a fraction of the instances", async () => {
  const [single, bundled] = [await drawCrowd(false), await drawCrowd(true)];
  expect(largestDifference(single.pictures[0], single.pictures[1])).toBeGreaterThan(50);
  for (const index of [0, 1])
    expect(largestDifference(single.pictures[index], bundled.pictures[index])).toBeLessThan(2);
  const seen = Array.from({ length: 100 }, (_, index) => index).filter((index) => index % 10 < 8 && index % 7).length;
  expect(single).toMatchObject({ indexCount: 36, instanceCount: seen });
  expect(bundled).toMatchObject({ indexCount: 36 * BUNDLE_COPIES, instanceCount: Math.ceil(seen / BUNDLE_COPIES) });
});
