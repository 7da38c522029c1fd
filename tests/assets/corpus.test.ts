import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Assets } from "../../engine/assets/assets.ts";
import { decodeImage } from "../../engine/assets/image-codec.ts";
import { corpus } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";
import { flawsOf, rounded } from "./gltf-fixtures.ts";

const filesLike = (pattern) => [...new Bun.Glob(pattern).scanSync({ cwd: corpus, absolute: true })].sort();

const log = recordingLog();
const assets = new Assets({ folder: corpus, log });

async function open(path) {
  const model = await assets.loadModel(path);
  const parts = model.nodes.flatMap((node) => node.parts);
  return { assets, model, parts, warnings: log.warnings.splice(0) };
}

describe.skipIf(!corpus)("public files", () => {
  test("every glTF file loads with all but KTX2 textures, except three that are refused by extension or version", async () => {
    const files = filesLike("**/*.{gltf,glb}");
    const [problems, refused] = [[], []];
    for (const path of files) {
      try {
        const { assets, model, warnings } = await open(path);
        const lost = warnings.filter((warning) => warning.includes("placeholder") && !warning.includes(".ktx2"));
        const found = [...flawsOf(assets, model), ...lost];
        problems.push(...found.map((problem) => `${path}: ${problem}`));
        assets.unloadModel(model);
      } catch (error) {
        refused.push(basename(path));
        if (!/it requires [A-Z]+_|it needs glTF version/.test(error.message)) problems.push(error.message);
      }
    }
    expect(problems).toEqual([]);
    expect(refused).toEqual(["Compatibility_04.gltf", "Compatibility_05.gltf", "IridescenceSuzanne.glb"]);
  });

  test("every image of PngSuite decodes to its expected pixels", async () => {
    const files = filesLike("pngsuite/png/*.png");
    const wrong = [];
    for (const path of files) {
      const name = basename(path, ".png");
      const listed = JSON.parse(readFileSync(join(corpus, "pngsuite/json", `${name}.json`), "utf8"));
      const expected = name.endsWith("16") ? listed.map((value) => Math.round(value / 257)) : listed;
      const { pixels } = await decodeImage(readFileSync(path), name);
      if (!Bun.deepEquals([...pixels], expected)) wrong.push(name);
    }
    expect(files.length).toBe(161);
    expect(wrong).toEqual([]);
  });

  test("BoxTextured is the same textured unit cube in all three of its forms", async () => {
    const forms = [];
    for (const path of filesLike("khronos-samples/BoxTextured/*/*.{gltf,glb}")) {
      const { assets, model, parts, warnings } = await open(path);
      const mesh = assets.mesh(parts[0].mesh);
      const texture = assets.texture(assets.material(parts[0].material).baseColorTexture.texture);
      expect(rounded([...model.bounds.min, ...model.bounds.max])).toEqual([-0.5, -0.5, -0.5, 0.5, 0.5, 0.5]);
      expect([mesh.indices.length, mesh.uvs.length, warnings]).toEqual([36, 48, []]);
      forms.push({
        mesh,
        nodes: model.nodes.map(({ parts, ...node }) => node),
        sampling: texture.sampling,
        image: texture.image,
      });
    }
    expect(forms).toEqual([forms[0], forms[0], forms[0]]);
  });

  test.each(["CesiumMan", "RiggedSimple", "MorphPrimitivesTest"])(
    "%s fills the same space with and without Draco",
    async (name) => {
      const extents = [];
      for (const form of ["glTF-Draco", "glTF-Binary", "glTF"]) {
        for (const path of filesLike(`khronos-samples/${name}/${form}/*.{gltf,glb}`)) {
          const { min, max } = (await open(path)).model.bounds;
          extents.push([...min, ...max]);
        }
      }
      expect(extents.length).toBeGreaterThan(1);
      expect(extents[0]).toEqual(extents[1].map((value) => expect.closeTo(value, 1.5)));
    },
  );

  test("Kenney's platform finds the palette in its Textures folder", async () => {
    const { assets, parts, warnings } = await open("game-assets/kenney-platformer/platform.glb");
    const { image } = assets.texture(assets.material(parts[0].material).baseColorTexture.texture);
    const palette = await assets.loadTexture("game-assets/kenney-platformer/Textures/colormap.png");
    expect(image).toBe(assets.texture(palette).image);
    expect(warnings).toEqual([]);
  });
});
