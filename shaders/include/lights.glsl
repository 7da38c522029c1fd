#pragma once

#include "view.glsl"

struct DirectionalLight {
  vec3 toLight;
  vec3 radiance;
};

layout(set = 0, binding = 1) uniform Lights {
  DirectionalLight directional[MAX_DIRECTIONAL_LIGHTS]; // the first casts the shadows
  int directionalCount;
  vec3 skyLight;
  vec3 groundLight;
  vec3 irradiance[9]; // of the sky, as spherical harmonics
  vec2 skyTurn;       // cosine and sine
  float skyIntensity;
  float roughestSkyLevel;
  vec4 fogColor; // with an alpha of 0, things fade into what is behind them
  float fogDensity;
  float fogStart;
  bool fogIsSky;
  mat4 cascadeMatrices[4];
  vec4 cascadeEnds;   // view depths
  vec4 cascadeTexels; // metres
  float shadowDistance; // 0 when no shadows were drawn
} lights;

// A point or spot light.
struct Lamp {
  vec3 position;
  float range;
  vec3 radiance; // at one metre
  float coneScale;
  vec3 direction;
  float coneOffset;
};

// Apart from the rest, because with 256 of them it nearly fills the 16 KiB that a block is sure to have.
layout(set = 0, binding = 2) uniform Lamps {
  uint count;
  float firstSliceEnd; // a view depth
  float slicesPerOctave;
  float furthestReach; // where the last slice ends
  Lamp all[MAX_LAMPS];
} lamps;

// The view is divided into tiles across and slices in depth. Each cluster has one bit for each lamp.
const uvec3 CLUSTERS = uvec3(CLUSTERS_X, CLUSTERS_Y, CLUSTERS_Z);
const uint CLUSTER_WORDS = MAX_LAMPS / 32;

uint clusterStart(uvec3 cluster) {
  return ((cluster.z * CLUSTERS.y + cluster.y) * CLUSTERS.x + cluster.x) * CLUSTER_WORDS;
}
