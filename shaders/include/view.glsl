#pragma once

layout(set = 0, binding = 0) uniform View {
  mat4 viewProjection;
  vec4 planes[6]; // unit normals pointing inwards, and offsets
  vec3 eye;
  float time; // seconds
} view;
