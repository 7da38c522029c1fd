#version 450
// A whole tile map is one quad, so there are no edges between tiles that could come apart.

#include "include/quads.glsl"
#include "include/snap.glsl"
#include "include/tile-map.glsl"

layout(location = 0) out vec2 place; // texels from the bottom left

void main() {
  vec2 size = vec2(map.cells) * map.tileSize;
  place = quadCorner() * size;
  gl_Position = snapped((map.matrix * vec4(place, 0.0, 1.0)).xyz, map.matrix[3].xyz);
}
