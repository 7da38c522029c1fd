#version 450
// One step of the bloom's chain, down to half the size or back up. Each tap falls between texels, and so reads four,
// but for those of the first step: a bright texel averaged with dark ones might no longer be over white.

layout(constant_id = 0) const bool FIRST = false;

layout(binding = 0) uniform sampler2D source;
layout(push_constant) uniform Bloom { float exposure; float reach; };

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 outColor;

// A glint of one pixel must not flash as a blot.
const float BRIGHTEST = 32.0;

vec3 tap(vec2 texels) {
  vec3 light = texture(source, uv + texels * reach / vec2(textureSize(source, 0))).rgb;
  if (!FIRST) return light;
  light = mix(vec3(65504.0), light, lessThan(light, vec3(65504.0))) * exposure; // as in tonemap.frag
  float peak = max(light.r, max(light.g, light.b));
  return light * clamp(peak - 1.0, 0.0, BRIGHTEST) / max(peak, 1e-4);
}

void main() {
  outColor = vec4((tap(vec2(-1.0, -1.0)) + tap(vec2(1.0, -1.0)) + tap(vec2(-1.0, 1.0)) + tap(vec2(1.0, 1.0))) / 4.0, 0.0);
}
