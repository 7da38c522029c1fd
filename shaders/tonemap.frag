#version 450
// Turns the lit scene into the displayed picture. Save this file while a game runs, and the change shows at once.

#include "include/tonemaps.glsl"

layout(constant_id = 0) const int TONEMAP = TONEMAP_NEUTRAL;

layout(binding = 0) uniform sampler2D scene; // linear light; alpha is how much of the pixel is covered

layout(push_constant) uniform Display {
  vec3 background;
  float exposure;
  float time; // seconds
} display;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 outColor; // linear: the target encodes it as sRGB

void main() {
  vec4 lit = texelFetch(scene, ivec2(gl_FragCoord.xy), 0);
  vec3 color = lit.rgb / max(lit.a, 1e-4) * display.exposure;

  if (TONEMAP == TONEMAP_NEUTRAL) color = tonemapNeutral(color);
  if (TONEMAP == TONEMAP_ACES) color = tonemapAces(color);
  if (TONEMAP == TONEMAP_AGX) color = tonemapAgx(color);

  color = mix(display.background, min(color, 1.0), lit.a);
  outColor = vec4(color, 1.0);
}
