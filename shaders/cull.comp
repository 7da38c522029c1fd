#version 450
// Tests each entity's bounds against the view, and adds those that pass to their batch's draw.

#include "include/deformations.glsl"
#include "include/draws.glsl"
#include "include/matrices.glsl"
#include "include/view.glsl"

layout(local_size_x = 128) in;

layout(constant_id = 0) const bool SKINS = true; // they are most of what a driver has to build

layout(binding = 1) readonly buffer WorldMatrices { mat3x4 worldMatrices[]; };
layout(binding = 2) readonly buffer BatchIds { uint batchIds[]; };
layout(binding = 3) readonly buffer BatchSpheres { vec4 batchSpheres[]; };
layout(binding = 4) readonly buffer BatchDraws { int batchDraws[]; }; // -1 for a batch that is not drawn from here
layout(binding = 7) readonly buffer JointSpheres { vec4 jointSpheres[]; }; // around the vertices that each joint moves

layout(push_constant) uniform Cull {
  uint entityCount;
  uint mirroredOffset;
  bool anySkins;
};

const uint ALL_PLANES = 63;

// One bit for each plane of the view that a transformed sphere reaches the inside of.
uint planesReached(mat3x4 world, vec4 sphere) {
  mat3 axes = linearPart(world);
  vec4 centre = vec4(transformPoint(world, sphere.xyz), 1.0);
  uint reached = 0;
  for (int i = 0; i < 6; i++) {
    // The sphere has become an ellipsoid. This is exactly how far it reaches towards the plane, even under shear.
    float reach = sphere.w * length(view.planes[i].xyz * axes);
    if (dot(view.planes[i], centre) >= -reach) reached |= 1u << i;
  }
  return reached;
}

// A skinned vertex lies between the places that its joints give it, so it is outside a plane if they all are.
uint planesReachedByJoints(Deformation skin) {
  uint reached = 0;
  for (uint joint = skin.firstJoint; joint < skin.firstJoint + skin.jointCount && reached != ALL_PLANES; joint++) {
    if (jointSpheres[joint].w >= 0.0) reached |= planesReached(jointMatrices[joint], jointSpheres[joint]);
  }
  return reached;
}

void main() {
  uint entity = gl_GlobalInvocationID.x;
  uint batch = entity < entityCount ? batchIds[entity] : 0;
  int draw = batchDraws[batch];
  if (draw < 0) return;

  mat3x4 world = worldMatrices[entity];
  uint reached = planesReached(world, batchSpheres[batch]);
  if (SKINS) {
    Deformation skin = deformations[anySkins ? deformationIds[entity] : 0];
    if (skin.jointCount > 0) reached = planesReachedByJoints(skin);
  }
  if (reached != ALL_PLANES) return;

  if (determinant(linearPart(world)) < 0.0) draw += int(mirroredOffset);
  visible[draws[draw].firstInstance + atomicAdd(draws[draw].instanceCount, 1)] = entity;
}
