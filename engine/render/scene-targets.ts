import type { Gpu, TargetFormats, Texture } from "../gpu/index.ts";

export function sceneFormats(samples: number): Required<TargetFormats> {
  return { color: ["rgba16float"], depth: "depth", samples };
}

/** What the scene is lit into, in linear HDR, at one size. */
export class SceneTargets implements Disposable {
  readonly color: Texture;
  /** Drawn into and then resolved into `color`, when there is MSAA. */
  readonly multisampled: Texture | undefined;
  readonly depth: Texture;
  readonly #owned: DisposableStack;

  constructor(gpu: Gpu, width: number, height: number, samples: number) {
    const { color, depth } = sceneFormats(samples);
    const drawnOnly = { width, height, samples, usage: ["target"] } as const;
    using cleanup = new DisposableStack();
    this.color = cleanup.use(gpu.createTexture({ name: "scene colour", width, height, format: color[0] }));
    this.multisampled =
      samples > 1
        ? cleanup.use(gpu.createTexture({ name: "scene samples", format: color[0], ...drawnOnly }))
        : undefined;
    this.depth = cleanup.use(gpu.createTexture({ name: "scene depth", format: depth, ...drawnOnly }));
    this.#owned = cleanup.move();
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }
}
