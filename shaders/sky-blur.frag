#version 450
// One face of one level of the sky, as a surface of some roughness reflects it head on.

#include "include/equirectangular.glsl"

layout(binding = 0) uniform sampler2D panorama;

layout(push_constant) uniform Blur {
  uint face;
  float level; // from 0 at the sharpest to 1 at the roughest
  float size;
  uint samples;
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 outColor;

const float PI = 3.14159265;

vec3 faceDirection(vec2 p) {
  return vec3[](vec3(1.0, -p.y, -p.x), vec3(-1.0, -p.y, p.x), vec3(p.x, 1.0, p.y), vec3(p.x, -1.0, -p.y), vec3(p.x, -p.y, 1.0), vec3(-p.x, -p.y, -1.0))[face];
}

// Each sample reads the level of the panorama whose texels cover its share of the sphere, so few samples give no noise.
vec3 sampleCovering(vec3 direction, float solidAngle) {
  vec2 texels = vec2(textureSize(panorama, 0));
  return textureLod(panorama, panoramaUv(direction), 0.5 * log2(solidAngle * texels.x * texels.y / (2.0 * PI * PI))).rgb;
}

void main() {
  vec3 n = normalize(faceDirection(2.0 * uv - 1.0));
  vec3 t = normalize(cross(abs(n.y) < 0.99 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0), n));
  mat3 frame = mat3(t, cross(n, t), n);
  float roughness = 1.0 - sqrt(1.0 - level);
  float a2 = roughness * roughness * roughness * roughness + 1e-8;
  float ownTexel = 4.0 * PI / (6.0 * size * size);

  vec4 sum = vec4(0.0);
  for (uint i = 0; i < samples; i++) {
    // Half vectors drawn from GGX, along a golden spiral.
    float share = (i + 0.5) / samples;
    float cos2 = (1.0 - share) / (1.0 + (a2 - 1.0) * share);
    float turn = 2.39996323 * i;
    vec3 h = vec3(sqrt(max(1.0 - cos2, 0.0)) * vec2(cos(turn), sin(turn)), sqrt(cos2));
    vec3 l = 2.0 * h.z * h - vec3(0.0, 0.0, 1.0);
    float d = cos2 * a2 + max(1.0 - cos2, 0.0);
    float density = a2 / (4.0 * PI * d * d);
    if (l.z > 0.0) sum += l.z * vec4(sampleCovering(frame * l, max(4.0 / (samples * density), ownTexel)), 1.0);
  }
  outColor = sum / sum.a;
}
