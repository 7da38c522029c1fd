#version 450
// One triangle that covers the target. Draw it with 3 vertices and no buffers.

layout(location = 0) out vec2 uv; // from (0, 0) at the top left to (1, 1) at the bottom right

void main() {
  uv = vec2(gl_VertexIndex == 2 ? 2.0 : 0.0, gl_VertexIndex == 1 ? 2.0 : 0.0);
  gl_Position = vec4(2.0 * uv.x - 1.0, 1.0 - 2.0 * uv.y, 0.0, 1.0);
}
