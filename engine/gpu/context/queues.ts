import { QueueFlags } from "../../vulkan/index.ts";
import type { QueueFamily } from "./adapter.ts";

/** The index of the family for each job. Jobs share the graphics family where the GPU has none apart for them. */
export interface QueueFamilies {
  graphics: number;
  compute: number;
  transfer: number;
  present: number | undefined;
}

/** Undefined when no family does both graphics and compute, which frames are recorded for. */
export function chooseQueueFamilies(families: readonly QueueFamily[]): QueueFamilies | undefined {
  const { GRAPHICS, COMPUTE, TRANSFER, VIDEO_DECODE_KHR, VIDEO_ENCODE_KHR, OPTICAL_FLOW_NV } = QueueFlags;
  const find = (wanted: number, unwanted: number, present: boolean = false): number | undefined => {
    const index = families.findIndex(
      ({ flags, canPresent }) => (flags & wanted) === wanted && (flags & unwanted) === 0 && (canPresent || !present),
    );
    return index < 0 ? undefined : index;
  };
  const graphics = find(GRAPHICS | COMPUTE, 0, true) ?? find(GRAPHICS | COMPUTE, 0);
  if (graphics === undefined) return undefined;
  const compute = find(COMPUTE, GRAPHICS) ?? graphics;
  return {
    graphics,
    compute,
    // Any compute queue can transfer, whether or not it says so.
    transfer: find(TRANSFER, GRAPHICS | COMPUTE | VIDEO_DECODE_KHR | VIDEO_ENCODE_KHR | OPTICAL_FLOW_NV) ?? compute,
    present: families[graphics].canPresent ? graphics : find(0, 0, true),
  };
}
