import { basename } from "node:path";
import { unionOf } from "../assets/bounds.ts";
import { loadedMaterial } from "../assets/model.ts";
import { modelBounds } from "../assets/model-bounds.ts";
import {
  type Animator,
  Assets,
  animatorOf,
  type Bounds,
  type Entity,
  type Input,
  type Model,
  spawnModel,
  Transform,
  type World,
} from "../index.ts";
import { spawnedModel } from "../scene/models.ts";

const FADE_SECONDS = 0.2;
const POSES_FRAMED = 8;

/** The model that the viewer shows, and which of its clips play. */
export class Exhibit {
  readonly #root: Entity;
  readonly #animator: Animator;
  #clips: number[];

  /** With a `time`, it holds that pose. */
  constructor(
    private readonly world: World,
    readonly model: Model,
    { clip, time }: { clip?: number; time?: number } = {},
  ) {
    this.#root = spawnModel(world, model);
    this.#animator = animatorOf(world, this.#root);
    this.#clips = clip === undefined ? defaultClips(model) : [clip];
    this.#animator.play(this.#clips, { time, loop: time === undefined });
    this.#animator.paused = time !== undefined;
  }

  get title(): string {
    const { path, animations } = this.model;
    if (this.#clips.length === 0) return basename(path);
    const [clip] = this.#clips;
    const playing = this.#clips.length > 1 ? "all animations" : `${clip}: ${animations[clip].name || "unnamed"}`;
    return `${basename(path)} - ${playing}${this.#animator.paused ? " (paused)" : ""}`;
  }

  /** Around the pose that is held, or around the whole of what plays. */
  bounds(): Bounds {
    const animator = this.#animator;
    if (this.#clips.length === 0) return this.model.bounds;
    if (animator.paused) return this.#posedBounds();
    const { time } = animator;
    const duration = this.#clips.reduce((longest, clip) => Math.max(longest, this.model.animations[clip].duration), 0);
    const boxes = Array.from({ length: POSES_FRAMED + 1 }, (_, pose) => {
      animator.time = (duration * pose) / POSES_FRAMED;
      return this.#posedBounds();
    });
    animator.time = time;
    return unionOf(boxes);
  }

  /** A digit chooses the clip with that index, the arrows step through them all, and Space pauses. */
  obey(input: Input): void {
    const count = this.model.animations.length;
    if (count === 0) return;
    for (let clip = 0; clip < Math.min(count, 10); clip++) if (input.wasPressed(`Digit${clip}`)) this.#play([clip]);
    const step = Number(input.wasPressed("ArrowRight")) - Number(input.wasPressed("ArrowLeft"));
    if (step !== 0) this.#play([(this.#clips[0] + step + count) % count]);
    if (!input.wasPressed("Space")) return;
    if (this.#animator.paused) this.#play(this.#clips);
    else this.#animator.paused = true;
  }

  /** Despawns the model and unloads it. */
  remove(): void {
    this.world.despawn(this.#root);
    this.world.flush();
    this.world.resource(Assets).unloadModel(this.model);
  }

  #play(clips: number[]): void {
    this.#clips = clips;
    this.#animator.play(clips, { fade: FADE_SECONDS });
  }

  #posedBounds(): Bounds {
    const { world, model } = this;
    const assets = world.resource(Assets);
    const material = loadedMaterial();
    const { nodes: entities, weights } = spawnedModel(world, this.#root);
    const nodes = model.nodes.map((node, index) => ({
      ...node,
      ...world.get(entities[index], Transform),
      weights: weights[index] && [...weights[index]],
      parts: node.parts.map(({ mesh }) => ({ mesh: assets.mesh(mesh), material })),
    }));
    return modelBounds({ ...model, nodes });
  }
}

/** Clips that share no node are parts of one scene, as Blender exports them. Otherwise they are alternatives. */
function defaultClips({ animations }: Model): number[] {
  const nodes = animations.flatMap(({ channels }) => [...new Set(channels.map(({ node }) => node))]);
  return new Set(nodes).size === nodes.length ? [...animations.keys()] : [0];
}
