#version 450
// Builds the world matrix of every sprite.

#include "include/transforms.glsl"

layout(local_size_x = 128) in;

layout(binding = 7) readonly buffer DrawOrder { uint drawOrder[]; };
layout(binding = 8) writeonly buffer WorldMatrices { mat3x4 worldMatrices[]; };

layout(push_constant) uniform Compose { uint count; float blend; };

void main() {
  if (gl_GlobalInvocationID.x >= count) return;
  uint entity = drawOrder[gl_GlobalInvocationID.x];
  worldMatrices[entity] = mat3x4(transpose(worldMatrix(entity, blend)));
}
