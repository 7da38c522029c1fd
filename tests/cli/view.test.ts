import { expect, test } from "bun:test";
import { join } from "node:path";
import { startDisplay } from "../support/display.ts";
import { corpus, folderWith } from "../support/files.ts";
import { findPixels, pixelAt, readPng } from "../support/pixels.ts";
import { CLI, runProgram, startProgram } from "../support/processes.ts";
import { until } from "../support/until.ts";

async function view(model, ...words) {
  const screenshot = join(folderWith(), "view.png");
  const result = await runProgram(CLI, [
    "view",
    model,
    "--headless",
    "--validate",
    "--size",
    "200x200",
    "--screenshot",
    screenshot,
    ...words,
  ]);
  expect([result.code, result.stderr]).toEqual([0, expect.not.stringContaining("error")]);
  return readPng(screenshot);
}

test("an unlit model comes out in its own colour, where the camera flags put it", async () => {
  const positions = Buffer.from(new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]).buffer);
  const gltf = {
    asset: { version: "2.0" },
    extensionsUsed: ["KHR_materials_unlit"],
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [
      { pbrMetallicRoughness: { baseColorFactor: [1, 0.2159, 0, 1] }, extensions: { KHR_materials_unlit: {} } },
    ],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: "VEC3", min: [0, 0, 0], max: [1, 1, 0] }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ byteLength: 36, uri: `data:application/octet-stream;base64,${positions.toString("base64")}` }],
  };
  const model = join(folderWith({ "a tríangle.gltf": JSON.stringify(gltf) }), "a tríangle.gltf");
  const picture = await view(
    model,
    "--eye",
    "0,0,1",
    "--target",
    "0,0,0",
    "--fov",
    "90",
    "--tonemap",
    "none",
    "--background",
    "0000ff",
  );
  // The triangle fills the lower left half of the upper right quarter.
  expect([pixelAt(picture, 120, 80), pixelAt(picture, 180, 20), pixelAt(picture, 80, 80)]).toEqual([
    [255, 128, 0],
    [0, 0, 255],
    [0, 0, 255],
  ]);
});

test("a file that is missing gives one line and no stack trace", async () => {
  const path = join(folderWith(), "none.glb");
  const { code, stderr } = await runProgram(CLI, ["view", path, "--headless", "--validate"]);
  expect([code, stderr.trim().split("\n").at(-1)]).toEqual([1, `error: Cannot read ${path}: no such file.`]);
});

test.skipIf(!corpus)("BoxTextured shows its logo the right way up: sky above hills", async () => {
  const picture = await view(
    join(corpus, "khronos-samples/BoxTextured/glTF-Binary/BoxTextured.glb"),
    "--eye",
    "0,0,2",
    "--background",
    "000000",
  );
  const sky = findPixels(picture, (r, g, b) => b > r + 40 && b > g);
  const hills = findPixels(picture, (r, g, b) => g > r + 20 && g > b + 40);
  expect(Math.min(sky.share, hills.share)).toBeGreaterThan(0.1);
  expect(sky.y).toBeLessThan(hills.y - 30);
});

test.skipIf(!corpus)("Kenney's platform takes its colours from its shared palette, and is framed whole", async () => {
  const picture = await view(join(corpus, "game-assets/kenney-platformer/platform.glb"), "--background", "00ff00");
  expect(findPixels(picture, (r, g, b) => r > 150 && g > 80 && r > g && b < 130).share).toBeGreaterThan(0.05);
  expect(findPixels(picture, (r, g, b) => Math.max(r, g, b) < 90).share).toBeGreaterThan(0.03);
  for (let along = 0; along < 200; along++) {
    for (const [x, y] of [
      [0, along],
      [199, along],
      [along, 0],
      [along, 199],
    ])
      expect(pixelAt(picture, x, y)).toEqual([0, 255, 0]);
  }
});

test.skipIf(!corpus)("--time holds a skinned pose, however many frames pass", async () => {
  const fox = join(corpus, "khronos-samples/Fox/glTF-Binary/Fox.glb");
  const pose = async (...words) =>
    (await view(fox, "--animation", "2", "--eye", "250,40,0", "--target", "0,40,0", ...words)).pixels;
  const held = await pose("--time", "0.2");
  expect(Bun.deepEquals(await pose("--time", "0.2", "--frames", "5"), held)).toBe(true);
  expect(Bun.deepEquals(await pose("--time", "0.6"), held)).toBe(false);
});

// The SwiftShader that the tests use cannot draw to a window.
test.skipIf(process.platform !== "linux" || process.env.BUNSEN_TEST_DRIVER === "SwiftShader")(
  "in a window the sky of --env shows, and the wheel zooms out",
  async () => {
    const header = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n";
    const cyan = [0, 128, 128, 129];
    const folder = folderWith({
      "square.obj": "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 1 1 0 1 0 0\nv 0 1 0 1 0 0\nf 1 2 3 4\n",
      "cyan.hdr": Buffer.from([...Buffer.from(header), ...cyan, ...cyan]),
    });
    await using display = await startDisplay({ width: 400, height: 300 });
    const words = ["--env", join(folder, "cyan.hdr"), "--tonemap", "none", "--size", "200x200", "--validate"];
    using viewer = startProgram(CLI, ["view", join(folder, "square.obj"), ...words], { env: display.env });
    const window = await display.findWindow("^square.obj$");
    const sky = async () => findPixels(await display.capture(window), (r, g, b) => r < 3 && Math.min(g, b) > 252).share;
    const before = await until("the sky", sky);
    expect(before).toBeLessThan(0.8);
    await display.xdotool("mousemove", "--window", window, 100, 100, "click", "--repeat", 10, "--delay", 10, 5);
    await until("a smaller model", async () => (await sky()) > 0.9);
    viewer.child.kill("SIGTERM");
    expect(await viewer.exited).toBe(0);
  },
);
