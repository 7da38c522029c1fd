#version 450
// Only depth is drawn. This cuts the holes of masked materials out of it.

#include "include/material.glsl"

layout(location = 0) in vec4 meshUvs;
layout(location = 1) in float alpha;

void main() {
  if (ALPHA_MODE == ALPHA_MASK && alpha * material.baseColor.a * MAP(baseColorTexture, meshUvs).a < material.alphaCutoff) discard;
}
