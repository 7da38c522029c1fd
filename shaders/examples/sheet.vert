#version 450

layout(location = 0) out vec2 corner;

void main() {
  corner = 2.0 * vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) - 1.0;
}
