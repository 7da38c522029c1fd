import {
  Assets,
  defineResource,
  defineSystem,
  type MaterialHandle,
  type Model,
  type ModelPart,
  shapes,
  type TextureHandle,
} from "bunsen";

const MODELS = ["arena", "beacon", "flame", "hero"] as const;
/** Files that hold one mesh. What is spawned by the hundred is one entity with a part, and not a whole model. */
const PARTS = ["mite", "crawler", "stalker", "brute", "shot", "lantern", "crate", "pick-up"] as const;

export type PartName = (typeof PARTS)[number];

/** All that the game draws with. `bun run make-assets` makes the files. */
export interface Art {
  models: Record<(typeof MODELS)[number], Model>;
  parts: Record<PartName, ModelPart>;
  /** Only the large enemies cast shadows. */
  creature: { large: MaterialHandle; small: MaterialHandle };
  ground: TextureHandle;
  /** A white cube that ignores the light. */
  glowingCube: ModelPart;
  /** A ring of light with a radius of one metre. */
  ring: ModelPart;
}

export const Art = defineResource<Art>("Art");

export const loadArt = defineSystem("loadArt", "startup", async ({ world }) => {
  const assets = world.resource(Assets);
  const load = async <Value>(names: readonly string[], take: (model: Model) => Value) =>
    Object.fromEntries(
      await Promise.all(names.map(async (name) => [name, take(await assets.loadModel(`${name}.glb`))])),
    );
  // They are `unlit` because their shader does the lighting.
  const creature = (castShadow: boolean) =>
    assets.addMaterial({ shader: "game/creature.glsl", unlit: true, castShadow });
  const glow = assets.addMaterial({ unlit: true, castShadow: false });
  world.provide(Art, {
    models: await load(MODELS, (model) => model),
    parts: await load(PARTS, ({ nodes }) => nodes[0].parts[0]),
    creature: { large: creature(true), small: creature(false) },
    ground: await assets.loadTexture("ground.png", { wrapU: "clamp", wrapV: "clamp", mipmaps: false }),
    glowingCube: { mesh: assets.addMesh(shapes.box()), material: glow },
    ring: {
      mesh: assets.addMesh(shapes.torus({ radius: 1, tubeRadius: 0.035, segments: 40 })),
      material: assets.addMaterial({ unlit: true, alphaMode: "additive" }),
    },
  });
  const { shot, lantern } = world.resource(Art).parts;
  for (const { material } of [shot, lantern]) assets.setMaterial(material, { castShadow: false });
});
