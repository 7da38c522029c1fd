#version 450

#include "include/matrices.glsl"
#include "include/view.glsl"

layout(binding = 2) readonly buffer WorldMatrices { mat3x4 worldMatrices[]; };
layout(binding = 3) readonly buffer Tints { vec4 tints[]; };

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;
layout(location = 4) in uint entity;

layout(location = 0) out vec3 worldPosition;
layout(location = 1) out vec3 worldNormal;
layout(location = 2) out vec2 meshUv;
layout(location = 3) out vec4 meshColor;
layout(location = 4) flat out vec4 tint;

void main() {
  mat3x4 world = worldMatrices[entity];
  mat3 axes = linearPart(world);
  // The cofactors are the inverse transpose times the determinant, and exist even when a scale is zero.
  mat3 cofactors = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
  worldNormal = normalize(cofactors * normal) * (dot(axes[0], cofactors[0]) < 0.0 ? -1.0 : 1.0);
  worldPosition = transformPoint(world, position);
  meshUv = uv;
  meshColor = color;
  tint = tints[entity];
  gl_Position = view.viewProjection * vec4(worldPosition, 1.0);
}
