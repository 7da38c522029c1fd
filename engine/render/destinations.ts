import { Assets } from "../assets/assets.ts";
import type { TextureHandle } from "../assets/handles.ts";
import { BunsenError } from "../base/errors.ts";
import type { Texture } from "../gpu/index.ts";
import { viewportOf } from "../scene/camera.ts";
import { Camera } from "../scene/components.ts";
import { PixelCamera } from "../scene/sprite-components.ts";
import type { PassFrame } from "./custom-passes.ts";
import type { Destination } from "./post-chain.ts";

/** The active cameras in the order they draw. With none for the screen, it still gets a picture of the background. */
export function listDestinations({ world, texture }: PassFrame, screen: Texture): Destination[] {
  const { active, order, target } = world.store(Camera);
  const cameras = world.query(Camera).filter((camera) => active[camera]);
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
