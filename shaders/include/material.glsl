#pragma once
// The engine defines SLOT_baseColorTexture and its like, which number the maps.

#include "features.glsl"

layout(set = 1, binding = 0) uniform Material {
  vec4 baseColor;
  vec3 emissive;
  float metallic;
  vec3 dielectricReflectance; // from the index of refraction and the specular colour
  float roughness;
  float specular;
  float normalScale;
  float occlusionStrength;
  float alphaCutoff;
  float clearcoat;
  float clearcoatRoughness;
  float clearcoatNormalScale;
  mat3x2 uvTransforms[SLOTS];
} material;

layout(set = 1, binding = 1) uniform sampler2D baseColorTexture;
layout(set = 1, binding = 2) uniform sampler2D metallicRoughnessTexture;
layout(set = 1, binding = 3) uniform sampler2D normalTexture;
layout(set = 1, binding = 4) uniform sampler2D occlusionTexture;
layout(set = 1, binding = 5) uniform sampler2D emissiveTexture;
layout(set = 1, binding = 6) uniform sampler2D specularTexture;
layout(set = 1, binding = 7) uniform sampler2D specularColorTexture;
layout(set = 1, binding = 8) uniform sampler2D clearcoatTexture;
layout(set = 1, binding = 9) uniform sampler2D clearcoatRoughnessTexture;
layout(set = 1, binding = 10) uniform sampler2D clearcoatNormalTexture;

#define HAS_BIT(mask, slot) (((mask) >> (slot) & 1) != 0)

vec2 uvFor(int slot, vec4 uvs) {
  vec2 uv = HAS_BIT(MAPS_ON_UV1, slot) ? uvs.zw : uvs.xy;
  return HAS_BIT(MAPS_TRANSFORMED, slot) ? material.uvTransforms[slot] * vec3(uv, 1.0) : uv;
}

#define HAS_MAP(name) HAS_BIT(MAPS, SLOT_##name)

// A map's value, or all ones where the material has no such map.
#define MAP(name, uvs) (HAS_BIT(MAPS, SLOT_##name) ? texture(name, uvFor(SLOT_##name, uvs)) : vec4(1.0))
