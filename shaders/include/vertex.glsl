#pragma once
// From a mesh's attributes to a vertex in the world: morphed, then skinned or placed.

#include "deformations.glsl"
#include "features.glsl"
#include "matrices.glsl"

layout(set = 0, binding = 6) readonly buffer WorldMatrices { mat3x4 worldMatrices[]; };
layout(set = 0, binding = 7) readonly buffer Tints { vec4 tints[]; };
layout(set = 0, binding = 8) readonly buffer MorphWeights { float morphWeights[]; };
layout(set = 0, binding = 9) readonly buffer MorphDeltas { float morphDeltas[]; };
layout(set = 0, binding = 13) readonly buffer Visible { uint visible[]; };

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec2 uv1;
layout(location = 4) in vec4 color;
layout(location = 5) in vec4 tangent;
layout(location = 6) in uvec4 joints;
layout(location = 7) in vec4 weights;
layout(location = 8) in uint instanceEntity;
layout(location = 9) in uint copy; // within a bundle

struct Vertex {
  uint entity;
  vec3 position;
  vec3 normal;
  vec4 tangent;
  vec4 uvs; // both sets
  vec4 color;
};

vec3 deltaAt(uint at) {
  return vec3(morphDeltas[at], morphDeltas[at + 1], morphDeltas[at + 2]);
}

void morph(inout Vertex vertex, Deformation shape) {
  for (uint target = 0; target < shape.targetCount; target++) {
    float weight = morphWeights[shape.firstWeight + target];
    if (weight == 0.0) continue;
    uint at = shape.firstDelta + target * shape.floatsPerTarget + gl_VertexIndex * shape.floatsPerVertex;
    vertex.position += weight * deltaAt(at);
    if (shape.floatsPerVertex > 3) vertex.normal += weight * deltaAt(at + 3);
    if (shape.floatsPerVertex > 6) vertex.tangent.xyz += weight * deltaAt(at + 6);
  }
}

mat3x4 skinMatrix(Deformation skin) {
  uvec4 at = skin.firstJoint + min(joints, skin.jointCount - 1);
  return weights.x * jointMatrices[at.x] + weights.y * jointMatrices[at.y] + weights.z * jointMatrices[at.z] + weights.w * jointMatrices[at.w];
}

Vertex worldVertex() {
  vec4 uvs = vec4(HAS_UV ? uv : vec2(0.0), HAS_UV1 ? uv1 : vec2(0.0));
  uint entity = BUNDLE_COPIES > 1 ? visible[gl_InstanceIndex * BUNDLE_COPIES + copy] : instanceEntity;
  Vertex vertex = Vertex(entity, position, normal, HAS_TANGENT ? tangent : vec4(0.0), uvs, HAS_COLOR ? color : vec4(1.0));
  mat3x4 world = worldMatrices[entity];
  if (MORPHED || HAS_JOINTS) {
    Deformation deformation = deformations[deformationIds[entity]];
    if (MORPHED) morph(vertex, deformation);
    if (HAS_JOINTS && deformation.jointCount > 0) world = skinMatrix(deformation);
  }

  mat3 axes = linearPart(world);
  // The cofactors are the inverse transpose times the determinant, and exist even when a scale is zero.
  mat3 cofactors = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
  float handedness = dot(axes[0], cofactors[0]) < 0.0 ? -1.0 : 1.0;
  vertex.position = transformPoint(world, vertex.position);
  vertex.normal = unitOr(cofactors * vertex.normal, vec3(0.0)) * handedness;
  vertex.tangent = vec4(axes * vertex.tangent.xyz, vertex.tangent.w * handedness);
  // A copy with no entity shrinks to a point, and so covers no pixel.
  if (BUNDLE_COPIES > 1 && entity == 0) vertex.position = vec3(0.0);
  return vertex;
}
