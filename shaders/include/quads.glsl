#pragma once
// For quads that are drawn with six vertices each and no buffers. Software drivers run that faster than instances.

uint quadIndex() {
  return uint(gl_VertexIndex) / 6;
}

// From (0, 0) at the bottom left to (1, 1).
vec2 quadCorner() {
  uint vertex = uint(gl_VertexIndex) % 6;
  return vec2((uvec2(0x16, 0x34) >> vertex) & 1);
}
