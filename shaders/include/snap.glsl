#pragma once

#include "view.glsl"

// Where a point is in clip space. A pixel camera moves it by as much as puts `anchor` on a corner of a pixel.
vec4 snapped(vec3 point, vec3 anchor) {
  vec4 clip = view.viewProjection * vec4(point, 1.0);
  vec2 pixel = (0.5 * (view.viewProjection * vec4(anchor, 1.0)).xy + 0.5) * view.pixels;
  // Not an `if`: for a branch on this uniform, lavapipe 22 rebuilds the shader in every frame, and leaks it.
  clip.xy += mix(vec2(0.0), 2.0 * (floor(pixel + SNAP_BIAS) - pixel) / view.pixels, bvec2(view.pixelExact));
  return clip;
}
