#pragma once

// Where an entity's joints, morph weights and morph deltas are. Number 0 has none of them.
struct Deformation {
  uint firstJoint;
  uint jointCount;
  uint firstWeight;
  uint targetCount;
  uint firstDelta; // in floats, and already less the mesh's place among the vertices
  uint floatsPerTarget;
  uint floatsPerVertex; // 3 for positions, 6 with normals, 9 with tangents too
};

layout(set = 0, binding = 10) readonly buffer DeformationIds { uint deformationIds[]; };
layout(set = 0, binding = 11) readonly buffer Deformations { Deformation deformations[]; };
layout(set = 0, binding = 12) readonly buffer JointMatrices { mat3x4 jointMatrices[]; };
