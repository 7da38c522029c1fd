import { defineResource } from "../ecs/resource.ts";
import type { SystemContext } from "../ecs/system.ts";
import type { Gpu, GpuBuffer, RenderPass } from "../gpu/index.ts";
import type { GpuScene } from "./gpu-scene.ts";
import type { Loading } from "./loading.ts";
import type { View } from "./view.ts";

/** What a part adds to the scene pass of each camera in one frame. */
export interface Drawing {
  reads: readonly GpuBuffer[];
  draw(pass: RenderPass, view: View): void;
}

/** Records the work that all cameras share. A screenshot calls it again, so it must move nothing on. */
export type PrepareDrawing = (context: SystemContext) => Drawing | undefined;

/** What a plugin draws into the lit scene, after the meshes. */
export interface ScenePart {
  /** Parts draw in rising order. */
  order: number;
  /** Until the game uses it, it is neither updated nor set up. */
  used(): boolean;
  /** Called exactly once a frame, with or without a device. */
  update(context: SystemContext): void;
  /** Called again if the device is lost. */
  setup(gpu: Gpu, owned: DisposableStack, scene: GpuScene, samples: number): Promise<PrepareDrawing>;
}

export const SceneParts = defineResource<ScenePart[]>("SceneParts", () => []);

/** The parts' objects on one device. */
export class ReadyParts {
  /** Those of the frame that was last prepared. */
  readonly drawings: Drawing[] = [];
  #inOrder: readonly ScenePart[] = [];
  /** Undefined while its setup runs. */
  readonly #ready = new Map<ScenePart, PrepareDrawing | undefined>();
  readonly #broken = new Set<ScenePart>();

  constructor(
    private readonly parts: readonly ScenePart[],
    private readonly loading: Loading,
    private readonly owned: DisposableStack,
    private readonly setUp: (part: ScenePart, owned: DisposableStack) => Promise<PrepareDrawing>,
  ) {}

  /** Sets up those that have come into use, or may have been mended. */
  load(): void {
    for (const part of this.parts) {
      const mended = this.#broken.has(part) && this.loading.faults.claimRetry(part);
      if (mended || (!this.#ready.has(part) && part.used())) this.#start(part);
    }
  }

  prepare(context: SystemContext): void {
    this.drawings.length = 0;
    for (const part of this.#inOrder) {
      const drawing = this.#ready.get(part)?.(context);
      if (drawing) this.drawings.push(drawing);
    }
  }

  #start(part: ScenePart): void {
    this.#ready.set(part, undefined);
    this.#broken.delete(part);
    this.#inOrder = this.parts.filter((each) => this.#ready.has(each)).sort((a, b) => a.order - b.order);
    this.loading.start({
      source: part,
      outcome: "Part of the scene is not drawn",
      work: this.#build(part),
      use: (built) => (built ? this.#ready.set(part, this.owned.use(built).prepare) : this.#broken.add(part)),
    });
  }

  async #build(part: ScenePart): Promise<Disposable & { prepare: PrepareDrawing }> {
    using cleanup = new DisposableStack();
    const prepare = await this.setUp(part, cleanup.use(new DisposableStack()));
    return Object.assign(cleanup.move(), { prepare });
  }
}
