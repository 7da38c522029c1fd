#version 450
// Builds the matrix of every joint of every skinned mesh: from the mesh as it was modelled, to the world.

#include "include/transforms.glsl"

layout(local_size_x = 64) in;

layout(binding = 7) readonly buffer JointEntities { uint jointEntities[]; };
layout(binding = 8) readonly buffer InverseBindMatrices { mat4 inverseBindMatrices[]; };
layout(binding = 9) writeonly buffer JointMatrices { mat3x4 jointMatrices[]; };

layout(push_constant) uniform Joints { uint jointCount; float blend; };

void main() {
  uint joint = gl_GlobalInvocationID.x;
  if (joint >= jointCount) return;
  jointMatrices[joint] = mat3x4(transpose(worldMatrix(jointEntities[joint], blend) * inverseBindMatrices[joint]));
}
