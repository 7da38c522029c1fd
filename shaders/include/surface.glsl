#pragma once

// A point of a surface, about to be lit. Vectors are in world space, and colours are linear.
struct Surface {
  vec3 position;
  vec3 normal;
  vec3 toEye;
  vec2 uv;
  vec3 baseColor;
  float alpha;
  float metallic;
  float roughness;
  vec3 emissive;
  float occlusion;
  vec3 dielectricReflectance; // of a non-metal that is looked at head on
  float specular;
  float clearcoat;
  float clearcoatRoughness;
  vec3 clearcoatNormal;
};
