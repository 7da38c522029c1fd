import type { ModelCamera, ModelLight } from "../model.ts";
import type { Entry, Gltf } from "./schema.ts";

const DEGREES = 180 / Math.PI;

/** The aspect ratio is dropped: the viewport has its own. A camera that can see nothing is not worth a refusal. */
export function readCamera({ cameras }: Gltf, index: number, warn: (message: string) => void): ModelCamera | undefined {
  const { type, perspective, orthographic } = cameras[index];
  if (type === "perspective" && perspective) {
    const { yfov, znear: near, zfar: far = Infinity } = perspective;
    if (yfov > 0 && yfov < Math.PI && near > 0 && far > near) return { fov: yfov * DEGREES, height: 0, near, far };
  } else if (type === "orthographic" && orthographic) {
    const { ymag, znear: near, zfar: far } = orthographic;
    // The field of view goes unused, but has to be a valid one.
    if (ymag !== 0 && far > near) return { fov: 60, height: 2 * Math.abs(ymag), near, far };
  }
  return void warn(`cameras[${index}] has no valid ${type} projection, and is skipped.`);
}

/** A light of KHR_lights_punctual, with its numbers brought into range. Some exporters write a range of 0 for none. */
export function readLight({ type, color, intensity, range = 0, spot }: Entry<"lights">): ModelLight {
  const clamp = (value: number, max = Infinity) => Math.min(Math.max(value, 0), max);
  const outerAngle = clamp(spot.outerConeAngle * DEGREES, 90);
  return {
    type,
    color: [clamp(color[0]), clamp(color[1]), clamp(color[2])],
    intensity: clamp(intensity),
    range: range > 0 ? range : Infinity,
    innerAngle: clamp(spot.innerConeAngle * DEGREES, outerAngle),
    outerAngle,
  };
}
