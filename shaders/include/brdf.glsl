#pragma once
// The metallic-roughness BRDF, as appendix B of the glTF specification and its material extensions have it.

#include "features.glsl"
#include "surface.glsl"

const float PI = 3.14159265;
const float COAT_REFLECTANCE = 0.04;

float largest(vec3 color) {
  return max(color.r, max(color.g, color.b));
}

float schlick(float cosine) {
  float x = clamp(1.0 - cosine, 0.0, 1.0);
  return x * x * x * x * x;
}

// GGX with Smith's height-correlated visibility, times the cosine.
float specularLobe(vec3 n, vec3 v, vec3 l, vec3 h, float roughness) {
  float nl = max(dot(n, l), 0.0);
  float nv = max(dot(n, v), 1e-4);
  float nh = max(dot(n, h), 0.0);
  // A perfect mirror would show a light that has no size in no pixel at all.
  float a = max(roughness * roughness, 2e-3);
  float a2 = a * a;
  float d = max(1.0 - nh * nh, 0.0) + nh * nh * a2;
  return nl * 0.5 * a2 / (PI * d * d * (nl * sqrt(mix(nv * nv, 1.0, a2)) + nv * sqrt(mix(nl * nl, 1.0, a2))));
}

// The share of light that the clear coat reflects, and so keeps from what is under it.
float coatFresnel(Surface s) {
  return CLEARCOAT ? s.clearcoat * mix(COAT_REFLECTANCE, 1.0, schlick(dot(s.clearcoatNormal, s.toEye))) : 0.0;
}

// What reaches the eye of a light of strength 1 in the direction l.
vec3 reflected(Surface s, vec3 l) {
  vec3 h = (l + s.toEye) * inversesqrt(max(dot(l + s.toEye, l + s.toEye), 1e-8));
  float grazing = schlick(dot(l, h));
  vec3 dielectric = s.specular * mix(s.dielectricReflectance, vec3(1.0), grazing);
  vec3 fresnel = mix(dielectric, mix(s.baseColor, vec3(1.0), grazing), s.metallic);
  float diffuse = (1.0 - s.metallic) * (1.0 - largest(dielectric)) * max(dot(s.normal, l), 0.0) / PI;
  vec3 color = diffuse * s.baseColor + fresnel * specularLobe(s.normal, s.toEye, l, h, s.roughness);
  if (CLEARCOAT) color = mix(color, vec3(specularLobe(s.clearcoatNormal, s.toEye, l, h, s.clearcoatRoughness)), coatFresnel(s));
  return color;
}
