import { Assets } from "../assets/assets.ts";
import type { SystemContext } from "../ecs/system.ts";
import type { Gpu, Requirements, Texture } from "../gpu/index.ts";
import { DebugLines } from "../scene/debug-lines.ts";
import { Environment } from "../scene/environment.ts";
import { CustomPasses, type PassFrame } from "./custom-passes.ts";
import type { Faults } from "./faults.ts";
import { GpuScene, type SceneSources } from "./gpu-scene.ts";
import { type Cascade, Cascades } from "./lighting/cascades.ts";
import { LampsInView } from "./lighting/lamps-in-view.ts";
import { LightBlock } from "./lighting/light-block.ts";
import { ANY_LIGHTS, Lights, raiseCounts } from "./lighting/lights.ts";
import { Loading } from "./loading.ts";
import { MeshPipelines, type SceneFeatures } from "./meshes/mesh-pipelines.ts";
import { createClusterPass } from "./passes/cluster-pass.ts";
import { createComposePass } from "./passes/compose-pass.ts";
import { createCullPass } from "./passes/cull-pass.ts";
import { createScenePass, type Sight } from "./passes/scene-pass.ts";
import { createShadowPass } from "./passes/shadow-pass.ts";
import { createSkyBlurPass, type SkyTextures } from "./passes/sky-blur-pass.ts";
import { createTonemapPass } from "./passes/tonemap-pass.ts";
import { createPostChain } from "./post-chain.ts";
import type { QualityPreset } from "./quality.ts";
import { PassSkipped, ReadyPasses } from "./ready-passes.ts";
import { rehearse } from "./rehearsal.ts";
import { ReadyParts, SceneParts } from "./scene-parts.ts";
import { Shots } from "./shots.ts";
import { CameraView } from "./view.ts";

/** Each draw's instances start partway into the shared list of visible entities. */
export const RENDERER_REQUIREMENTS: Requirements = { features: ["drawIndirectFirstInstance"] };

export interface Renderer {
  /** Starts on the shaders that the game has asked for since the last call. The promise is for those under way. */
  load(): Promise<unknown> | undefined;
  draw(screen: Texture, context: SystemContext): void;
}

const NO_CASCADES: readonly Cascade[] = [];

/** Sets up everything on the GPU. It only reads the world, and all that it holds can be made again from that and the assets. */
export async function createRenderer(
  gpu: Gpu,
  owned: DisposableStack,
  sources: SceneSources,
  preset: QualityPreset,
  faults: Faults,
): Promise<Renderer> {
  const { world } = sources;
  const loading = owned.use(new Loading(faults));
  const scene = new GpuScene(
    gpu,
    owned,
    sources,
    await MeshPipelines.create(gpu, owned, preset.samples, loading),
    preset,
  );
  const custom = owned.use(new ReadyPasses(gpu, world.resource(CustomPasses), loading));
  const parts = new ReadyParts(world.resource(SceneParts), loading, owned, (part, itsOwn) =>
    part.setup(gpu, itsOwn, scene, preset.samples),
  );

  // Every frame fills these same objects anew, so that it makes no garbage.
  const lights = new Lights();
  const lightBlock = new LightBlock();
  const lampsInView = new LampsInView();
  const cascades = new Cascades(preset.shadowCascades, preset.shadowSize);
  const cameraView = new CameraView();
  const { view } = cameraView;
  const uniforms = { view, lights: lightBlock.values, lamps: lampsInView.block };
  const sight: Sight = { view, uniforms, lighting: {}, drawings: parts.drawings, lines: world.resource(DebugLines) };
  const features: SceneFeatures = {
    ...(preset.specializeLights ? { DIRECTIONAL_LIGHTS: 0, LAMPS: 0 } : ANY_LIGHTS),
    SKY: false,
    SHADOWS: false,
    SOFT_SHADOWS: false,
    ONE_CASCADE: false,
    FOG: false,
  };
  const texture: PassFrame["texture"] = (handle, holds = "color") => scene.textures.get(handle, holds);
  let frames: { context: SystemContext; frame: PassFrame; overlay: PassFrame & { target: Texture } } | undefined;

  // Where pipelines are built for the lights of the moment, those for lamps and joints may wait for their use too.
  const lazy = preset.specializeLights;
  const shots = owned.use(new Shots(gpu, preset));
  const composePass = await createComposePass(gpu, owned, scene, lazy);
  const cullPass = await createCullPass(gpu, owned, scene, lazy);
  const scenePass = await createScenePass(gpu, owned, scene, preset.samples, sight);
  const tonemapPass = await createTonemapPass(gpu, owned);
  // The GPU can start on this while the rest is set up. Any sooner, its compiler would hold up that of compose and cull.
  if (gpu.adapter.type === "cpu") rehearse(gpu, world, shots.fullScreenTargets(), scenePass, tonemapPass);
  gpu.submit();
  const shadowPass = createShadowPass(gpu, owned, scene, preset, cullPass, uniforms);
  const clusterPass = await createClusterPass(gpu, owned, view, lampsInView.block, lazy);
  const skyBlurPass = await createSkyBlurPass(gpu, owned, preset.skySize);
  const postChain = await createPostChain(gpu, owned, custom, tonemapPass);

  function chooseFeatures(environment: Environment, sky: SkyTextures): SceneFeatures {
    if (preset.specializeLights) raiseCounts(features, lights);
    features.SKY = sky.present;
    features.SHADOWS = preset.shadowCascades > 0 && lights.suns[0]?.shadowDistance > 0;
    features.SOFT_SHADOWS = features.SHADOWS && preset.softShadows;
    features.ONE_CASCADE = features.SHADOWS && preset.shadowCascades === 1;
    features.FOG = Boolean(environment.fog);
    return features;
  }

  /** Records what the scene pass needs for `view`, and leaves it in `sight`. */
  function look(environment: Environment, sky: SkyTextures, blend: number): void {
    const sun = lights.suns[0];
    const shadowed = sun?.shadowDistance > Math.max(view.near, 0);
    const fitted = shadowed ? cascades.fit(view, sun.toLight, sun.shadowDistance) : NO_CASCADES;
    lightBlock.fill(environment, sky, lights.suns, fitted);
    lampsInView.choose(lights.lamps, view);
    const { lighting } = sight;
    lighting.shadowMap = shadowPass(fitted);
    lighting.Clusters = clusterPass(features);
    lighting.blurredSky = sky.blurred;
    lighting.panorama = sky.present && environment.showSky ? sky.panorama : undefined;
    cullPass(view);
    scene.transparent.sort(view, blend);
  }

  function draw(screen: Texture, context: SystemContext): void {
    loading.throwFailure();
    try {
      drawOnce(screen, context);
    } catch (error) {
      if (!(error instanceof PassSkipped)) throw error;
      draw(screen, context);
    }
  }

  function drawOnce(screen: Texture, context: SystemContext): void {
    const { blend } = context.time;
    const environment = world.resource(Environment);
    const sky = skyBlurPass(world.resource(Assets), environment.sky);
    lights.gather(context);
    scene.update(chooseFeatures(environment, sky));

    if (frames?.context !== context)
      frames = { context, frame: { ...context, texture }, overlay: { ...context, texture, target: screen } };
    const { frame, overlay } = frames;
    for (const { record } of custom.at("start")) record(frame);
    composePass(blend);
    parts.prepare(context);
    for (const shot of shots.list(frame, screen)) {
      const { camera, area, targets } = shot;
      if (camera !== undefined) {
        cameraView.follow(context, camera, area, targets);
        look(environment, sky, blend);
      }
      postChain(frame, shot, scenePass(targets, camera !== undefined));
    }
    overlay.target = screen;
    for (const { record } of custom.at("overlay")) record(overlay);
  }

  function load(): Promise<unknown> | undefined {
    scene.loadShaders();
    scene.pipelines.mend(world.resource(Assets));
    custom.update();
    parts.load();
    return loading.settled();
  }

  return { load, draw };
}
