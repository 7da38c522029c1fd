// Every public model, from its file to pixels, under the validation layer.
import { describe, expect, test } from "bun:test";
import { basename } from "node:path";
import { Assets, BunsenError, Camera, DirectionalLight, Environment, lookAt, spawnModel, Transform } from "bunsen";
import { proceduralSky } from "../../engine/assets/procedural-sky.ts";
import { framingEye } from "../../engine/cli/view-framing.ts";
import { startRendering } from "../support/apps.ts";
import { corpus } from "../support/files.ts";
import { findPixels } from "../support/pixels.ts";

const FOV = 40;
const TIMEOUT = 240_000;
const isModel = (r, g, b) => !(r === 0 && g === 255 && b === 255);

/** Loads, draws and unloads each file. Sorts their names by what came of it. */
async function drawEach(pattern) {
  using app = await startRendering({ size: "48x48", flags: ["--quality", "low"] });
  const { world } = app;
  const assets = world.resource(Assets);
  const sky = assets.addSky(proceduralSky({ width: 32 }));
  Object.assign(world.resource(Environment), { sky, showSky: false, background: [0, 1, 1] });
  world.spawn(DirectionalLight, Transform(lookAt([1, 2, 3])));
  const camera = world.spawn(Transform, Camera({ fov: FOV, near: 1e-4, far: Infinity }));
  const shareDrawn = async () => findPixels(await app.picture(), isModel).share;

  const outcomes = { drawn: [], blank: [], refused: {} };
  for (const path of [...new Bun.Glob(pattern).scanSync({ cwd: corpus, absolute: true })].sort()) {
    const model = await assets.loadModel(path).catch((error) => {
      expect(error).toBeInstanceOf(BunsenError);
      outcomes.refused[basename(path)] = error.message;
    });
    if (!model) continue;
    const { min, max } = model.bounds;
    const target = min.map((low, axis) => (low + max[axis]) / 2);
    world.add(camera, Transform(lookAt(framingEye(model.bounds, target, FOV, 1), target)));
    const root = spawnModel(world, model);
    outcomes[(await shareDrawn()) > 0 ? "drawn" : "blank"].push(basename(path));
    world.despawn(root);
    world.flush();
    assets.unloadModel(model);
    // Or what is left of this model could pass for the next.
    expect([path, await shareDrawn()]).toEqual([path, 0]);
  }
  return { ...outcomes, drawn: outcomes.drawn.length };
}

describe.skipIf(!corpus)("public models", () => {
  test(
    "all 271 glTF files draw, but for three that are refused with the version or extension they need",
    async () => {
      expect(await drawEach("**/*.{gltf,glb}")).toEqual({
        drawn: 268,
        blank: [],
        refused: {
          "Compatibility_04.gltf": expect.stringContaining("version 2.1"),
          "Compatibility_05.gltf": expect.stringContaining("FAKE_materials_quantumRendering"),
          "IridescenceSuzanne.glb": expect.stringContaining("KHR_materials_iridescence"),
        },
      });
    },
    TIMEOUT,
  );

  test(
    "all 18 OBJ files draw",
    async () => {
      expect(await drawEach("**/*.obj")).toEqual({ drawn: 18, blank: [], refused: {} });
    },
    TIMEOUT,
  );
});
