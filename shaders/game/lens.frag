#version 450
// The last touch to the picture, under the UI. Change a number and save while the game runs: it shows at once.

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) uniform Uniforms {
  float wound; // 1 when the hero is bitten, fading to 0
  float veil;  // 1 behind a menu
  float bands; // 1 behind words at the top and the bottom
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 outColor;

const vec3 CORNER_TINT = vec3(0.3, 0.27, 0.5); // try (2.0, 0.6, 0.2)
const vec3 WOUND_COLOR = vec3(0.55, 0.01, 0.03);
const vec3 VEIL_TINT = vec3(0.13, 0.13, 0.27);

void main() {
  vec2 fromCentre = uv - 0.5; // try adding 0.01 * sin(40.0 * uv.yx)
  float corner = 2.0 * dot(fromCentre, fromCentre);

  vec3 color = texture(source, 0.5 + fromCentre).rgb;
  color *= mix(vec3(1.0), CORNER_TINT, corner);
  color = mix(color, WOUND_COLOR, wound * corner * corner);
  float behindWords = bands * smoothstep(0.1, 0.3, abs(fromCentre.y));
  float behindHud = clamp(1.1 - 6.5 * uv.y, 0.0, 0.85);
  color *= mix(vec3(1.0), VEIL_TINT, max(veil, max(behindWords, behindHud)));
  outColor = vec4(color, 1.0);
}
