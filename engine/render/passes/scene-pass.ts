import type { Bindings, Gpu, GpuBuffer, RenderPass, RenderPassDescription, Texture } from "../../gpu/index.ts";
import type { DebugLines } from "../../scene/debug-lines.ts";
import { type CameraTargets, sceneFormats } from "../camera-targets.ts";
import type { GpuScene } from "../gpu-scene.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import { LIGHT_DEFINES } from "../lighting/lights.ts";
import type { Drawing } from "../scene-parts.ts";
import type { View } from "../view.ts";
import { drawOpaque, drawTransparent } from "./draw-meshes.ts";

/** All that the camera which is drawing sees. */
export interface Sight {
  /** The `view`, `lights` and `lamps` blocks. */
  uniforms: Bindings;
  /** `shadowMap`, `blurredSky`, `Clusters`, and `panorama` while the sky is shown. */
  lighting: Record<string, Texture | GpuBuffer | undefined>;
  view: View;
  drawings: readonly Drawing[];
  lines: DebugLines;
}

export type ScenePass = (targets: CameraTargets, hasCamera: boolean) => Texture;

const FLOATS_PER_LINE_END = 6;

/** Lights the scene, and returns it. Alpha is left as coverage, so that the background can be put behind afterwards. */
export async function createScenePass(
  gpu: Gpu,
  owned: DisposableStack,
  scene: GpuScene,
  samples: number,
  sight: Sight,
): Promise<ScenePass> {
  const common = {
    targets: sceneFormats(samples),
    depth: { compare: "greaterOrEqual", write: false },
    lazy: true,
  } as const;
  const sky = owned.use(
    await gpu.createGraphicsPipeline({
      ...common,
      vertex: "fullscreen.vert",
      fragment: "sky.frag",
      defines: LIGHT_DEFINES,
    }),
  );
  const lines = owned.use(
    await gpu.createGraphicsPipeline({
      ...common,
      vertex: "lines.vert",
      fragment: "lines.frag",
      topology: "lines",
      vertexBuffers: [{ attributes: { position: "vec3", color: "vec3" } }],
    }),
  );
  const lineEnds = owned.use(new GrowingBuffer(gpu, "debug lines", ["vertex"]));

  const descriptions = new WeakMap<CameraTargets, RenderPassDescription>();
  const reads: (GpuBuffer | Texture)[] = [];
  let lineFloats = 0;

  function record(pass: RenderPass): void {
    drawOpaque(pass.bind(scene.bindings).bind(sight.uniforms).bind(sight.lighting), scene, false);
    if (sight.lighting.panorama) pass.use(sky).draw(3);
    drawTransparent(pass, scene);
    for (const drawing of sight.drawings) drawing.draw(pass, sight.view);
    if (lineFloats > 0)
      pass
        .use(lines)
        .vertices(lineEnds.buffer)
        .draw(lineFloats / FLOATS_PER_LINE_END);
  }

  function prepare(): void {
    const { ofTick, ofFrame } = sight.lines;
    lineFloats = ofTick.length + ofFrame.length;
    if (lineFloats > 0) lineEnds.write(Float32Array.from(ofTick.concat(ofFrame)));
    for (const resource of scene.drawInputs) reads.push(resource);
    for (const name in sight.lighting) if (sight.lighting[name]) reads.push(sight.lighting[name]);
    for (const drawing of sight.drawings) for (const resource of drawing.reads) reads.push(resource);
  }

  function describe(targets: CameraTargets): RenderPassDescription {
    const lit = targets.scene;
    const clear = [0, 0, 0, 0];
    const color = targets.multisampled
      ? { target: targets.multisampled, resolve: lit, clear, discard: true }
      : { target: lit, clear };
    return { name: "scene", color, depth: { target: targets.depth, clear: 0, discard: true }, reads };
  }

  return (targets, hasCamera) => {
    reads.length = 0;
    if (hasCamera) prepare();
    gpu.renderPass(descriptions.getOrInsertComputed(targets, describe), hasCamera ? record : undefined);
    return targets.scene;
  };
}
