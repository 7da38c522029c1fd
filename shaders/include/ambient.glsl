#pragma once
// Light from all around: from the sky, or without one from two colours.

#include "brdf.glsl"
#include "equirectangular.glsl"
#include "lights.glsl"

layout(set = 0, binding = 4) uniform samplerCube blurredSky; // each level is rougher than the one before

vec3 skyIrradiance(vec3 normal) {
  vec3 n = unturn(normal, lights.skyTurn);
  vec3 sum = lights.irradiance[0] + lights.irradiance[1] * n.y + lights.irradiance[2] * n.z + lights.irradiance[3] * n.x
    + lights.irradiance[4] * (n.x * n.y) + lights.irradiance[5] * (n.y * n.z) + lights.irradiance[6] * (3.0 * n.z * n.z - 1.0)
    + lights.irradiance[7] * (n.x * n.z) + lights.irradiance[8] * (n.x * n.x - n.y * n.y);
  return max(sum, 0.0) * lights.skyIntensity;
}

// What a white matte surface shows.
vec3 ambientDiffuse(vec3 normal) {
  return SKY ? skyIrradiance(normal) : mix(lights.groundLight, lights.skyLight, 0.5 + 0.5 * normal.y);
}

// More of the levels go to the smooth end, where they differ most. sky-blur.frag has the inverse.
vec3 skyRadiance(vec3 direction, float roughness) {
  if (!SKY) return vec3(0.0);
  float level = lights.roughestSkyLevel * roughness * (2.0 - roughness);
  return textureLod(blurredSky, unturn(direction, lights.skyTurn), level).rgb * lights.skyIntensity;
}

vec3 ambientSpecular(vec3 normal, vec3 toEye, float roughness) {
  // A rough lobe leans from the mirror direction towards the normal.
  vec3 direction = mix(reflect(-toEye, normal), normal, roughness * roughness);
  return SKY ? skyRadiance(direction, roughness) : ambientDiffuse(direction);
}

// The GGX lobe's integral is x * (reflectance head on) + y * (reflectance at grazing). The fit is Brian Karis's (2014).
vec2 lobeIntegral(float nv, float roughness) {
  vec4 r = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
  float edge = min(r.x * r.x, exp2(-9.28 * nv)) * r.x + r.y;
  return max(vec2(-1.04, 1.04) * edge + r.zw, 0.0);
}

// The light that bounces more than once among microfacets (Fdez-Agüera, 2019). Without it rough metals are too dark.
vec3 laterBounces(vec3 firstBounce, vec3 meanFresnel, vec2 lobe) {
  float missing = max(1.0 - lobe.x - lobe.y, 0.0);
  return missing * firstBounce * meanFresnel / (1.0 - meanFresnel * missing);
}

vec3 ambient(Surface s) {
  vec3 matte = ambientDiffuse(s.normal);
  vec3 glossy = ambientSpecular(s.normal, s.toEye, s.roughness);
  vec3 color;
  if (SKY) {
    vec2 lobe = lobeIntegral(max(dot(s.normal, s.toEye), 0.0), s.roughness);
    vec3 tinted = min(s.baseColor, 1.0);
    vec3 metal = tinted * lobe.x + lobe.y;
    vec3 dielectric = s.specular * (s.dielectricReflectance * lobe.x + lobe.y);
    vec3 onMetal = metal * glossy + laterBounces(metal, mix(tinted, vec3(1.0), 1.0 / 21.0), lobe) * matte;
    color = mix(dielectric * glossy + (1.0 - largest(dielectric)) * s.baseColor * matte, onMetal, s.metallic);
  } else {
    vec3 dielectric = s.specular * s.dielectricReflectance;
    color = mix(dielectric * glossy + (1.0 - largest(dielectric)) * s.baseColor * matte, s.baseColor * glossy, s.metallic);
  }
  if (CLEARCOAT) color = mix(color, ambientSpecular(s.clearcoatNormal, s.toEye, s.clearcoatRoughness), coatFresnel(s));
  return color * s.occlusion;
}
