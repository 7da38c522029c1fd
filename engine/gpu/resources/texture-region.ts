import { BunsenError } from "../../base/errors.ts";
import * as vk from "../../vulkan/index.ts";
import { texelSize } from "./formats.ts";
import type { Texture } from "./texture.ts";

/** A part of one level and layer. By default all of the first. */
export interface TextureRegion {
  /** 0 is the largest. */
  level?: number;
  /** Counted from 0. */
  layer?: number;
  /** The left edge, in texels of that level. */
  x?: number;
  /** The top edge, in texels of that level. */
  y?: number;
  /** In texels of that level. */
  width?: number;
  /** In texels of that level. */
  height?: number;
}

/** A region as a copy to or from a buffer, and the bytes that it takes there. */
export interface RegionCopy {
  size: number;
  copy: vk.BufferImageCopy;
}

export function measureLevel(
  texture: Texture,
  { level = 0, layer = 0 }: TextureRegion,
): { width: number; height: number } {
  if (!(areCounts(level, layer) && level < texture.levels && layer < texture.layers)) {
    throw new BunsenError(
      `${texture} has ${texture.levels} levels and ${texture.layers} layers, so no level ${level} of layer ${layer}.`,
    );
  }
  return { width: Math.max(texture.width >> level, 1), height: Math.max(texture.height >> level, 1) };
}

export function locateRegion(texture: Texture, region: TextureRegion, layerCount: number): RegionCopy {
  const whole = measureLevel(texture, region);
  const { level, layer, x = 0, y = 0, width = whole.width - x, height = whole.height - y } = region;
  if (
    !(
      areCounts(x, y, width, height) &&
      width > 0 &&
      height > 0 &&
      x + width <= whole.width &&
      y + height <= whole.height
    )
  ) {
    throw new BunsenError(
      `${texture} is ${whole.width}x${whole.height}, which does not cover ${width}x${height} at ${x},${y}.`,
    );
  }
  const aspectMask = texture.isDepth ? vk.ImageAspectFlags.DEPTH : vk.ImageAspectFlags.COLOR;
  return {
    size: width * height * layerCount * texelSize(texture.format),
    copy: {
      imageSubresource: { aspectMask, mipLevel: level, baseArrayLayer: layer, layerCount },
      imageOffset: { x, y },
      imageExtent: { width, height },
    },
  };
}

function areCounts(...values: number[]): boolean {
  return values.every((value) => Number.isInteger(value) && value >= 0);
}
