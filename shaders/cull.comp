#version 450
// Tests each entity's bounding sphere against the view, and adds those that pass to their batch's draw.

#include "include/matrices.glsl"
#include "include/view.glsl"

layout(local_size_x = 128) in;

// VkDrawIndexedIndirectCommand
struct Draw {
  uint indexCount;
  uint instanceCount;
  uint firstIndex;
  int vertexOffset;
  uint firstInstance;
};

layout(binding = 1) readonly buffer WorldMatrices { mat3x4 worldMatrices[]; };
layout(binding = 2) readonly buffer BatchIds { uint batchIds[]; };
layout(binding = 3) readonly buffer BatchSpheres { vec4 batchSpheres[]; };
layout(binding = 4) readonly buffer BatchDraws { uint batchDraws[]; };
layout(binding = 5) buffer Draws { Draw draws[]; };
layout(binding = 6) writeonly buffer Visible { uint visible[]; };

layout(push_constant) uniform Cull {
  uint entityCount;
  uint mirroredOffset;
};

void main() {
  uint entity = gl_GlobalInvocationID.x;
  uint batch = entity < entityCount ? batchIds[entity] : 0;
  if (batch == 0) return;

  mat3x4 world = worldMatrices[entity];
  mat3 axes = linearPart(world);
  vec4 sphere = batchSpheres[batch];
  vec3 centre = transformPoint(world, sphere.xyz);
  for (int i = 0; i < 6; i++) {
    // The transformed sphere is an ellipsoid. This is exactly how far it reaches towards the plane, even under shear.
    float reach = sphere.w * length(view.planes[i].xyz * axes);
    if (dot(view.planes[i], vec4(centre, 1.0)) < -reach) return;
  }

  uint draw = batchDraws[batch] + (determinant(axes) < 0.0 ? mirroredOffset : 0);
  visible[draws[draw].firstInstance + atomicAdd(draws[draw].instanceCount, 1)] = entity;
}
