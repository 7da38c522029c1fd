#version 450
// Builds the world matrix of every entity that draws.

#include "include/transforms.glsl"

layout(local_size_x = 128) in;

layout(binding = 7) readonly buffer BatchIds { uint batchIds[]; };
layout(binding = 8) writeonly buffer WorldMatrices { mat3x4 worldMatrices[]; };

layout(push_constant) uniform Compose { uint entityCount; float blend; };

void main() {
  uint entity = gl_GlobalInvocationID.x;
  if (entity < entityCount && batchIds[entity] != 0) worldMatrices[entity] = mat3x4(transpose(worldMatrix(entity, blend)));
}
