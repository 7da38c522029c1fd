#pragma once

#include "ambient.glsl"
#include "shadows.glsl"

layout(set = 0, binding = 3) readonly buffer Clusters { uint clusterBits[]; };

// The falloff and the cone are those of KHR_lights_punctual.
vec3 fromLamp(Surface s, uint index) {
  Lamp lamp = lamps.all[index];
  vec3 offset = lamp.position - s.position;
  float distance2 = max(dot(offset, offset), 1e-6);
  vec3 toLight = offset * inversesqrt(distance2);
  float reach2 = distance2 / max(lamp.range * lamp.range, 1e-12);
  float cone = clamp(-dot(lamp.direction, toLight) * lamp.coneScale + lamp.coneOffset, 0.0, 1.0);
  return lamp.radiance * (max(1.0 - reach2 * reach2, 0.0) / distance2 * cone * cone) * reflected(s, toLight);
}

vec3 fromClusteredLamps(Surface s) {
  float slice = 1.0 + log2(max(viewDepth(s.position) / lamps.firstSliceEnd, 1e-6)) * lamps.slicesPerOctave;
  uint start = clusterStart(uvec3(clamp(vec3(gl_FragCoord.xy / view.pixels * CLUSTERS.xy, slice), vec3(0.0), vec3(CLUSTERS - 1))));
  vec3 color = vec3(0.0);
  for (uint first = 0; first < lamps.count; first += 32) {
    for (uint bits = clusterBits[start + first / 32]; bits != 0; bits &= bits - 1) color += fromLamp(s, first + findLSB(bits));
  }
  return color;
}

vec3 fromLamps(Surface s) {
  int count = LAMPS < 0 ? int(lamps.count) : LAMPS;
  vec3 color = vec3(0.0);
  if (count > DIRECT_LAMPS) color = fromClusteredLamps(s);
  else for (int i = 0; i < count; i++) color += fromLamp(s, i);
  return color;
}

vec3 fromSun(Surface s, int index) {
  return lights.directional[index].radiance * reflected(s, lights.directional[index].toLight);
}

// `geometricNormal` is the surface's before any map has bent it.
vec3 shade(Surface s, vec3 geometricNormal) {
  vec3 color = ambient(s) + s.emissive * (1.0 - coatFresnel(s));
  // A fixed count may take in lights that are absent now. They have no radiance.
  int sunCount = DIRECTIONAL_LIGHTS < 0 ? lights.directionalCount : DIRECTIONAL_LIGHTS;
  float lit = SHADOWS ? sunlight(s.position, geometricNormal) : 1.0;
  // A software driver takes long to compile a loop, even one that runs once or never.
  if (DIRECTIONAL_LIGHTS == 1) color += lit * fromSun(s, 0);
  else for (int i = 0; i < sunCount; i++) color += (i == 0 ? lit : 1.0) * fromSun(s, i);
  if (LAMPS != 0) color += fromLamps(s);
  return color;
}

vec4 throughFog(vec3 color, vec3 position, vec3 toEye) {
  float travelled = viewDistance(position);
  float clear = exp(-lights.fogDensity * max(travelled - lights.fogStart, 0.0));
  // Haze has the colour of the horizon, never that of the ground below it.
  vec3 beyond = vec3(-toEye.x, max(-toEye.y, 0.1), -toEye.z);
  vec4 fog = SKY ? mix(lights.fogColor, vec4(skyRadiance(beyond, 0.15), 1.0), bvec4(lights.fogIsSky)) : lights.fogColor;
  return mix(fog, vec4(color, 1.0), clear);
}

// The light that is left, and the share of the pixel that it covers.
vec4 fogged(vec3 color, vec3 position, vec3 toEye) {
  return FOG ? throughFog(color, position, toEye) : vec4(color, 1.0);
}
