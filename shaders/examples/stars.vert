#version 450

layout(location = 0) out vec3 star; // centre and radius

const float GOLDEN_ANGLE = 2.39996;

void main() {
  float reach = sqrt(gl_VertexIndex + 0.5) / 16.0;
  float angle = gl_VertexIndex * GOLDEN_ANGLE;
  star = vec3(reach * cos(angle), reach * sin(angle), 0.03 + 0.035 * reach);
}
