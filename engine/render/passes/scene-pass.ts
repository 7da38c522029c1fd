import type { Bindings, Gpu, GpuBuffer, Texture } from "../../gpu/index.ts";
import type { DebugLines } from "../../scene/debug-lines.ts";
import { type CameraTargets, sceneFormats } from "../camera-targets.ts";
import type { GpuScene } from "../gpu-scene.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import { LIGHT_DEFINES } from "../lights.ts";
import type { Drawing } from "../scene-parts.ts";
import type { View } from "../view.ts";
import { drawOpaque, drawTransparent } from "./draw-meshes.ts";

/** All that one camera sees. */
export interface Sight {
  scene: GpuScene;
  /** The `view`, `lights` and `lamps` blocks. */
  uniforms: Bindings;
  lighting: { shadowMap: Texture; blurredSky: Texture; Clusters: GpuBuffer };
  /** Absent when the sky is not shown. */
  panorama: Texture | undefined;
  view: View;
  drawings: readonly Drawing[];
  lines: DebugLines;
}

export type ScenePass = (targets: CameraTargets, sight: Sight | undefined) => Texture;

const FLOATS_PER_LINE_END = 6;

/** Lights the scene, and returns it. Alpha is left as coverage, so that the background can be put behind afterwards. */
export async function createScenePass(gpu: Gpu, owned: DisposableStack, samples: number): Promise<ScenePass> {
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

  return (targets, sight) => {
    const lit = targets.color("scene");
    const clear = [0, 0, 0, 0];
    const color = targets.multisampled
      ? { target: targets.multisampled, resolve: lit, clear, discard: true }
      : { target: lit, clear };
    const description = { name: "scene", color, depth: { target: targets.depth, clear: 0, discard: true } };
    if (!sight) {
      gpu.renderPass(description);
      return lit;
    }

    const { scene, uniforms, lighting, panorama, view, drawings } = sight;
    const ends = Float32Array.from(sight.lines.ofTick.concat(sight.lines.ofFrame));
    lineEnds.write(ends);
    const reads = [...scene.drawInputs, ...Object.values(lighting), ...drawings.flatMap((drawing) => drawing.reads)];
    gpu.renderPass({ ...description, reads }, (pass) => {
      drawOpaque(pass.bind(scene.bindings).bind(uniforms).bind(lighting), scene, false);
      if (panorama) pass.use(sky).bind({ panorama }).draw(3);
      drawTransparent(pass, scene);
      for (const drawing of drawings) drawing.draw(pass, view);
      if (ends.length > 0)
        pass
          .use(lines)
          .vertices(lineEnds.buffer)
          .draw(ends.length / FLOATS_PER_LINE_END);
    });
    return lit;
  };
}
