#version 450
// Turns the lit scene into the displayed picture. Save this file while a game runs, and the change shows at once.

#include "include/tonemaps.glsl"

layout(constant_id = 0) const int TONEMAP = TONEMAP_NEUTRAL;
layout(constant_id = 1) const bool BLOOM = false;
layout(constant_id = 2) const bool SCALED = false; // the scene has fewer or more pixels than the picture

layout(binding = 0) uniform sampler2D scene; // linear light; alpha is how much of the pixel is covered
layout(binding = 1) uniform sampler2D glow;

layout(push_constant) uniform Display {
  vec3 background;
  float exposure;
  float bloom;
  float time; // seconds
} display;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 outColor; // linear: the target encodes it as sRGB

void main() {
  vec4 lit = SCALED ? texture(scene, uv) : texelFetch(scene, ivec2(uv * textureSize(scene, 0)), 0);
  // Added light can overflow a half float. Some drivers then store a NaN, which fails the comparison too.
  vec3 color = max(mix(vec3(65504.0), lit.rgb, lessThan(lit.rgb, vec3(65504.0))), 0.0) * display.exposure;
  if (BLOOM) color += texture(glow, uv).rgb * display.bloom;

  if (TONEMAP == TONEMAP_NEUTRAL) color = tonemapNeutral(color);
  if (TONEMAP == TONEMAP_ACES) color = tonemapAces(color);
  if (TONEMAP == TONEMAP_AGX) color = tonemapAgx(color);

  color = min(color + display.background * (1.0 - lit.a), 1.0);
  outColor = vec4(color, 1.0);
}
