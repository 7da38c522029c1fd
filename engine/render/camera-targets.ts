import type { Gpu, TargetFormats, Texture } from "../gpu/index.ts";

export const HDR_FORMAT = "rgba16float";

export function sceneFormats(samples: number): Required<TargetFormats> {
  return { color: [HDR_FORMAT], depth: "depth", samples };
}

/** What cameras of one size light the scene into, in linear HDR. They draw one after another, so they can share. */
export class CameraTargets implements Disposable {
  /** Drawn into and then resolved, when there is MSAA. */
  readonly multisampled: Texture | undefined;
  readonly depth: Texture;
  /** The lit scene. */
  readonly scene: Texture;
  readonly #colors = new Map<string, Texture>();
  readonly #owned: DisposableStack;

  constructor(
    private readonly gpu: Gpu,
    readonly width: number,
    readonly height: number,
    samples: number,
  ) {
    const drawnOnly = { width, height, samples, usage: ["target"] } as const;
    using cleanup = new DisposableStack();
    this.multisampled =
      samples > 1
        ? cleanup.use(gpu.createTexture({ name: "scene samples", format: HDR_FORMAT, ...drawnOnly }))
        : undefined;
    this.depth = cleanup.use(gpu.createTexture({ name: "scene depth", format: "depth", ...drawnOnly }));
    // The scene pass fills all of it before anything reads it.
    this.scene = cleanup.use(gpu.createTexture({ name: "scene", width, height, format: HDR_FORMAT, zeroed: false }));
    this.#owned = cleanup.move();
  }

  /** Another colour texture, made when first asked for, at this size halved `halvings` times. */
  color(name: string, halvings: number = 0): Texture {
    return this.#colors.get(name) ?? this.#colors.getOrInsert(name, this.#createColor(name, halvings));
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }

  #createColor(name: string, halvings: number): Texture {
    const [width, height] = [this.width, this.height].map((side) => Math.max(side >> halvings, 1));
    return this.#owned.use(this.gpu.createTexture({ name, width, height, format: HDR_FORMAT }));
  }
}
