import { expect, spyOn, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import {
  DebugLines,
  DirectionalLight,
  label,
  Particles,
  PointLight,
  proceduralSky,
  Sprite,
  Sprites,
  Ui,
  uiPlugin,
} from "bunsen";
import { ENGINE_VARIANTS, planShaders } from "../../../engine/cli/pack/shader-plan.ts";
import { compileShaders } from "../../../engine/cli/pack/shaders.ts";
import { RENDERER_VARIANTS, surfaceVariants } from "../../../engine/render/shader-variants.ts";
import { normalizeDefines } from "../../../engine/shader/defines.ts";
import { ENGINE_SHADERS, ShaderLibrary } from "../../../engine/shader/shader-library.ts";
import { SourceFiles } from "../../../engine/shader/source-files.ts";
import { startStage } from "../../render/stage.ts";
import { everyFrame } from "../../support/apps.ts";
import { folderWith } from "../../support/files.ts";

const SURFACE = "void surface(inout Surface s) { s.alpha = 1.0; }";
const FRAGMENT = "layout(location = 0) out vec4 color;\nvoid main() { color = vec4(LEVEL); }";

const distinct = (variants) =>
  [...new Set(variants.map(({ shader, defines = {} }) => JSON.stringify([shader, normalizeDefines(defines)])))].sort();

function gameWith(shaders) {
  const root = folderWith(Object.fromEntries(Object.entries(shaders).map(([name, text]) => [`shaders/${name}`, text])));
  return { root, isSample: false };
}

function planOf(shaders) {
  const game = gameWith(shaders);
  return planShaders(game, new SourceFiles([join(game.root, "shaders"), ENGINE_SHADERS])).slice(ENGINE_VARIANTS.length);
}

test("a scene with every feature asks for exactly the variants that pack knows", async () => {
  using compiles = spyOn(ShaderLibrary.prototype, "compile");
  const draw = everyFrame(({ world }) => {
    world.resource(DebugLines).line([0, 0, 0], [1, 1, 0]);
    world.resource(Ui).show(label("A"));
  });
  const { root } = gameWith({ "holes.glsl": SURFACE });
  using stage = await startStage({ root, flags: ["--quality=high"], plugins: [uiPlugin()], systems: [draw] });
  const { world, assets } = stage;
  Object.assign(stage.environment, { bloom: 1, sky: assets.addSky(proceduralSky()) });
  world.spawn(DirectionalLight({ shadows: true }));
  world.spawn(PointLight);
  stage.spawnWall({ shader: "holes.glsl", alphaMode: "mask" });
  world.spawn(Sprite({ frame: world.resource(Sprites).addFrame(stage.addTexels([255, 0, 0, 255])) }));
  const particles = world.resource(Particles);
  particles.burst(particles.addEffect({}), [0, 0, 0], { count: 1 });
  await stage.step();

  const asked = compiles.mock.calls.map(([shader, defines]) => ({ shader, defines }));
  expect(distinct(asked)).toEqual(distinct([...RENDERER_VARIANTS, ...surfaceVariants("holes.glsl")]));
});

test("each of the engine's stage files has a variant", () => {
  const files = readdirSync(ENGINE_SHADERS).filter((name) => /\.(vert|frag|comp|geom|tesc|tese)$/.test(name));
  expect([...new Set(RENDERER_VARIANTS.map(({ shader }) => shader))].sort()).toEqual(files.sort());
});

test("a game adds its stage files, its surfaces in both forms and what it declares, but no includes or overrides", () => {
  const declared = [{ shader: "blur.frag", defines: { LEVEL: 1 } }, { shader: { name: "a.vert", glsl: "" } }];
  const plan = planOf({
    "deep/plain.comp": "void main() {}",
    "lava.glsl": SURFACE,
    "noise.glsl": "// void surface(inout Surface s) {}\nfloat noise() { return 4.0; }",
    "tonemap.frag": FRAGMENT,
    "blur.frag": FRAGMENT,
    "variants.json": JSON.stringify(declared),
  });
  expect(distinct(plan)).toEqual(
    distinct([...declared, { shader: "deep/plain.comp" }, ...surfaceVariants("lava.glsl")]),
  );
});

test.each(["{", "{}", "[null]", '[{"shader":"a.frag","define":{}}]', '[{"shader":"a.frag","defines":{"a b":1}}]'])(
  "a variants.json that holds %s is refused by name",
  (text) => expect(() => planOf({ "variants.json": text })).toThrow(/^Cannot read .*variants\.json: /),
);

test("each broken shader is reported with its file and line, and a file that is only a part is not", async () => {
  const game = gameWith({
    "blur.frag": FRAGMENT,
    "lava.glsl": "\n\nvoid surface(inout Surface s) { s.nothing = 1.0; }",
    "part.glsl": "void surface(inout Surface s) { s.alpha = ALPHA; }",
    "whole.glsl": '#define ALPHA 1.0\n#include "part.glsl"',
  });
  const { message } = await compileShaders(game, folderWith()).catch((error) => error);
  expect(message).toMatch(/blur\.frag:2: .*LEVEL[\s\S]*variants\.json[\s\S]*lava\.glsl:3: /);
  expect(message).not.toMatch(/part|whole/);
});
