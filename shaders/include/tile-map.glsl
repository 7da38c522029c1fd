#pragma once

layout(push_constant) uniform TileMap {
  mat4 matrix;
  vec4 tint;
  ivec2 cells;
  vec2 tileSize; // texels
} map;
