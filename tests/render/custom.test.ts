// A game's own materials and passes.
import { describe, expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  Camera,
  CustomPasses,
  DirectionalLight,
  lookAt,
  PointLight,
  postEffect,
  proceduralSky,
  Transform,
} from "bunsen";
import { deviceLoss } from "../support/fake-failures.ts";
import { discreteGpu, portabilityDriver, vulkan12 } from "../support/fake-hardware.ts";
import { stack } from "../support/fake-layer.ts";
import { folderWith } from "../support/files.ts";
import { pixelAt } from "../support/pixels.ts";
import { until } from "../support/until.ts";
import { decodeSrgb, largestDifference, MATTE, shareStage, shows, startStage } from "./stage.ts";

const effect = (expression) => `
  layout(binding = 0) uniform sampler2D source;
  layout(binding = 1) uniform Uniforms { float amount; };
  layout(location = 0) in vec2 uv;
  layout(location = 0) out vec4 color;
  void main() { vec4 old = texture(source, uv); color = vec4(${expression}, old.a); }`;

const FILES = {
  "shaders/paint.glsl": `
    UNIFORMS { vec3 tint; };
    TEXTURE(0) picture;
    TEXTURE(1) heightData;
    TEXTURE(2) third;
    TEXTURE(3) fourth;
    void surface(inout Surface s) {
      s.baseColor *= tint * vec3(texture(picture, s.uv).r, texture(heightData, s.uv).r, texture(third, s.uv).a * texture(fourth, s.uv).a);
      s.alpha = step(0.5, s.uv.x);
      s.normal *= 3.0;
    }`,
  "shaders/live.glsl": '#include "color.glsl"\nvoid surface(inout Surface s) {\n  s.baseColor = COLOR;\n}\n',
  "shaders/color.glsl": "#define COLOR vec3(1, 0, 0)",
  "shaders/broken.glsl": "void surface(inout Surface s) {\n  s.baseColor = nonsense;\n}\n",
  "shaders/empty.glsl": "void paintIt(inout Surface s) {}\n",
  "shaders/scale.frag": effect("old.rgb * amount"),
  "shaders/lift.frag": effect("old.rgb + amount"),
  "shaders/ramp.comp": `
    layout(local_size_x = 4) in;
    layout(binding = 0, rgba16f) writeonly uniform image2D ramp;
    layout(binding = 1) uniform sampler2D level;
    void main() { imageStore(ramp, ivec2(gl_GlobalInvocationID.xy), vec4(gl_GlobalInvocationID.x / 4.0, texelFetch(level, ivec2(0), 0).r, 0, 1)); }`,
};
const root = folderWith(FILES);

function painted(stage, more) {
  const grey = stage.addTexels([128, 128, 128, 255]);
  const textures = { picture: grey, heightData: grey, third: grey, fourth: grey };
  return { ...MATTE, shader: "paint.glsl", uniforms: { tint: [1, 1, 1] }, textures, ...more };
}

/** Fills a new render target of four texels, at the start of each frame. */
function rampPass(stage) {
  const target = stage.assets.addRenderTarget({ width: 4, height: 1 }, { filter: "nearest" });
  const grey = stage.addTexels([51, 0, 0, 255]);
  const setup = async (gpu, owned) => {
    const pipeline = owned.use(await gpu.createComputePipeline({ compute: "ramp.comp" }));
    return ({ texture }) => {
      const [ramp, level] = [texture(target), texture(grey, "data")];
      gpu.computePass({ writes: [ramp] }, (pass) => pass.use(pipeline).bind({ ramp, level }).dispatchThreads(4));
    };
  };
  return { name: "ramp", at: "start", setup, target };
}

describe("on one stage", () => {
  let stage = null;
  shareStage((shared) => (stage = shared), { root, flags: ["--live", "on"] });

  test("a surface gets its uniforms and textures by name, is lit, and is instanced", async () => {
    stage.world.spawn(DirectionalLight({ intensity: Math.PI / 2 }));
    const material = stage.assets.addMaterial(painted(stage));
    for (const x of [-2, 2]) stage.spawnSquare({ position: [x, 0, 0] }, { material, tint: [1, 1, x > 0 ? 1 : 0.5, 1] });
    const [red, green] = [decodeSrgb(128) / 2, 128 / 255 / 2];
    const picture = await stage.picture();
    expect([16, 48].map((x) => pixelAt(picture, x, 32))).toEqual([shows([red, green, 0.25]), shows([red, green, 0.5])]);
    expect(stage.report().drawCalls).toBe(2);
    stage.assets.setMaterial(material, { uniforms: { tint: [2, 0, 1] } });
    expect(pixelAt(await stage.picture(), 48, 32)).toEqual(shows([2 * red, 0, 0.5]));
  });

  test("a surface is shadowed, and casts the holes that it cuts", async () => {
    stage.world.set(stage.camera, Transform, { position: [0, 0, 10] });
    stage.world.spawn(DirectionalLight({ intensity: Math.PI, shadows: true }), Transform(lookAt([0.6, 0, 0.8])));
    stage.spawnWall(painted(stage, { uniforms: { tint: [0, 0, 1] } }));
    stage.spawnWall(painted(stage, { alphaMode: "mask" }), { position: [6, 0, 8], scale: [3, 3, 1] });
    const picture = await stage.picture();
    expect([26, 38].map((x) => pixelAt(picture, x, 32))).toEqual([shows([0, 0, 0.8]), shows(0)]);
  });

  test("saving a surface's include reloads it alone, and a broken save names its line and leaves it running", async () => {
    stage.spawnWall({ unlit: true, shader: "live.glsl" }, {});
    stage.spawnSquare({ position: [2, 0, 0] });
    const centre = async () => pixelAt(await stage.picture(), 32, 32).join();
    expect(await centre()).toBe("255,0,0");
    writeFileSync(join(root, "shaders/color.glsl"), "#define COLOR vec3(0, 1, 0)");
    await until("green", async () => (await centre()) === "0,255,0");
    expect(stage.log.infos.filter((text) => text.startsWith("Reloaded"))).toEqual(["Reloaded material live.glsl"]);
    writeFileSync(join(root, "shaders/live.glsl"), FILES["shaders/broken.glsl"]);
    await until("an error", () => stage.log.errors.length > 0);
    expect(stage.log.errors.splice(0)).toEqual([expect.stringMatching(/shaders\/live\.glsl:2: .*nonsense/)]);
    expect(await centre()).toBe("0,255,0");
    writeFileSync(join(root, "shaders/live.glsl"), FILES["shaders/live.glsl"]);
    await until("the mended shader", () => stage.problems.size === 0);
  });

  test("a uniform or a texture that a material lacks is named once, and the game plays on", async () => {
    stage.spawnWall(painted(stage));
    const { textures } = painted(stage);
    const cases = [
      [
        { uniforms: { tnit: [1, 1, 1] } },
        /paint\.glsl: Uniforms\.tint \(vec3\) has no value.*\n.*does not use its material's "tnit"/,
      ],
      [{ uniforms: { tint: [1, 0, 0, 1] } }, /paint\.glsl: Uniforms\.tint \(vec3\).*zero meanwhile/],
      [{ textures: { picture: textures.picture } }, /paint\.glsl: its material has no texture "heightData"/],
    ];
    for (const [lack, message] of cases) {
      stage.log.warnings.length = 0;
      const wall = stage.spawnWall(painted(stage, lack));
      await stage.step();
      expect(stage.log.warnings.join("\n")).toMatch(message);
      stage.log.warnings.length = 0;
      await stage.step();
      expect(stage.log.warnings).toEqual([]);
      stage.world.despawn(wall);
    }
  });

  test("a pass at the start computes a render target that a material shows", async () => {
    const pass = rampPass(stage);
    stage.world.resource(CustomPasses).add(pass);
    stage.spawnWall({ unlit: true, baseColorTexture: pass.target });
    const picture = await stage.picture();
    expect([8, 24, 56].map((x) => pixelAt(picture, x, 32))).toEqual([0, 0.25, 0.75].map((red) => shows([red, 0.2, 0])));
    stage.world.resource(CustomPasses).remove(pass);
  });

  test("effects run in order, on the scene before it is clipped and on the picture after, until they are removed", async () => {
    const passes = stage.world.resource(CustomPasses);
    stage.world.set(stage.camera, Camera, { viewport: [0.5, 0, 0.5, 1] });
    stage.spawnSquare({}, { tint: [8, 1, 0, 1] });
    const uniforms = { amount: 0.5 };
    const effects = [
      postEffect({ shader: "scale.frag", uniforms }),
      postEffect({ shader: "lift.frag", uniforms: { amount: 0.125 } }),
      postEffect({ shader: "scale.frag", at: "hdr", uniforms: { amount: 0.25 } }),
    ];
    for (const pass of effects) passes.add(pass);
    const picture = await stage.picture();
    expect([48, 60, 8].map((x) => pixelAt(picture, x, 32))).toEqual([
      shows([0.625, 0.25, 0.125]),
      shows(0.125),
      shows(0),
    ]);
    uniforms.amount = 0.25;
    passes.remove(effects[1]);
    expect(pixelAt(await stage.picture(), 48, 32)).toEqual(shows([0.25, 0.0625, 0]));
    for (const pass of effects) passes.remove(pass);
    expect(pixelAt(await stage.picture(), 48, 32)).toEqual(shows([1, 1, 0]));
  });

  test("a pass with the name of another takes its turn", async () => {
    const passes = stage.world.resource(CustomPasses);
    stage.spawnWall({ unlit: true });
    const scale = (amount) => postEffect({ shader: "scale.frag", uniforms: { amount } });
    const effects = [scale(0.5), postEffect({ shader: "lift.frag", uniforms: { amount: 0.125 } })];
    for (const pass of effects) passes.add(pass);
    await stage.step();
    const objects = stage.gpu().countObjects();
    effects.push(scale(0.25));
    passes.add(effects[2]);
    passes.remove(effects[0]);
    expect(pixelAt(await stage.picture(), 32, 32)).toEqual(shows(0.25 + 0.125));
    expect(stage.gpu().countObjects()).toBe(objects);
    for (const pass of effects) passes.remove(pass);
  });
});

test("a pass that draws nothing is named", async () => {
  using stage = await startStage();
  stage.world.resource(CustomPasses).add({ name: "idle", at: "display", setup: () => () => {} });
  await expect(stage.step()).rejects.toThrow('Pass "idle" did not call draw');
});

test.each([
  ["broken.glsl", /shaders\/broken\.glsl:2: .*nonsense/],
  ["empty.glsl", /empty\.glsl: it must define `void surface\(inout Surface s\)`/],
  ["absent.glsl", /^A material's shader is absent\.glsl: .*cannot find/i],
])("the material shader %s is refused with its reason", async (shader, message) => {
  using stage = await startStage({ root });
  stage.spawnWall({ shader });
  await expect(stage.step()).rejects.toThrow(message);
});

test("every feature at once looks the same on the most awkward GPU, and after that is reset", async () => {
  async function stageEverything(intercept) {
    const quality = { samples: 4, skySize: 16, shadowSize: 256, specializeLights: false };
    const stage = await startStage({ root, flags: ["--quality", "low"], render: { quality, vulkan: { intercept } } });
    const { world, assets } = stage;
    const sky = assets.addSky(proceduralSky({ width: 64 }));
    Object.assign(stage.environment, { sky, skyIntensity: 0.2, bloom: 0.3, fog: { density: 0.02 }, tonemap: "agx" });
    world.set(stage.camera, Transform, { position: [0, 0, 10] });
    world.spawn(DirectionalLight({ shadows: true }), Transform(lookAt([1, 1, 2])));
    for (let x = -3; x <= 3; x++) world.spawn(PointLight({ range: 2 }), Transform({ position: [x, -3, 1] }));
    const ramp = rampPass(stage);
    const mirror = assets.addRenderTarget({ width: 16, height: 16 });
    world.spawn(Camera({ target: mirror }), Transform(lookAt([0, 0, 5], [0, 1, 9])));
    const material = painted(stage, {
      baseColorTexture: ramp.target,
      emissiveTexture: mirror,
      emissive: [1, 1, 1],
      alphaMode: "mask",
    });
    stage.spawnWall(material, { scale: [7, 7, 1] });
    stage.spawnWall(material, { position: [3, 2, 2], scale: [-2, 2, 1] });
    const effects = ["hdr", "display"].map((at) => postEffect({ shader: "scale.frag", at, uniforms: { amount: 0.9 } }));
    for (const pass of [ramp, ...effects]) world.resource(CustomPasses).add(pass);
    return stage;
  }
  using plain = await stageEverything(undefined);
  const expected = await plain.picture();
  expect(new Set(expected.pixels).size).toBeGreaterThan(100);

  const loss = deviceLoss();
  using awkward = await stageEverything(stack(loss, discreteGpu(), portabilityDriver(), vulkan12()));
  expect(largestDifference(await awkward.picture(), expected)).toBeLessThanOrEqual(1);
  loss.lose("submit");
  await awkward.step();
  expect(largestDifference(await awkward.picture(), expected)).toBeLessThanOrEqual(1);
  expect(loss.losses).toBe(1);
});
