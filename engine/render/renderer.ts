import { Assets } from "../assets/assets.ts";
import type { Quality } from "../base/settings.ts";
import type { SystemContext } from "../ecs/system.ts";
import type { World } from "../ecs/world.ts";
import type { Gpu, Requirements } from "../gpu/index.ts";
import { Camera } from "../scene/components.ts";
import { Environment } from "../scene/environment.ts";
import { SceneGraph } from "../scene/scene-graph.ts";
import type { Batches } from "./batches.ts";
import type { Painter } from "./canvas.ts";
import { DrawList } from "./draw-list.ts";
import { EntityBuffers } from "./entity-buffers.ts";
import { Geometry } from "./geometry.ts";
import { gatherLights } from "./lights.ts";
import { Materials } from "./materials.ts";
import { composePass, createComposePipeline } from "./passes/compose-pass.ts";
import { createCullPipeline, cullPass } from "./passes/cull-pass.ts";
import { createMeshPipeline, type MeshScene, meshPass } from "./passes/mesh-pass.ts";
import { createTonemapPipeline, tonemapPass } from "./passes/tonemap-pass.ts";
import { choosePreset } from "./quality.ts";
import { SceneTargets } from "./scene-targets.ts";
import { Textures } from "./textures.ts";
import { createView, updateView } from "./view.ts";

/** Each draw's instances start partway into the shared list of visible entities. */
export const RENDERER_REQUIREMENTS: Requirements = { features: ["drawIndirectFirstInstance"] };

/**
 * Sets up everything on the GPU, and returns what draws a frame. It only reads the world, and all that it holds can be
 * made again from the world and the assets.
 */
export async function createRenderer(
  gpu: Gpu,
  owned: DisposableStack,
  { world, batches, quality }: { world: World; batches: Batches; quality: Quality | undefined },
): Promise<Painter> {
  const assets = world.resource(Assets);
  const preset = choosePreset(gpu, quality);
  const compose = owned.use(await createComposePipeline(gpu));
  const cull = owned.use(await createCullPipeline(gpu));
  const mesh = owned.use(await createMeshPipeline(gpu, preset.samples));
  const tonemap = owned.use(await createTonemapPipeline(gpu));
  const entities = owned.use(new EntityBuffers(gpu, world.resource(SceneGraph), batches));
  const geometry = owned.use(new Geometry(gpu, assets));
  const list = owned.use(new DrawList(gpu, batches, geometry));
  const materials = new Materials(assets, owned.use(new Textures(gpu, assets, preset.anisotropy)), mesh);
  const view = createView();
  let targets: SceneTargets | undefined;
  owned.defer(() => targets?.[Symbol.dispose]());

  function prepareScene(context: SystemContext, aspect: number): MeshScene | undefined {
    materials.update(batches.anyMirrored);
    const camera = world.first(Camera);
    if (camera === undefined) return undefined;
    updateView(view, context, camera, aspect);
    entities.update();
    list.reset();
    composePass(gpu, compose, entities, context.time.blend);
    cullPass(gpu, cull, entities, list, view);
    return {
      entities,
      list,
      geometry,
      materials,
      uniforms: { view, lights: gatherLights(context, view, preset.pointLights) },
    };
  }

  return (target, context) => {
    const { width, height } = target;
    if (targets?.color.width !== width || targets.color.height !== height) {
      targets?.[Symbol.dispose]();
      targets = new SceneTargets(gpu, width, height, preset.samples);
    }
    meshPass(gpu, targets, prepareScene(context, width / height));
    tonemapPass(gpu, tonemap, targets.color, target, world.resource(Environment), context.time.elapsed);
  };
}
