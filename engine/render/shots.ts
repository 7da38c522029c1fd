import { Assets } from "../assets/assets.ts";
import type { TextureHandle } from "../assets/handles.ts";
import { BunsenError } from "../base/errors.ts";
import { Watch } from "../base/watch.ts";
import type { Entity } from "../ecs/entity.ts";
import type { Gpu, Rectangle, Texture } from "../gpu/index.ts";
import { viewportOf } from "../scene/camera.ts";
import { Camera } from "../scene/components.ts";
import { PixelCamera } from "../scene/sprites/sprite-components.ts";
import { CameraTargets } from "./camera-targets.ts";
import type { PassFrame } from "./custom-passes.ts";
import { type QualityPreset, sceneSize } from "./quality.ts";

/** Where one camera's picture goes. */
interface Destination {
  camera: Entity | undefined;
  texture: Texture;
  area: Rectangle;
  /** Another camera has drawn there already in this frame. */
  keep: boolean;
  onScreen: boolean;
  /** It is drawn at full size, with no exposure or tone mapping. */
  pixelExact: boolean;
}

/** A destination, and what its scene is lit into. */
export interface Shot extends Destination {
  targets: CameraTargets;
}

/** The shots of a frame. They are worked out again only when a camera's settings or the size of a picture change. */
export class Shots implements Disposable {
  #shots: Shot[] | undefined;
  readonly #watch = new Watch();
  readonly #targetsBySize = new Map<string, CameraTargets>();

  constructor(
    private readonly gpu: Gpu,
    private readonly preset: QualityPreset,
  ) {}

  list(frame: PassFrame, screen: Texture): readonly Shot[] {
    if (this.#changed(frame, screen)) this.#shots = undefined;
    this.#shots ??= this.#plan(frame, screen);
    for (const shot of this.#shots) if (shot.onScreen) shot.texture = screen;
    return this.#shots;
  }

  /** Those of a camera that fills the screen. They are dropped if the next frame has no use for them. */
  fullScreenTargets(): CameraTargets {
    return this.#targetsFor(sceneSize(this.preset, this.gpu.size.width, this.gpu.size.height));
  }

  [Symbol.dispose](): void {
    for (const targets of this.#targetsBySize.values()) targets[Symbol.dispose]();
  }

  #changed({ world }: PassFrame, screen: Texture): boolean {
    const { active, order, target, viewport } = world.store(Camera);
    const watch = this.#watch.see(screen.width).see(screen.height).see(world.resource(Assets).removals);
    for (const camera of world.having(Camera)) {
      if (!active[camera]) continue;
      watch.see(camera).see(order[camera]).see(target[camera]).see(world.has(camera, PixelCamera));
      for (let side = 0; side < 4; side++) watch.see(viewport[camera * 4 + side]);
    }
    return watch.changed();
  }

  #plan(frame: PassFrame, screen: Texture): Shot[] {
    const shots = listDestinations(frame, screen).map((destination) => {
      const { area, onScreen, pixelExact } = destination;
      const size = onScreen && !pixelExact ? sceneSize(this.preset, area.width, area.height) : area;
      return { ...destination, targets: this.#targetsFor(size) };
    });
    for (const [size, targets] of this.#targetsBySize)
      if (!shots.some((shot) => shot.targets === targets) && this.#targetsBySize.delete(size))
        targets[Symbol.dispose]();
    return shots;
  }

  #targetsFor({ width, height }: { width: number; height: number }): CameraTargets {
    const create = (): CameraTargets => new CameraTargets(this.gpu, width, height, this.preset.samples);
    return this.#targetsBySize.getOrInsertComputed(`${width}x${height}`, create);
  }
}

/** The active cameras in the order they draw. With none for the screen, it still gets a picture of the background. */
function listDestinations({ world, texture }: PassFrame, screen: Texture): Destination[] {
  const { active, order, target } = world.store(Camera);
  const cameras = world.having(Camera).filter((camera) => active[camera]);
  cameras.sort((a, b) => Math.sign(target[b]) - Math.sign(target[a]) || order[a] - order[b] || a - b);

  const destinations: Destination[] = [];
  for (const camera of cameras) {
    const handle = target[camera] as TextureHandle;
    if (handle && world.resource(Assets).texture(handle).image.pixels) {
      throw new BunsenError(
        `A camera cannot draw into texture ${handle}, which is an image. Use assets.addRenderTarget.`,
      );
    }
    const into = handle ? texture(handle) : screen;
    const area = viewportOf(world, camera, into);
    const keep = destinations.some((earlier) => earlier.texture === into);
    const pixelExact = world.has(camera, PixelCamera);
    if (area.width > 0 && area.height > 0)
      destinations.push({ camera, texture: into, area, keep, onScreen: !handle, pixelExact });
  }
  if (destinations.at(-1)?.onScreen) return destinations;
  const area = { x: 0, y: 0, width: screen.width, height: screen.height };
  return [
    ...destinations,
    { camera: undefined, texture: screen, area, keep: false, onScreen: true, pixelExact: false },
  ];
}
