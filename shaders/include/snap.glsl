#pragma once

#include "view.glsl"

// Where a point is in clip space. A pixel camera moves it by as much as puts `anchor` on a corner of a pixel.
vec4 snapped(vec3 point, vec3 anchor) {
  vec4 clip = view.viewProjection * vec4(point, 1.0);
  if (!view.pixelExact) return clip;
  vec2 pixel = (0.5 * (view.viewProjection * vec4(anchor, 1.0)).xy + 0.5) * view.pixels;
  clip.xy += 2.0 * (floor(pixel + SNAP_BIAS) - pixel) / view.pixels;
  return clip;
}
