import { Assets } from "../assets/assets.ts";
import type { SystemContext } from "../ecs/system.ts";
import type { Gpu, Requirements, Texture } from "../gpu/index.ts";
import { DebugLines } from "../scene/debug-lines.ts";
import { Environment } from "../scene/environment.ts";
import { CameraTargets } from "./camera-targets.ts";
import { fitCascades } from "./cascades.ts";
import { CustomPasses, type PassFrame } from "./custom-passes.ts";
import { listDestinations } from "./destinations.ts";
import type { Faults } from "./faults.ts";
import { GpuScene, type SceneSources } from "./gpu-scene.ts";
import { lightBlock } from "./light-block.ts";
import { ANY_LIGHTS, gatherLamps, gatherSuns, type Lamp, lampsInView, raiseCounts, type Sun } from "./lights.ts";
import { Loading } from "./loading.ts";
import { MeshPipelines } from "./mesh-pipelines.ts";
import { createClusterPass } from "./passes/cluster-pass.ts";
import { createComposePass } from "./passes/compose-pass.ts";
import { createCullPass } from "./passes/cull-pass.ts";
import { createScenePass, type Sight } from "./passes/scene-pass.ts";
import { createShadowPass } from "./passes/shadow-pass.ts";
import { createSkyBlurPass, type SkyTextures } from "./passes/sky-blur-pass.ts";
import { createPostChain } from "./post-chain.ts";
import { type Preset, sceneSize } from "./quality.ts";
import { PassSkipped, ReadyPasses } from "./ready-passes.ts";
import { type Drawing, ReadyParts, SceneParts } from "./scene-parts.ts";
import { cameraView, type View } from "./view.ts";

/** Each draw's instances start partway into the shared list of visible entities. */
export const RENDERER_REQUIREMENTS: Requirements = { features: ["drawIndirectFirstInstance"] };

export interface Renderer {
  /** Starts on the shaders that the game has asked for since the last call. The promise is for those under way. */
  load(): Promise<unknown> | undefined;
  draw(screen: Texture, context: SystemContext): void;
}

/** What lights one frame, for all its cameras. */
interface LightSources {
  sky: SkyTextures;
  suns: Sun[];
  lamps: Lamp[];
}

/** Sets up everything on the GPU. It only reads the world, and all that it holds can be made again from that and the assets. */
export async function createRenderer(
  gpu: Gpu,
  owned: DisposableStack,
  sources: SceneSources,
  preset: Preset,
  faults: Faults,
): Promise<Renderer> {
  const { world } = sources;
  const loading = owned.use(new Loading(faults));
  const scene = new GpuScene(
    gpu,
    owned,
    sources,
    await MeshPipelines.create(gpu, owned, preset.samples, loading),
    preset.anisotropy,
  );
  const custom = owned.use(new ReadyPasses(gpu, world.resource(CustomPasses), loading));
  const parts = new ReadyParts(world.resource(SceneParts), loading, owned, (part, itsOwn) =>
    part.setup(gpu, itsOwn, scene, preset.samples),
  );
  const composePass = await createComposePass(gpu, owned);
  const cullPass = await createCullPass(gpu, owned);
  const shadowPass = createShadowPass(gpu, owned, preset, cullPass);
  const clusterPass = await createClusterPass(gpu, owned);
  const skyBlurPass = await createSkyBlurPass(gpu, owned, preset.skySize);
  const scenePass = await createScenePass(gpu, owned, preset.samples);
  const postChain = await createPostChain(gpu, owned, custom);
  const targetsBySize = new Map<string, CameraTargets>();
  owned.defer(() => dropTargets(() => true));
  let counts = preset.specializeLights ? { DIRECTIONAL_LIGHTS: 0, LAMPS: 0 } : ANY_LIGHTS;

  function dropTargets(unwanted: (size: string) => boolean): void {
    for (const [size, targets] of targetsBySize)
      if (unwanted(size) && targetsBySize.delete(size)) targets[Symbol.dispose]();
  }

  function look(view: View, blend: number, { sky, suns, lamps }: LightSources, drawings: Drawing[]): Sight {
    const environment = world.resource(Environment);
    const [sun] = suns;
    const shadowed = sun?.shadowDistance > Math.max(view.near, 0);
    const cascades = shadowed
      ? fitCascades(view, sun.toLight, sun.shadowDistance, preset.shadowCascades, preset.shadowSize)
      : [];
    const uniforms = { view, lights: lightBlock(environment, sky, suns, cascades), lamps: lampsInView(lamps, view) };
    const lighting = {
      shadowMap: shadowPass(scene, cascades, uniforms),
      Clusters: clusterPass(uniforms, counts),
      blurredSky: sky.blurred,
    };
    cullPass(scene, view);
    scene.transparent.sort(view, blend);
    return {
      scene,
      uniforms,
      lighting,
      panorama: sky.present && environment.showSky ? sky.panorama : undefined,
      view,
      drawings,
      lines: world.resource(DebugLines),
    };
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
    const suns = gatherSuns(context);
    const lamps = gatherLamps(context);
    if (preset.specializeLights) counts = raiseCounts(counts, suns.length, lamps.length);
    const SHADOWS = preset.shadowCascades > 0 && suns[0]?.shadowDistance > 0;
    scene.update({
      ...counts,
      SKY: sky.present,
      SHADOWS,
      SOFT_SHADOWS: SHADOWS && preset.softShadows,
      ONE_CASCADE: SHADOWS && preset.shadowCascades === 1,
      FOG: Boolean(environment.fog),
    });

    const frame: PassFrame = { ...context, texture: (handle, holds = "color") => scene.textures.get(handle, holds) };
    for (const { record } of custom.at("start")) record(frame);
    composePass(scene, blend);
    const drawings = parts.prepare(context);
    const sizesInUse = new Set<string>();
    for (const destination of listDestinations(frame, screen)) {
      const { camera, area, onScreen, pixelExact } = destination;
      const { width, height } = onScreen && !pixelExact ? sceneSize(preset, area.width, area.height) : area;
      const size = `${width}x${height}`;
      sizesInUse.add(size);
      const targets = targetsBySize.getOrInsertComputed(
        size,
        () => new CameraTargets(gpu, width, height, preset.samples),
      );
      const view = camera === undefined ? undefined : cameraView(context, camera, area, [width, height]);
      const sight = view && look(view, blend, { sky, suns, lamps }, drawings);
      postChain(frame, targets, scenePass(targets, sight), destination);
    }
    for (const { record } of custom.at("overlay")) record({ ...frame, target: screen });
    dropTargets((size) => !sizesInUse.has(size));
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
