#pragma once
// Reads a material into a Surface, lets `surface` change it, and lights it.

#include "lighting.glsl"
#include "material.glsl"
#include "matrices.glsl"

// For custom materials: `UNIFORMS { float speed; };` and `TEXTURE(0) noise;`, numbered from 0 to 3.
// A texture holds sRGB colours, unless its name ends in `Data`.
#define UNIFORMS layout(set = 2, binding = 0) uniform Uniforms
#define TEXTURE(number) layout(set = 2, binding = 1 + number) uniform sampler2D

layout(location = 0) in vec3 worldPosition;
layout(location = 1) in vec3 worldNormal;
layout(location = 2) in vec4 worldTangent;
layout(location = 3) in vec4 meshUvs;
layout(location = 4) in vec4 meshColor;
layout(location = 5) flat in vec4 instanceTint;

// The largest half float. Past it a highlight would become infinite, and then not a number.
const float BRIGHTEST = 65504.0;

void surface(inout Surface s);

// Columns: along u, against v, and out of the front face.
mat3 tangentFrame(vec3 n, vec2 uv) {
  vec4 tangent = worldTangent;
  if (!HAS_TANGENT) {
    vec3 dx = dFdx(worldPosition), dy = dFdy(worldPosition);
    vec2 uvx = dFdx(uv), uvy = dFdy(uv);
    float flip = uvx.x * uvy.y < uvy.x * uvx.y ? -1.0 : 1.0;
    vec3 alongU = (dx * uvy.y - dy * uvx.y) * flip;
    vec3 alongV = (dy * uvx.x - dx * uvy.x) * flip;
    tangent = vec4(alongU, dot(cross(n, alongU), alongV) > 0.0 ? -1.0 : 1.0);
  }
  vec3 t = unitOr(tangent.xyz - n * dot(n, tangent.xyz), vec3(0.0));
  return mat3(t, cross(n, t) * (tangent.w < 0.0 ? -1.0 : 1.0), n);
}

vec3 bend(vec3 n, int slot, vec4 texel, float scale) {
  return unitOr(tangentFrame(n, uvFor(slot, meshUvs)) * ((2.0 * texel.xyz - 1.0) * vec3(scale, scale, 1.0)), n);
}

Surface readMaterial(vec3 n, float facing) {
  vec4 base = material.baseColor * instanceTint * (HAS_COLOR ? meshColor : vec4(1.0)) * MAP(baseColorTexture, meshUvs);
  vec4 metallicRoughness = MAP(metallicRoughnessTexture, meshUvs);
  Surface s;
  s.position = worldPosition;
  s.normal = facing * (HAS_MAP(normalTexture) ? bend(n, SLOT_normalTexture, MAP(normalTexture, meshUvs), material.normalScale) : n);
  s.toEye = mix(normalize(view.eye - worldPosition), -view.forward, bvec3(view.orthographic));
  s.uv = meshUvs.xy;
  s.baseColor = base.rgb;
  s.alpha = base.a;
  s.metallic = material.metallic * metallicRoughness.b;
  s.roughness = material.roughness * metallicRoughness.g;
  s.emissive = material.emissive * instanceTint.rgb * MAP(emissiveTexture, meshUvs).rgb;
  s.occlusion = HAS_MAP(occlusionTexture) ? mix(1.0, MAP(occlusionTexture, meshUvs).r, material.occlusionStrength) : 1.0;
  s.dielectricReflectance = min(material.dielectricReflectance * MAP(specularColorTexture, meshUvs).rgb, 1.0);
  s.specular = material.specular * MAP(specularTexture, meshUvs).a;
  s.clearcoat = material.clearcoat * MAP(clearcoatTexture, meshUvs).r;
  s.clearcoatRoughness = material.clearcoatRoughness * MAP(clearcoatRoughnessTexture, meshUvs).g;
  s.clearcoatNormal = facing * (HAS_MAP(clearcoatNormalTexture)
    ? bend(n, SLOT_clearcoatNormalTexture, MAP(clearcoatNormalTexture, meshUvs), material.clearcoatNormalScale)
    : n);
  return s;
}

#ifndef DEPTH_ONLY
layout(location = 0) out vec4 outColor;

void paint(Surface s, vec3 geometricNormal) {
  vec3 color = UNLIT ? s.baseColor : shade(s, geometricNormal);
  // Bloom would spread one pixel that is not a number over the whole picture.
  vec4 covered = fogged(mix(clamp(color, 0.0, BRIGHTEST), vec3(0.0), isnan(color)), s.position, s.toEye);
  if (ALPHA_MODE == ALPHA_BLEND) covered *= clamp(s.alpha, 0.0, 1.0);
  // Fog dims added light, and adds none of its own.
  if (ALPHA_MODE == ALPHA_ADDITIVE) covered = vec4(covered.rgb - fogged(vec3(0.0), s.position, s.toEye).rgb, 0.0) * max(s.alpha, 0.0);
  outColor = covered;
}
#endif

void main() {
  // Points and lines may have no normal.
  vec3 n = unitOr(worldNormal, -view.forward);
  if (FACETED) n = unitOr(cross(dFdy(worldPosition), dFdx(worldPosition)) * (gl_FrontFacing ? 1.0 : -1.0), n);
  float facing = DOUBLE_SIDED && !gl_FrontFacing ? -1.0 : 1.0;
  Surface s = readMaterial(n, facing);
  surface(s);
#ifdef CUSTOM
  s.normal = unitOr(s.normal, facing * n);
  s.metallic = clamp(s.metallic, 0.0, 1.0);
  s.roughness = clamp(s.roughness, 0.0, 1.0);
#endif
#ifndef DEPTH_ONLY
  paint(s, facing * n);
#endif
  // Last, because texture look-ups need their neighbours to be running.
  if (ALPHA_MODE == ALPHA_MASK && s.alpha < material.alphaCutoff) discard;
}
