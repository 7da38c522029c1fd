#pragma once

const float PI = 3.14159265;

struct DirectionalLight {
  vec3 toLight;
  vec3 radiance;
};

struct PointLight {
  vec3 position;
  float range;
  vec3 radiance; // at one metre
};

layout(set = 0, binding = 1) uniform Lights {
  vec3 skyLight;
  uint directionalCount;
  vec3 groundLight;
  uint pointCount;
  DirectionalLight directional[MAX_DIRECTIONAL_LIGHTS];
  PointLight point[MAX_POINT_LIGHTS];
} lights;

struct Surface {
  vec3 position;
  vec3 normal;
  vec3 toEye;
  vec3 baseColor;
  float metallic;
  float roughness;
};

// Reflectance when looked at head on. Dielectrics reflect 4%.
vec3 reflectance(Surface surface) {
  return mix(vec3(0.04), surface.baseColor, surface.metallic);
}

float schlick(float cosine) {
  float x = 1.0 - cosine;
  return x * x * x * x * x;
}

// The metallic-roughness BRDF of glTF, times the cosine: Lambert under GGX, with Smith's visibility in its linear form.
vec3 reflected(Surface surface, vec3 l) {
  vec3 n = surface.normal;
  vec3 h = normalize(l + surface.toEye);
  float nl = max(dot(n, l), 0.0);
  float nv = max(dot(n, surface.toEye), 1e-4);
  float nh = max(dot(n, h), 0.0);
  float a = max(surface.roughness * surface.roughness, 2e-3);
  float d = nh * nh * (a * a - 1.0) + 1.0;
  float specular = a * a / (PI * d * d) * 0.5 / mix(2.0 * nl * nv, nl + nv, a);
  vec3 fresnel = mix(reflectance(surface), vec3(1.0), schlick(max(dot(l, h), 0.0)));
  return mix(surface.baseColor * (1.0 - surface.metallic) / PI, vec3(specular), fresnel) * nl;
}

vec3 ambientFrom(vec3 direction) {
  return mix(lights.groundLight, lights.skyLight, 0.5 + 0.5 * direction.y);
}

vec3 shade(Surface surface) {
  vec3 mirrored = mix(reflect(-surface.toEye, surface.normal), surface.normal, surface.roughness);
  vec3 diffuse = surface.baseColor * (1.0 - surface.metallic) * ambientFrom(surface.normal);
  vec3 color = mix(diffuse, ambientFrom(mirrored), reflectance(surface));

  for (uint i = 0; i < lights.directionalCount; i++) {
    color += lights.directional[i].radiance * reflected(surface, lights.directional[i].toLight);
  }
  for (uint i = 0; i < lights.pointCount; i++) {
    vec3 toLight = lights.point[i].position - surface.position;
    float distance2 = max(dot(toLight, toLight), 1e-4);
    float reach2 = distance2 / (lights.point[i].range * lights.point[i].range);
    float falloff = max(1.0 - reach2 * reach2, 0.0) / distance2; // the window of KHR_lights_punctual
    color += lights.point[i].radiance * falloff * reflected(surface, toLight * inversesqrt(distance2));
  }
  return color;
}
