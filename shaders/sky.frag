#version 450
// The skybox. It is drawn at the far plane, so only where nothing else is.

#include "include/equirectangular.glsl"
#include "include/lights.glsl"

layout(binding = 3) uniform sampler2D panorama;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 outColor;

void main() {
  // An orthographic camera looks in one direction only, which would make the sky one colour.
  vec2 spread = mix(view.halfSize, 0.5 * view.halfSize / view.halfSize.y, bvec2(view.orthographic));
  vec2 offset = (2.0 * uv - 1.0) * spread;
  vec3 direction = normalize(view.forward + offset.x * view.right - offset.y * view.up);
  vec3 light = textureLod(panorama, panoramaUv(unturn(direction, lights.skyTurn)), 0.0).rgb;
  outColor = vec4(min(light * lights.skyIntensity, 65504.0), 1.0);
}
