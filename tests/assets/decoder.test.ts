import { expect, test } from "bun:test";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { DECODER_ENTRY, Decoder } from "../../engine/assets/decoding/decoder.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { dracoFile, meshoptFile } from "./compressed-fixtures.ts";
import { gltfFile } from "./gltf-fixtures.ts";
import { pngRow } from "./png-fixtures.ts";

test("a crash fails the job by name, and the next job gets a new worker", async () => {
  const folder = folderWith({
    "worker.ts": `postMessage("ready");
      self.onmessage = ({ data: { id, job } }) => job.path === "bad.png" ? process.exit(1) : postMessage({ id, result: 7 });`,
  });
  const decoder = new Decoder(pathToFileURL(join(folder, "worker.ts")));
  await expect(decoder.run({ kind: "image", path: "bad.png" })).rejects.toThrow("bad.png: the decoder crashed");
  expect(await decoder.run({ kind: "image", path: "good.png" })).toBe(7);
});

/** Loads every kind of file that needs a library, and says which thread did the reading. */
const game = () =>
  folderWith({
    "draco.glb": dracoFile().glb(),
    "meshopt.glb": meshoptFile("KHR_meshopt_compression").glb(),
    "textured.glb": gltfFile().texture({ uri: "a.png" }).glb(),
    "a.png": pngRow(),
    "main.ts": `import { Assets } from ${JSON.stringify(join(projectRoot, "engine/assets/assets.ts"))};
      const [assets, parse] = [new Assets(), JSON.parse];
      let thread = "worker";
      JSON.parse = (text) => (text.includes("accessors") && (thread = "main"), parse(text));
      const loads = ["draco", "meshopt", "textured"].map((name) => assets.loadModel(name + ".glb"));
      Promise.all(loads).then((models) => console.log(thread, models.length, assets.texture(1).image.width));`,
  });

test("a process waits for its loads, which run in a worker, and then ends by itself", async () => {
  expect(await Bun.$`${process.execPath} main.ts`.cwd(game()).text()).toBe("worker 3 1\n");
});

test.each([
  ["worker", "with", [fileURLToPath(DECODER_ENTRY), "--entry-naming", "[name].[ext]"]],
  ["main", "without", []],
])("an executable loads on its %s thread when built %s the decoder's entry point", async (thread, _, extra) => {
  const cwd = game();
  await Bun.$`${process.execPath} build --compile --minify main.ts ${extra} --outfile game`.cwd(cwd).quiet();
  expect(await Bun.$`./game`.cwd(cwd).text()).toBe(`${thread} 3 1\n`);
});
