import { BunsenError } from "../../base/errors.ts";
import * as vk from "../../vulkan/index.ts";
import { AccessState, USES } from "../commands/access.ts";
import type { Core } from "../core.ts";
import type { Texture } from "./texture.ts";

/** Blits each level from the one above. The blit filters in linear light, so sRGB textures keep their brightness. */
export function recordMipmaps(core: Core, texture: Texture): void {
  const { BLIT_SRC, BLIT_DST, SAMPLED_IMAGE_FILTER_LINEAR } = vk.FormatFeatureFlags;
  const features = core.context.physicalDevice.getFormatProperties(texture.vulkanFormat).optimalTilingFeatures;
  if (texture.isDepth || !(features & BLIT_SRC && features & BLIT_DST)) {
    throw new BunsenError(`This GPU cannot make mipmaps for ${texture}, which is ${texture.format}.`);
  }
  const filter = features & SAMPLED_IMAGE_FILTER_LINEAR ? vk.Filter.LINEAR : vk.Filter.NEAREST;
  const { barriers } = core;
  const { commands } = core.recorder();
  const { handle, image, layers, width, height } = texture;
  const subresource = (mipLevel: number): vk.ImageSubresourceLayers => ({
    aspectMask: vk.ImageAspectFlags.COLOR,
    mipLevel,
    layerCount: layers,
  });
  const corners = (level: number): vk.Offset3D[] => [
    {},
    { x: Math.max(width >> level, 1), y: Math.max(height >> level, 1), z: 1 },
  ];

  barriers.use(texture, USES.copyTarget).flush(commands);
  for (let level = 0; level < texture.levels; level++) {
    // The levels are tracked apart here, each turning from target to source once it is written.
    const state = new AccessState();
    state.advance(USES.copyTarget, USES.copyTarget.layout);
    const range = { ...image.range, baseMipLevel: level, levelCount: 1 };
    barriers.use({ state, image: { ...image, range } }, USES.copySource).flush(commands);
    if (level + 1 === texture.levels) break;
    const blit: vk.ImageBlit = {
      srcSubresource: subresource(level),
      srcOffsets: corners(level),
      dstSubresource: subresource(level + 1),
      dstOffsets: corners(level + 1),
    };
    commands.blitImage(handle, USES.copySource.layout, handle, USES.copyTarget.layout, [blit], filter);
  }
  texture.state.advance(USES.copySource, USES.copySource.layout);
}
