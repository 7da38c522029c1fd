#version 450

#include "include/lighting.glsl"
#include "include/view.glsl"

// Fixed for each material, so that what it does not use costs nothing.
layout(constant_id = 0) const bool TEXTURED = false;
layout(constant_id = 1) const bool UNLIT = false;
layout(constant_id = 2) const bool MASKED = false;

layout(set = 1, binding = 0) uniform Material {
  vec4 baseColor;
  vec3 emissive;
  float metallic;
  mat3x2 uvTransform;
  float roughness;
  float alphaCutoff;
} material;
layout(set = 1, binding = 1) uniform sampler2D baseColorTexture;

layout(location = 0) in vec3 worldPosition;
layout(location = 1) in vec3 worldNormal;
layout(location = 2) in vec2 meshUv;
layout(location = 3) in vec4 meshColor;
layout(location = 4) flat in vec4 tint;

layout(location = 0) out vec4 outColor;

// The largest half float. Past it a highlight would become infinite, and then not a number.
const float BRIGHTEST = 65504.0;

void main() {
  vec4 base = material.baseColor * meshColor * tint;
  if (TEXTURED) base *= texture(baseColorTexture, material.uvTransform * vec3(meshUv, 1.0));
  if (MASKED && base.a < material.alphaCutoff) discard;

  vec3 color = base.rgb;
  if (!UNLIT) {
    vec3 normal = normalize(gl_FrontFacing ? worldNormal : -worldNormal);
    vec3 toEye = normalize(view.eye - worldPosition);
    color = shade(Surface(worldPosition, normal, toEye, base.rgb, material.metallic, material.roughness));
    color += material.emissive * tint.rgb;
  }
  outColor = vec4(min(color, BRIGHTEST), 1.0);
}
