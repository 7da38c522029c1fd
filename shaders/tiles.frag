#version 450

#include "include/atlas.glsl"
#include "include/tile-map.glsl"

layout(set = 1, binding = 0) readonly buffer Frames { vec4 frames[]; };
layout(set = 1, binding = 1) readonly buffer Cells { uint tiles[]; };

layout(location = 0) in vec2 place;
layout(location = 0) out vec4 outColor;

void main() {
  ivec2 cell = clamp(ivec2(place / map.tileSize), ivec2(0), map.cells - 1);
  uint tile = tiles[cell.y * map.cells.x + cell.x];
  if (tile == 0) discard;
  vec2 within = place - vec2(cell) * map.tileSize;
  // Smaller mipmaps would mix in the neighbours of the tile in its atlas.
  vec2 point = atlasPoint(frames[tile - 1], vec2(within.x, map.tileSize.y - within.y));
  outColor = premultiplied(map.tint * textureLod(atlas, point, 0.0));
}
