#version 450

#include "include/matrices.glsl"
#include "include/quads.glsl"
#include "include/snap.glsl"

layout(set = 1, binding = 0) readonly buffer Frames { vec4 frames[]; };
layout(set = 1, binding = 1) readonly buffer DrawOrder { uint drawOrder[]; };
layout(set = 1, binding = 2) readonly buffer WorldMatrices { mat3x4 worldMatrices[]; };
layout(set = 1, binding = 3) readonly buffer SpriteFrames { uint spriteFrames[]; };
layout(set = 1, binding = 4) readonly buffer SpriteTints { vec4 tints[]; };
layout(set = 1, binding = 5) readonly buffer Pivots { vec2 pivots[]; };
layout(set = 1, binding = 6) readonly buffer FlipsX { uint flipsX[]; };
layout(set = 1, binding = 7) readonly buffer FlipsY { uint flipsY[]; };

layout(location = 0) out vec2 texel;
layout(location = 1) flat out vec4 frame;
layout(location = 2) flat out vec4 tint;

void main() {
  uint entity = drawOrder[quadIndex()];
  vec2 corner = quadCorner();
  frame = frames[spriteFrames[entity] - 1];
  tint = tints[entity];
  texel = vec2(corner.x, 1.0 - corner.y) * frame.zw;

  vec2 size = frame.zw * vec2(flipsX[entity] != 0 ? -1.0 : 1.0, flipsY[entity] != 0 ? -1.0 : 1.0);
  vec2 start = -pivots[entity] * size;
  mat3x4 matrix = worldMatrices[entity];
  gl_Position = snapped(transformPoint(matrix, vec3(start + corner * size, 0.0)), transformPoint(matrix, vec3(start, 0.0)));
}
