#pragma once

#include "lights.glsl"

layout(set = 0, binding = 5) uniform sampler2DArrayShadow shadowMap;

// In texels: past the reach of the filter, so that a surface does not shadow itself.
const float NORMAL_OFFSET = 1.5;
// The last part of the shadowed distance, over which shadows fade away.
const float FADE = 0.15;

float compareDepth(vec4 at) {
  if (!SOFT_SHADOWS) return texture(shadowMap, at);
  // Four bilinear comparisons, half a texel apart, make a tent over three texels by three.
  vec4 nudge = vec4(0.5, -0.5, 0.0, 0.0) / textureSize(shadowMap, 0).x;
  return (texture(shadowMap, at + nudge.xxzz) + texture(shadowMap, at + nudge.xyzz)
    + texture(shadowMap, at + nudge.yxzz) + texture(shadowMap, at + nudge.yyzz)) / 4.0;
}

// From 0 in shadow to 1 in the sun.
float sunlight(vec3 position, vec3 normal) {
  float depth = viewDepth(position);
  // An index that is known in advance spares a software driver from fetching the matrix for each pixel.
  int cascade = ONE_CASCADE ? 0 : int(dot(step(lights.cascadeEnds.xyz, vec3(depth)), vec3(1.0)));
  vec3 toLight = lights.directional[0].toLight;
  vec3 lifted = position + (normal * NORMAL_OFFSET * length(cross(normal, toLight)) + toLight) * lights.cascadeTexels[cascade];
  vec3 clip = (lights.cascadeMatrices[cascade] * vec4(lifted, 1.0)).xyz;
  vec4 at = vec4(0.5 + vec2(0.5, -0.5) * clip.xy, cascade, clip.z);

  float lit = mix(1.0, compareDepth(at), clamp((lights.shadowDistance - depth) / (FADE * lights.shadowDistance), 0.0, 1.0));
  // Not an `if`: for a branch on this uniform, lavapipe 22 rebuilds the shader in every frame, and leaks a megabyte.
  return mix(lit, 1.0, lights.shadowDistance == 0.0);
}
