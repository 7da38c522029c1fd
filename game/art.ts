import { Assets, defineResource, defineSystem, type Model, type ModelPart, shapes, type TextureHandle } from "bunsen";

const MODELS = ["arena", "beacon", "flame", "hero", "shot", "crawler", "stalker", "brute", "font"] as const;

export type ModelName = (typeof MODELS)[number];

/** All that the game draws with. `bun run make-assets` makes the files. */
export interface Art {
  models: Record<ModelName, Model>;
  ground: TextureHandle;
  /** A white cube that ignores the light, for tinting into sparks and pips. */
  glowingCube: ModelPart;
}

export const Art = defineResource<Art>("Art");

export const loadArt = defineSystem("loadArt", "startup", async ({ world }) => {
  const assets = world.resource(Assets);
  const models = await Promise.all(MODELS.map(async (name) => [name, await assets.loadModel(`${name}.glb`)]));
  world.provide(Art, {
    models: Object.fromEntries(models),
    ground: await assets.loadTexture("ground.png", { wrapU: "clamp", wrapV: "clamp" }),
    glowingCube: { mesh: assets.addMesh(shapes.box()), material: assets.addMaterial({ unlit: true }) },
  });
});
